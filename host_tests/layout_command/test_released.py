"""Tables that version 0.1.0 read, and the modules that it wrote from them, keep working.

The modules end in .txt so that no formatter changes them. Never write them again.
"""

import runpy
from pathlib import Path

import pytest

from support.rigs import make_rig

RELEASED = Path(__file__).with_name("released")

OPTIONS = {
    "panel": ["--chip=U1=IS31FL3758"],
    "grey": ["--chip=3237", "--shared-pixels"],
    "wall": ["--chip=U10+U9=3749", "--chip=U5=3758,scan=odd"],
}
DRIVERS = {
    "panel": {"u1": ("3758", {"rows": 2})},
    "grey": {"chip": ("3237", {})},
    "wall": {
        "u2": ("3237", {}),
        "u3": ("3751", {"rows": 5}),
        "u4": ("3717", {"rows": 9}),
        "u5": ("3758", {"rows": 3, "scan": "odd"}),
        "u10_u9": ("3749", {"rows": 2, "chips": 2}),
    },
}
# x, y, colour, driver, sink, row
LEDS = {
    "panel": {
        (0, 0, "R", "u1", 2, 0),
        (0, 0, "G", "u1", 1, 0),
        (0, 0, "B", "u1", 0, 0),
        (1, 0, "R", "u1", 40, 1),
        (1, 0, "G", "u1", 1, 1),
        (1, 0, "B", "u1", 0, 1),
    },
    "grey": {(0, 0, None, "chip", 0, 0), (4, 1, None, "chip", 1, 0), (4, 1, None, "chip", 35, 0)},
    "wall": {
        (0, 0, "R", "u10_u9", 4, 1),
        (0, 0, "G", "u10_u9", 23, 2),
        (0, 0, "B", "u2", 1, 0),
        (0, 0, "W", "u2", 2, 0),
        (1, 0, "R", "u3", 1, 2),
        (1, 0, "G", "u4", 6, 8),
        (1, 0, "B", "u5", 42, 2),
    },
}


def leds_of(module, drivers):
    chips = {name: make_rig("IS31FL" + part, **mode).chip for name, (part, mode) in drivers.items()}
    names = {id(chip): name for name, chip in chips.items()}
    layout = runpy.run_path(module)["build"](**chips)
    return {(x, y, color, names[id(chip)], *led) for x, y, color, chip, *led in layout.leds()}


@pytest.mark.parametrize("name", LEDS)
def test_a_released_module_builds_its_layout(name):
    assert leds_of(RELEASED / f"{name}.py.txt", DRIVERS[name]) == LEDS[name]


@pytest.mark.parametrize("name", LEDS)
def test_a_released_table_gives_the_same_layout(convert, name):
    result = convert((RELEASED / f"{name}.csv").read_bytes(), *OPTIONS[name])
    assert leds_of(result.path, DRIVERS[name]) == LEDS[name]
