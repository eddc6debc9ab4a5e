"""A part is worked out from the imports, and works on a board that has nothing else."""

import subprocess
import sys
from pathlib import Path

import pytest

from builds import ROOT, sources, write_files
from builds.parts import divide
from install.earlier import earlier_copy
from support.micropython import needs_micropython, run_micropython

CHIPS = ("3237", "3717", "3749", "3751", "3758")
NAMES = {f"IS31FL{chip}": chip for chip in CHIPS}
NAMES |= dict.fromkeys(("Layout", "Pixels", "Scroller", "GAMMA_32", "font5x7"), "graphics")
NAMES |= {"bringup": "bringup"}
PROGRAM = Path(__file__).with_name("use_parts.py")


def missing(output):
    lines = [line for line in output.splitlines() if line.startswith("missing: ")]
    return [line.removeprefix("missing: ") for line in lines]


def errors_without(parts):
    return [
        f'{name} is not installed: add the part "{part}"'
        f" (make install PARTS=..., or mip install packages/{part}.json)"
        for name, part in NAMES.items()
        if part not in parts
    ]


def test_the_parts_and_what_they_leave_out():
    parts = divide(sources())
    assert list(parts) == [*CHIPS, "graphics", "bringup"]
    assert set().union(*parts.values()) == set(sources())
    marks = {chip: f"is31fl{chip}" for chip in CHIPS} | {
        "graphics": "_graphics/",
        "bringup": "bringup/",
    }
    for part, files in parts.items():
        assert [other for other, mark in marks.items() if mark in " ".join(files)] == [part]


@needs_micropython
@pytest.mark.parametrize("extra", ["", "graphics", "bringup"])
@pytest.mark.parametrize("chip", CHIPS)
def test_one_chip_by_mip(tmp_path, mip, chip, extra):
    parts = [chip, *extra.split()]
    for part in parts:
        mip(f"packages/{part}.json", tmp_path)
    assert missing(run_micropython(PROGRAM, tmp_path, *parts)) == errors_without(parts)


@needs_micropython
@pytest.mark.parametrize("old", ["released source", "released compiled"])
def test_parts_by_mip_over_the_first_release(tmp_path, mip, old):
    write_files(tmp_path, earlier_copy(old))
    parts = ["3717", "graphics"]
    for part in parts:
        mip(f"packages/{part}.json", tmp_path)
    assert missing(run_micropython(PROGRAM, tmp_path, *parts)) == errors_without(parts)


def test_one_chip_on_the_plain_packers(tmp_path):
    parts = divide(sources())
    write_files(tmp_path, sources(parts["3717"] + parts["graphics"]))
    environment = {"PYTHONPATH": f"{ROOT / 'tools'}:{ROOT / 'host_tests'}"}
    command = [sys.executable, PROGRAM, tmp_path, "3717", "graphics"]
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert missing(result.stdout) == errors_without(["3717", "graphics"])


def test_which_imports_are_followed():
    texts = {
        "__init__": "if TYPE_CHECKING:\n from ._core import typed",
        "_chips/is31fl1": "from .._core.a import A\ndef f():\n from . import helper, is31fl2",
        "_chips/is31fl2": "import is31fl._core.b",
        "_chips/helper": "",
        "_core/__init__": "",
        "_core/a": "send = packers('send')\ndef f():\n from .._graphics import g",
        "_core/b": "",
        "_core/typed": "",
        "_packers/send_plain": "",
        "_packers/send_viper": "",
        "_graphics/g": "def f():\n from .._core import b",
        "font1": "",
        "bringup/__init__": "def f():\n from .._chips import helper",
    }
    parts = divide({f"is31fl/{name}.py": text.encode() for name, text in texts.items()})
    everywhere = {"__init__", "_core/__init__", "_core/typed"}  # nothing imports the last
    assert {part: {file[7:-3] for file in files} ^ everywhere for part, files in parts.items()} == {
        "1": {
            "_chips/is31fl1",
            "_chips/helper",
            "_core/a",
            "_packers/send_plain",
            "_packers/send_viper",
        },
        "2": {"_chips/is31fl2", "_core/b"},
        "graphics": {"_graphics/g", "font1", "_core/b"},
        "bringup": {"bringup/__init__"},
    }
