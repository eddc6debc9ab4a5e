"""What people type at a REPL, on CPython and Unix MicroPython. host_tests/pico has the boards."""

import ast
import os
import pty
import re
import select
import subprocess
import sys
from pathlib import Path

import pytest

from builds import LIB, ROOT, sources, write_files
from builds.parts import divide
from support.micropython import needs_micropython
from support.rigs import CHIPS

MICROPYTHON = Path(sys.executable).with_name("micropython")
GRAPHICS = {"Layout", "Canvas", "Pixels", "Scroller", "Player", "hsv", "GAMMA_32", "GAMMA_64"}
PUBLIC = {*CHIPS, *GRAPHICS, "font3x5", "font5x7", "bringup"}
CHIP = """
import is31fl, is31fl_sim as sim
chip = is31fl.IS31FL3717(sim.I2C(sim.Model3717()), rows=5)
"""


class Runtime:
    def __init__(self, program):
        self.program = program
        self.names = PUBLIC - {"Canvas"} if program == sys.executable else PUBLIC

    def environment(self, library):
        path = f"{library}:{ROOT / 'tools'}"
        return {"PYTHONPATH": path, "MICROPYPATH": f"{path}:.frozen"}

    def run(self, code, library=LIB, folder=None):
        result = subprocess.run(
            [self.program, "-c", code],
            env=self.environment(library),
            cwd=folder,
            capture_output=True,
            text=True,
            timeout=60,
        )
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    def complete(self, code, start, library=LIB):
        """Run `code`, type `start`, and return the words that Tab offers."""
        if self.program == sys.executable:
            code += "\nfrom rlcompleter import Completer"
            code += f"\nprint(*Completer(globals()).attr_matches({start!r}))"
            return words(self.run(code, library))
        terminal, other_end = pty.openpty()
        command = [self.program, "-i", "-c", code]
        environment = self.environment(library)
        with subprocess.Popen(command, env=environment, stdin=other_end, stdout=other_end) as repl:
            try:
                read_prompt(terminal, b">>> ")
                os.write(terminal, f"{start}\t".encode())
                return words(read_prompt(terminal, f"\n>>> {start}".encode()))
            finally:
                repl.kill()
                os.close(terminal)
                os.close(other_end)


def read_prompt(terminal, prompt):
    seen = b""
    while not seen.endswith(prompt):
        assert select.select([terminal], [], [], 60)[0], seen
        seen += os.read(terminal, 4096)
    return seen.decode()


def words(text):
    return set(re.findall(r"\w+", text))


def public(text):
    return {word for word in words(text) if not word.startswith("_")}


@pytest.fixture(
    params=[
        pytest.param(sys.executable, id="cpython"),
        pytest.param(MICROPYTHON, id="micropython", marks=needs_micropython),
    ]
)
def runtime(request):
    return Runtime(request.param)


@pytest.fixture(scope="module")
def one_chip(tmp_path_factory):
    folder = tmp_path_factory.mktemp("one_chip")
    write_files(folder, sources(divide(sources())["3717"]))
    return folder


def test_a_plain_import_loads_nothing_more(runtime):
    output = runtime.run("import is31fl, sys; print(list(sys.modules))")
    assert "'is31fl'" in output and "is31fl." not in output


def test_dir_lists_the_public_names_and_no_others(runtime):
    assert public(runtime.run("import is31fl; print(dir(is31fl))")) == runtime.names


@needs_micropython
def test_dir_loads_nothing_on_micropython_and_spoils_no_later_use():
    code = """
import is31fl, sys
assert sorted(dir(is31fl)) == sorted(dir(is31fl))
print([name for name in sys.modules if name.startswith("is31fl.")])
from is31fl import *
print(IS31FL3758.__name__, is31fl.font5x7.__name__)
"""
    assert Runtime(MICROPYTHON).run(code) == "[]\nIS31FL3758 is31fl.font5x7\n"


def test_a_star_import_brings_the_public_names_and_no_others(runtime):
    code = "names = {}; exec('from is31fl import *', names); print(list(names))"
    assert public(runtime.run(code)) == runtime.names


def test_help_and_tab_show_the_public_names(runtime):
    assert runtime.names <= words(runtime.run("import is31fl; help(is31fl)"))
    assert runtime.names <= runtime.complete("import is31fl", "is31fl.")


def deletions(node):
    """The lines that unbind a name of a module or a class, as `except ... as` does too."""
    if isinstance(node, ast.Delete) or isinstance(node, ast.ExceptHandler) and node.name:
        yield node.lineno
    if not isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
        for child in ast.iter_child_nodes(node):
            yield from deletions(child)


def test_nothing_that_a_user_can_reach_deletes_a_name():
    """MicroPython 1.25's help() takes the gap for an object, and the board crashes."""
    for name, text in sources().items():
        module = ast.parse(text)
        classes = [node for node in module.body if isinstance(node, ast.ClassDef)]
        for scope in classes if re.search("/_[a-z]", name) else [module]:
            assert not list(deletions(scope)), name


def test_with_one_chip_installed(runtime, one_chip):
    code = "import is31fl; dir(is31fl); help(is31fl)"
    assert "IS31FL3717" in runtime.run(code, one_chip)
    code = "names = {}; exec('from is31fl import *', names); print(list(names))"
    assert public(runtime.run(code, one_chip)) == {"IS31FL3717"}
    # A board's Tab, like its dir(), loads nothing, and so cannot know what is installed.
    offered = {"IS31FL3717"} if runtime.program == sys.executable else PUBLIC
    assert runtime.complete("import is31fl", "is31fl.", one_chip) & PUBLIC == offered


def test_an_unknown_name_is_an_attribute_error(runtime):
    assert runtime.run("import is31fl; print(hasattr(is31fl, 'IS31FL3718'))") == "False\n"


def test_a_fault_inside_a_part_is_not_called_a_missing_part(runtime, tmp_path):
    write_files(tmp_path, sources() | {"is31fl/_graphics/gamma.py": b"from .color import absent"})
    code = "try:\n from is31fl import GAMMA_32\nexcept ImportError as error:\n print(error)"
    assert "absent" in runtime.run(code, tmp_path)


def test_a_chip_with_no_r_iset_can_be_looked_into(runtime):
    names = {"show", "current", "rows", "sink_pull_up"}
    assert names | {"peak_current_ma"} <= words(runtime.run(CHIP + "print(dir(chip))"))
    assert names <= runtime.complete(CHIP, "chip.")
    assert "sink_pull_up" in runtime.run(CHIP + "help(chip)")
    read_back = "print(chip.rows, chip.bits, hex(chip.address), chip.r_iset)"
    assert runtime.run(CHIP + read_back) == "5 8 0x34 None\n"


def test_a_display_can_be_looked_into(runtime):
    for kind in runtime.names & {"Canvas", "Pixels"}:
        code = CHIP + f"display = is31fl.{kind}(chip)\n"
        names = {"show", "fill", "brightness", "draw_text"}
        assert names <= words(runtime.run(code + "print(dir(display))"))
        assert names <= runtime.complete(code, "display.")


@pytest.mark.parametrize("folder, entry", [(LIB, ""), (ROOT, "lib")])
def test_changing_directory_breaks_no_later_import(runtime, folder, entry):
    code = f"""
import os, sys
sys.path.insert(0, {entry!r})
{CHIP}
os.chdir("/")
is31fl.Pixels(chip).draw_text("Hi")
print(chip.find_faults().open, is31fl.bringup.__name__)
"""
    assert runtime.run(code, "/absent", folder) == "[] is31fl.bringup\n"
