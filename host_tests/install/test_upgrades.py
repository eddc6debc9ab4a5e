"""`make install` over what a board already has, on a drive and through a stand-in for mpremote."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from builds import ROOT, install, modules, sources, targets, write_files
from builds.compiler import compile_files
from builds.package import stand_ins
from builds.parts import divide
from install.earlier import COPIES, contents, earlier_copy
from support.micropython import needs_micropython

USERS = {
    "boot_out.txt": b"",
    "main.py": b"main",
    "wiring.py": b"edited",
    "lib/other.py": b"other",
    "lib/is31fl_panel.py": b"a layout",
    "lib/is31fl/font8x8.py": b"a font",
    "lib/is31fl/_chips/is31fl3741.py": b"a driver",
}


class Board:
    """A folder. On the serial route, Unix MicroPython runs what mpremote is told to."""

    def __init__(self, folder, serial):
        self.folder, self.serial = folder, serial
        self.search_path = "lib"
        folder.mkdir()
        write_files(folder, USERS)

    def install(self, *options):
        route = (
            ["pico", "--port", "absent"]
            if self.serial
            else ["circuitpython", "--drive", str(self.folder)]
        )
        return install.main(["--board", *route, *options])

    def expect(self, part=None):
        files = sources(divide(sources())[part]) | stand_ins([part]) if part else sources()
        # Nothing is tested on a PC's processor, so its viper code stays source.
        files = compile_files(files) if self.serial else files
        return USERS | {f"lib/{name}": content for name, content in files.items()}

    def run(self, code):
        command = [Path(sys.executable).with_name("micropython"), "-c", code]
        environment = {"MICROPYPATH": self.search_path}
        return subprocess.run(
            command, cwd=self.folder, env=environment, capture_output=True, text=True
        )

    def mpremote(self, *arguments, stdout=None):
        output = ""
        for at, word in enumerate(arguments):
            if word == "exec":
                result = self.run(arguments[at + 1])
                assert result.returncode == 0, result.stdout + result.stderr
                output += result.stdout
            elif word == "cp":
                self.copy(arguments[at + 2])
        return output

    def copy(self, folder):
        shutil.copytree(folder, self.folder / "lib", dirs_exist_ok=True)


@pytest.fixture(params=["drive", pytest.param("serial", marks=needs_micropython)])
def board(request, tmp_path, monkeypatch):
    board = Board(tmp_path / "board", request.param == "serial")
    monkeypatch.setattr(targets.SerialBoard, "mpremote", board.mpremote)
    return board


serial_only = pytest.mark.parametrize(
    "board", [pytest.param("serial", marks=needs_micropython)], indirect=True
)


@pytest.mark.parametrize("old", COPIES)
def test_only_the_earlier_copy_goes(board, old, capsys):
    write_files(board.folder / "lib", earlier_copy(old))
    litter = ("is31fl/__pycache__/_canvas.cpython-311.pyc", "is31fl/._font3x5.py")
    write_files(board.folder / "lib", dict.fromkeys(litter, b""))
    assert board.install() == 0
    assert contents(board.folder) == board.expect()
    assert "lib/is31fl/font8x8.py" in capsys.readouterr().out


@pytest.mark.parametrize("old", COPIES)
def test_parts_leave_nothing_of_the_others(board, old):
    write_files(board.folder / "lib", earlier_copy(old))
    assert board.install("--parts", "IS31FL3758") == 0
    assert contents(board.folder) == board.expect("3758")
    assert not (board.folder / "lib/is31fl/bringup").exists()


@needs_micropython
def test_a_missing_module_says_what_to_install_until_it_is_added(board, capsys):
    parts = {"font3x5": "graphics", "font5x7": "graphics", "bringup": "bringup"}
    board.install("--parts", "3758")
    for name, part in parts.items():
        result = board.run(f"import is31fl.{name}")
        assert f'{name} is not installed: add the part "{part}"' in result.stdout + result.stderr
    board.install("--parts", "3758")
    assert "Removed" not in capsys.readouterr().out
    board.install()
    assert board.run("import " + ", ".join(f"is31fl.{name}" for name in parts)).returncode == 0


def test_a_part_that_goes_is_named(board, capsys):
    board.install("--parts", "3758, graphics bringup")
    board.install("--parts", "3717 graphics")
    assert "Removed 3758 bringup, which PARTS does not name." in capsys.readouterr().out


@serial_only
def test_source_on_request(board):
    board.install()
    assert board.install("--format", "source") == 0
    assert set(contents(board.folder)) == {*USERS, *(f"lib/{name}" for name in modules())}


@pytest.mark.parametrize("name", ["wiring.mpy", "lib/wiring.py"])
def test_a_wiring_file_elsewhere_is_not_hidden(board, name):
    (board.folder / "wiring.py").rename(board.folder / name)
    assert board.install() == 0
    assert not (board.folder / "wiring.py").exists()


def test_a_copy_in_the_root_is_named(board, capsys):
    write_files(board.folder, earlier_copy("released source"))
    before = contents(board.folder)
    assert board.install() == 1
    assert "Delete /is31fl from the board" in capsys.readouterr().err
    assert contents(board.folder) == before


@serial_only
def test_a_frozen_copy_is_named(board, capsys):
    write_files(board.folder, {"frozen/is31fl/__init__.py": b""})
    board.search_path = "frozen:lib"
    assert board.install() == 1
    assert "frozen into its firmware" in capsys.readouterr().err


@pytest.mark.parametrize("failure", [OSError(28, "No space left"), KeyboardInterrupt()])
def test_an_install_that_is_cut_short_can_be_repeated(board, monkeypatch, capsys, failure):
    write_files(board.folder / "lib", earlier_copy("recent source"))

    def fail(*_):
        raise failure

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fail)
        patch.setattr(board, "copy", lambda folder: fail(Board.copy(board, folder)))
        assert board.install("--wiring", "replace") == 1
    assert "repeat the command" in capsys.readouterr().err
    assert USERS.items() <= contents(board.folder).items()
    assert not list(board.folder.glob("lib/is31fl/__init__.*"))
    assert board.install() == 0
    assert contents(board.folder) == board.expect()
    assert board.install("--wiring", "replace") == 0
    template = ROOT / "boards" / ("pico.py" if board.serial else "circuitpython.py")
    assert contents(board.folder) == board.expect() | {"wiring.py": template.read_bytes()}
