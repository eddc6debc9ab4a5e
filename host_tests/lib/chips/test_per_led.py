"""scaling, dot_enabled and dot()."""

import pytest

from lib.chips.helpers import show_random
from lib.chips.setting_tables import SETTINGS
from support.rigs import MODE_VARIANTS, make_rig

SCALED = [v for v in MODE_VARIANTS if "scaling" in SETTINGS[v.name] and v.bus != "vsb"]


def per_led(rig, observation):
    return [value for state in rig.state() for row in state[observation] for value in row]


@pytest.mark.parametrize("variant", SCALED, ids=repr)
def test_scaling_reaches_the_right_leds(variant):
    rig = variant.rig()
    steps, least = (16, 1) if variant.name == "IS31FL3751" else (256, 0)
    codes = [(7 * index + index // 16) % steps for index in range(len(rig.chip))]
    values = [(code + least) / steps for code in codes]
    rig.chip.scaling = values
    assert per_led(rig, "scaling") == codes
    assert list(rig.chip.scaling) == values
    assert per_led(variant.rig(scaling=values), "scaling") == codes


@pytest.mark.parametrize(
    ("name", "led", "value", "register", "contents"),
    [
        ("IS31FL3237", (0, 0), 0.5, 0x4A, 0x80),
        ("IS31FL3237", (35, 0), 0, 0x6D, 0x00),
        ("IS31FL3237", (1, 0), 0.4999, 0x4B, 0x7F),
        ("IS31FL3749", (0, 0), 0.5, 0x40, int("FF" * 23 + "80", 16)),
        ("IS31FL3749", (23, 3), 127 / 256, 0x46, int("7F" + "FF" * 23, 16)),
        ("IS31FL3751", (0, 0), 1 / 16, 0x90, 0xF0),
        ("IS31FL3751", (1, 1), 0.5, 0x94, 0x7F),
        ("IS31FL3751", (7, 8), 0.99, 0xB3, 0xEF),
    ],
)
def test_the_scaling_register_of_one_led(name, led, value, register, contents):
    rig = make_rig(name)
    before = per_led(rig, "scaling")
    rig.chip.scaling[led] = value
    assert rig.model.register(register) == contents
    assert sum(old != new for old, new in zip(before, per_led(rig, "scaling"))) == 1


def test_the_3751_cannot_scale_below_a_sixteenth():
    rig = make_rig("IS31FL3751")
    with pytest.raises(ValueError, match="scaling.*0.0625"):
        rig.chip.scaling[0] = 0
    assert rig.chip.scaling[0] == 1 and rig.bus.transfers == 0


@pytest.mark.parametrize(("bits", "level", "high_byte"), [(8, 0xB5, 0x00), (12, 0x8B5, 0x08)])
def test_a_disabled_dot_keeps_its_level(bits, level, high_byte):
    rig = make_rig("IS31FL3751", bits=bits)
    chip, model = rig.chip, rig.model
    chip.dot_enabled[7, 8] = False
    chip[7, 8] = level
    chip.show()
    assert (model.register(0x8E), model.register(0x8F)) == (0xB5, 0x10 | high_byte)
    assert chip[7, 8] == level and chip.dot_enabled[7, 8] is False and model.total_ma() == 0
    chip.dot_enabled[7, 8] = True
    assert (model.register(0x8E), model.register(0x8F)) == (0xB5, high_byte)


@pytest.mark.parametrize("variant", [v for v in SCALED if v.name == "IS31FL3751"], ids=repr)
def test_dots_stay_disabled_however_a_frame_is_drawn(variant):
    off = [index % 3 == 0 for index in range(len(variant.rig().chip))]
    rig = variant.rig(dot_enabled=[not dot for dot in off])
    assert show_random(rig) == rig.levels() and per_led(rig, "dot_off") == off
    rig.chip.fill(rig.chip.max_value)
    rig.chip.show()
    assert per_led(rig, "dot_off") == off


@pytest.mark.parametrize(
    ("anode", "cathode", "register"),
    [(1, 2, 0x00), (1, 9, 0x0E), (2, 1, 0x10), (5, 4, 0x46), (5, 6, 0x48), (9, 8, 0x8E)],
)
def test_dot_follows_table_3(anode, cathode, register):
    rig = make_rig("IS31FL3751")
    rig.chip[rig.chip.dot(anode, cathode)] = 0xB5
    rig.chip.show()
    assert rig.model.register(register) == 0xB5


@pytest.mark.parametrize("rows", [1, 5, 6, 7, 8, 9])
def test_dot_accepts_exactly_the_pin_pairs_of_the_mode(rows):
    rig = make_rig("IS31FL3751", rows=rows)
    model = rig.model
    leds = {model.pins(x, y): (x, y) for x in range(model.width) for y in range(model.height)}
    for anode in range(11):
        for cathode in range(11):
            if led := leds.get((f"SO{anode}", f"SO{cathode}")):
                assert rig.chip.dot(anode, cathode) == led
            else:
                with pytest.raises(ValueError, match="anode|cathode"):
                    rig.chip.dot(anode, cathode)
