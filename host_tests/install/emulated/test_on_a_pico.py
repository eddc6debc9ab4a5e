"""Installs on official firmware. The emulator's serial port is slow, so mpremote gets few files."""

import shutil
import subprocess
import sys

import pytest

from builds import ROOT, write_files
from is31fl_sim import Model3758
from pico import Pico
from pico.firmware import NoFirmware

FEW = {
    "__init__.py": b"__version__ = '0'; _NAMES = ['bringup']; _locate = lambda name: (name, name)",
    "_chips/is31fl3717.py": b"",
    "_chips/is31fl3758.py": b"from .._packers import add_viper",
    "_packers/add_viper.py": b"@micropython.viper\ndef add(x: int) -> int: return x + 1",
}
LIGHT_AN_LED = """
import sys, wiring
chip = wiring.open_chip(rows=1)
chip.load(bytes((1, 2, 3)) + bytes(44))
chip.show()
print(*{name.split("_")[-1] for name in sys.modules} & {"viper", "plain"})
"""


def pico(runtime, files=None):
    try:
        return Pico(runtime, files)
    except NoFirmware as error:
        pytest.skip(str(error))


def packers_that_light_an_led(board):
    model = Model3758(clock=board.clock)
    board.attach_i2c(model)
    packers = board.run(LIGHT_AN_LED)
    assert model.levels()[0][:4] == [1, 2, 3, 0]
    return packers.strip()


def files_in(board, folder):
    return board.run(f"import os; print(*sorted(os.listdir({folder!r})))").split()


@pytest.fixture
def small_project(project):
    shutil.rmtree(project / "lib")
    write_files(project / "lib/is31fl", FEW)
    (project / "boards/pico.py").write_text("CHIP = 'template'\n")
    return project


def test_make_install(small_project, make):
    def install(*options):
        with board.serve() as port:
            result = make("install", "BOARD=pico", f"PORT=socket://127.0.0.1:{port}", *options)
        assert result.returncode == 0, result.stdout + result.stderr
        board.soft_reset()
        return board.run("import wiring; print(wiring.CHIP)").strip()

    earlier = ("__init__.py", "_runtime.py", "_chips/is31fl3758.py", "mine.py")
    with pico("micropython", {f"lib/is31fl/{name}": b"1 / 0" for name in earlier}) as board:
        assert install() == "template"
        assert files_in(board, "lib/is31fl") == ["__init__.mpy", "_chips", "_packers", "mine.py"]
        assert files_in(board, "lib/is31fl/_chips") == ["is31fl3717.mpy", "is31fl3758.mpy"]
        assert files_in(board, "lib/is31fl/_packers") == ["add_viper.mpy"]
        assert board.run("from is31fl._packers.add_viper import add; print(add(2))") == "3\n"

        board.run("with open('wiring.py', 'w') as file: file.write('CHIP = \"edited\"')")
        assert install("PARTS=3717", "FORMAT=source") == "edited"
        assert files_in(board, "lib/is31fl") == ["__init__.py", "_chips", "bringup.py", "mine.py"]
        assert files_in(board, "lib/is31fl/_chips") == ["is31fl3717.py"]


def test_mpremote_mip(small_project, make):
    assert make("package").returncode == 0
    with pico("micropython") as board:
        with board.serve() as port:
            mpremote = [sys.executable, "-m", "mpremote", "connect", f"socket://127.0.0.1:{port}"]
            command = [*mpremote, "mip", "install", "packages/3717.json"]
            subprocess.run(command, cwd=small_project, check=True)
        assert files_in(board, "lib/is31fl") == ["__init__.py", "_chips", "bringup.py"]
        assert files_in(board, "lib/is31fl/_chips") == ["is31fl3717.py"]
        # Which copy wins, as docs/install.md tells it: the root's, a frozen one, then lib's.
        assert board.run("import sys; print(sys.path)") == "['', '.frozen', '/lib']\n"


@pytest.mark.parametrize("architecture, packers", [("armv6m", "viper"), ("armv7emsp", "plain")])
def test_a_compiled_build(compiled, architecture, packers):
    files = {"lib/is31fl": compiled(architecture) / "is31fl", "wiring.py": ROOT / "boards/pico.py"}
    with pico("micropython", files) as board:
        assert packers_that_light_an_led(board) == packers
        assert "IS31FL3758" in board.run("import is31fl; help(is31fl)")


def test_the_circuitpy_copy(make, tmp_path):
    drive = tmp_path / "CIRCUITPY"
    drive.mkdir()
    (drive / "boot_out.txt").touch()
    assert make("install", "BOARD=circuitpython", f"DRIVE={drive}").returncode == 0
    with pico("circuitpython", {"": drive}) as board:
        assert packers_that_light_an_led(board) == "plain"
