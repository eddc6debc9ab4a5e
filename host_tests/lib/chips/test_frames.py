import pytest

from lib.chips import frame_checks
from support.rigs import VARIANTS, make_rig

# Keywords, width, height, max_value, and the row and sink pins of the last LED.
GEOMETRY = [
    ("IS31FL3237", {}, 36, 1, 255, (None, "OUT36")),
    ("IS31FL3237", {"bits": 10}, 36, 1, 1023, (None, "OUT36")),
    ("IS31FL3237", {"bits": 12}, 36, 1, 4095, (None, "OUT36")),
    ("IS31FL3237", {"bits": 16}, 36, 1, 65535, (None, "OUT36")),
    ("IS31FL3717", {}, 8, 8, 255, ("SW8", "CS8")),
    ("IS31FL3717", {"rows": 9}, 7, 9, 255, ("SW9", "CS7")),
    ("IS31FL3717", {"rows": 1}, 8, 1, 255, ("SW1", "CS8")),
    ("IS31FL3749", {}, 24, 4, 255, ("PSW3", "CS23")),
    ("IS31FL3749", {"rows": 3, "bits": 12}, 24, 3, 4095, ("PSW2", "CS23")),
    ("IS31FL3749", {"rows": 1, "scan": "PSW2", "bits": 16}, 24, 1, 65535, ("PSW2", "CS23")),
    ("IS31FL3749", {"rows": 2, "chips": 3}, 24, 6, 255, ("PSW1", "CS23")),
    ("IS31FL3751", {}, 8, 9, 255, ("SO9", "SO8")),
    ("IS31FL3751", {"rows": 5, "bits": 12}, 4, 5, 4095, ("SO5", "SO4")),
    ("IS31FL3751", {"rows": 1}, 8, 1, 255, ("SO1", "SO9")),
    ("IS31FL3758", {}, 40, 9, 255, ("SW9", "CS40")),
    ("IS31FL3758", {"rows": 8}, 40, 8, 255, ("SW8", "CS40")),
    ("IS31FL3758", {"rows": 3}, 45, 3, 255, ("SW3", "CS45")),
    ("IS31FL3758", {"rows": 1}, 47, 1, 255, ("SW1", "CS47")),
    ("IS31FL3758", {"rows": 0}, 48, 1, 255, (None, "CS48")),
    ("IS31FL3758", {"rows": 4, "scan": "odd"}, 41, 4, 255, ("SW7", "CS41")),
]


@pytest.mark.parametrize("variant", VARIANTS, ids=repr)
def test_levels_reach_the_right_leds(variant):
    rig = variant.rig()
    frame_checks.walk(rig)
    frame_checks.random_frames(rig)


@pytest.mark.parametrize(("name", "keywords", "width", "height", "max_value", "pins"), GEOMETRY)
def test_geometry(name, keywords, width, height, max_value, pins):
    rig = make_rig(name, **keywords)
    chip, farthest = rig.chip, rig.models[-1]
    assert (chip.width, chip.height, len(chip)) == (width, height, width * height)
    assert chip.max_value == farthest.max_level == max_value
    chip[width - 1, height - 1] = max_value
    chip.show()
    lit = [
        farthest.pins(x, y)
        for y in range(farthest.height)
        for x in range(farthest.width)
        if farthest.duty(x, y) > 0.99
    ]
    assert lit == [pins]
