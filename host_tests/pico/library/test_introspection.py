"""What people type at a board's REPL. host_tests/lib has CPython and Unix MicroPython."""

import re
import socket

import pytest

from builds import sources
from builds.package import stand_ins
from builds.parts import divide
from is31fl_sim import Model3717
from pico import ROOT, BoardError, Pico
from pico.firmware import VERSIONS, NoFirmware
from pico.precompile import precompiled

WIRING = {"micropython": "pico.py", "circuitpython": "circuitpython.py"}
CHIP = "import wiring; chip = wiring.open_chip('IS31FL3717', rows=5)"


@pytest.fixture(scope="module", params=VERSIONS)
def one_chip(request):
    """A board with only the IS31FL3717, beside main.py and not in lib."""
    files = sources(divide(sources())["3717"]) | stand_ins(["3717"])
    files["wiring.py"] = (ROOT / "boards" / WIRING[request.param]).read_bytes()
    files["images/fish.ppm"] = b""
    try:
        pico = Pico(request.param, precompiled(files) if request.param == "micropython" else files)
    except NoFirmware as error:
        pytest.skip(str(error))
    with pico:
        yield pico


@pytest.fixture
def fresh(one_chip):
    one_chip.start_over()
    one_chip.attach_i2c(Model3717(clock=one_chip.clock))
    one_chip.run("import os; os.chdir('/')")
    return one_chip


def words(text):
    return set(re.findall(r"\w+", text))


def at_the_prompt(pico, *lines):
    """Type at the ordinary prompt, and return the words that each line brings. Tab may end one."""
    answers = []
    with pico.serve() as port, socket.create_connection(("127.0.0.1", port), 900) as serial:
        for line in ("\x02", *lines):
            tab = line.endswith("\t")
            serial.sendall(line.encode() + (b"" if tab or line == "\x02" else b"\r"))
            seen, prompt = b"", "\n>>> " + (line[:-1] if tab else "")
            while not seen.endswith(prompt.encode()):
                seen += serial.recv(4096)
            if tab:
                serial.sendall(b"\b" * len(line))
            answers.append(words(seen.decode()))
    return answers[1:]


def test_dir_and_help_name_everything_and_load_nothing(fresh):
    names = {"IS31FL3717", "IS31FL3758", "Pixels", "font5x7", "bringup"}
    assert names <= words(fresh.run("import is31fl; print(dir(is31fl))"))
    assert names <= words(fresh.run("help(is31fl)"))
    assert "is31fl." not in fresh.run("import sys; print(list(sys.modules))")
    for name, part in ("IS31FL3758", "3758"), ("Pixels", "graphics"), ("bringup", "bringup"):
        with pytest.raises(BoardError, match=f'ImportError: {name} is not .* part "{part}"'):
            fresh.run(f"from is31fl import {name}")
    with pytest.raises(BoardError, match='ImportError: font5x7 is not .* part "graphics"'):
        fresh.run("import is31fl.font5x7")


def test_a_star_import_brings_only_what_has_been_used(fresh):
    """This firmware copies the module's dictionary, and gives the module no say."""
    star = "names = {}; exec('from is31fl import *', names); print(list(names))"
    assert fresh.run(star) == "[]\n"
    assert fresh.run("import is31fl; is31fl.IS31FL3717; " + star) == "['IS31FL3717']\n"


def test_tab_offers_every_name_and_loads_nothing(fresh):
    loaded = "print(list(__import__('sys').modules))"
    lines = "import is31fl", "is31fl.\t", loaded, CHIP, "chip.\t"
    _, package, modules, _, chip = at_the_prompt(fresh, *lines)
    assert {"IS31FL3717", "IS31FL3758", "Pixels"} <= package
    assert "is31fl" in modules and "_core" not in modules
    assert {"show", "current", "rows", "sink_pull_up"} <= chip


def test_a_chip_with_no_r_iset_can_be_listed(fresh):
    fresh.run(CHIP)
    assert {"show", "current", "rows", "sink_pull_up"} <= words(fresh.run("print(dir(chip))"))
    assert "sink_pull_up" in fresh.run("help(chip)")
    assert fresh.run("print(chip.rows, chip.bits, chip.address, chip.r_iset)") == "5 8 52 None\n"


def test_changing_directory_breaks_no_later_import(fresh):
    fresh.run("import wiring; os.chdir('images')")
    assert fresh.run(CHIP + "; print(chip.find_faults().open)") == "[]\n"
