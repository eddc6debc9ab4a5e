import ast
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.micropython import needs_micropython, run_micropython
from support.rigs import CHIPS

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "lib" / "is31fl"
SCRIPT = Path(__file__).parent / "chips" / "report_imports.py"
ON_DEMAND = "canvas|pixels|layout|gamma|font|scroll|faults|breath|bringup|busio"


def run_cpython(*arguments):
    path = os.pathsep.join(str(ROOT / name) for name in ("lib", "tools", "host_tests"))
    command = [sys.executable, *arguments]
    return subprocess.check_output(command, env=os.environ | {"PYTHONPATH": path}, text=True)


def matching(pattern, names):
    return [name for name in names if re.search(pattern, name)]


@pytest.mark.parametrize(
    "run", [run_cpython, pytest.param(run_micropython, marks=needs_micropython)]
)
@pytest.mark.parametrize("name", CHIPS)
def test_a_chip_loads_only_what_it_uses(name, run):
    report = json.loads(run(SCRIPT, name))
    other_chips = "|".join(other[-4:] for other in CHIPS if other != name)
    other_bus = "i2c|addressed" if name == "IS31FL3749" else "spi"
    assert matching(name[-4:], report["after_show"])
    assert matching(f"{other_chips}|{other_bus}|{ON_DEMAND}", report["after_show"]) == []
    assert matching("faults", report["after_find_faults"])
    assert matching(other_chips, report["after_find_faults"]) == []


@needs_micropython
def test_scrolling_on_a_bare_chip_loads_only_what_it_uses(tmp_path):
    script = tmp_path / "scroll.py"
    script.write_text("""
import sys
from is31fl import IS31FL3758, Canvas, Scroller
from is31fl_sim import I2C, Model3758
canvas = Canvas(IS31FL3758(I2C(Model3758())))
Scroller(canvas, "Hello!").update()
canvas.show()
print(*[name for name in sys.modules if name.startswith("is31fl.")])
""")
    loaded = run_micropython(script).split()
    unused = "grid|assemble|pixels|picture|text|3x5|latin|lookalikes|other_fonts|player|dimmer"
    assert matching("font5x7", loaded) and matching(unused, loaded) == []


def test_importing_a_chip_needs_nothing_but_the_standard_library():
    program = f"import sys; sys.path.insert(0, {str(PACKAGE.parent)!r}); import is31fl; "
    program += f"print(*[getattr(is31fl, name).__name__ for name in {CHIPS}])"
    assert run_cpython("-I", "-S", "-c", program).split() == list(CHIPS)


def test_the_library_never_imports_machine_or_the_simulator():
    imported = set()
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                imported |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.split(".")[0])
    assert "micropython" in imported
    assert not imported & {"machine", "is31fl_sim"}


@needs_micropython
@pytest.mark.parametrize(
    "source",
    [
        pytest.param("@micropython.no_such_emitter\ndef f(): pass", id="SyntaxError"),
        pytest.param("raise MemoryError", id="MemoryError"),
        pytest.param("raise ValueError('incompatible .mpy arch')", id="ValueError"),
    ],
)
@pytest.mark.parametrize("name", ["IS31FL3749", "IS31FL3758"])
def test_the_plain_packers_take_over_where_viper_cannot_load(tmp_path, name, source):
    shutil.copytree(PACKAGE, tmp_path / "is31fl")
    for path in tmp_path.rglob("*viper*.py"):
        path.write_text(source)
    report = json.loads(run_micropython(SCRIPT, name, tmp_path))
    assert report["right_levels"] and matching("plain", report["after_show"])


def test_canvas_without_framebuf_points_to_pixels():
    script = "try:\n from is31fl import Canvas\nexcept ImportError as error:\n print(error)"
    assert "Pixels works on every runtime" in run_cpython("-c", script)
