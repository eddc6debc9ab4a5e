"""Installs on official firmware. The emulator's serial port is slow, so mpremote gets few files."""

import subprocess
import sys

import pytest

from builds import ROOT
from builds.package import listing
from is31fl import __version__
from is31fl_sim import Model3758
from pico import Pico
from pico.firmware import NoFirmware

FEW = ["__init__.py", "_runtime.py"]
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


def assert_has_few_modules(board):
    code = "import os, is31fl; print(is31fl.__version__, sorted(os.listdir('lib/is31fl')))"
    assert board.run(code) == f"{__version__} {FEW}\n"


@pytest.fixture
def small_project(project):
    for path in project.glob("lib/is31fl/*.py"):
        if path.name not in FEW:
            path.unlink()
    (project / "boards/pico.py").write_text("CHIP = 'template'\n")
    return project


def test_make_install(small_project, make):
    def install():
        with board.serve() as port:
            result = make("install", "BOARD=pico", f"PORT=socket://127.0.0.1:{port}")
        assert result.returncode == 0, result.stdout + result.stderr
        board.soft_reset()
        return board.run("import wiring; print(wiring.CHIP)").strip()

    with pico("micropython") as board:
        assert install() == "template"
        assert_has_few_modules(board)
        board.run("with open('wiring.py', 'w') as file: file.write('CHIP = \"edited\"')")
        assert install() == "edited"


def test_mpremote_mip(project):
    (project / "package.json").write_text(listing([f"is31fl/{name}" for name in FEW], "lib/"))
    with pico("micropython") as board:
        with board.serve() as port:
            mpremote = [sys.executable, "-m", "mpremote", "connect", f"socket://127.0.0.1:{port}"]
            subprocess.run([*mpremote, "mip", "install", "package.json"], cwd=project, check=True)
        assert_has_few_modules(board)


@pytest.mark.parametrize("architecture, packers", [("armv6m", "viper"), ("armv7emsp", "plain")])
def test_a_compiled_build(compiled, architecture, packers):
    files = {"lib/is31fl": compiled(architecture) / "is31fl", "wiring.py": ROOT / "boards/pico.py"}
    with pico("micropython", files) as board:
        assert packers_that_light_an_led(board) == packers


def test_the_circuitpy_copy(make, tmp_path):
    drive = tmp_path / "CIRCUITPY"
    drive.mkdir()
    (drive / "boot_out.txt").touch()
    assert make("install", "BOARD=circuitpython", f"DRIVE={drive}").returncode == 0
    with pico("circuitpython", {"": drive}) as board:
        assert packers_that_light_an_led(board) == "plain"
