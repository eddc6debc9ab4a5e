"""Gamma, brightness and white balance."""

import pytest

from is31fl import GAMMA_32, GAMMA_64, Layout
from lib.graphics.helpers import SURFACES, Dice, display_of, grey_panel, load, scribble
from support.rigs import make_rig

# IS31FL3758 datasheet, tables 14 and 15.
TABLE_14 = """
    0 1 2 4 6 10 13 18                  22 28 33 39 46 53 61 69
    78 86 96 106 116 126 138 149        161 173 186 199 212 226 240 255
"""
TABLE_15 = """
    0 1 2 3 4 5 6 7                     8 10 12 14 16 18 20 22
    24 26 29 32 35 38 41 44             47 50 53 57 61 65 69 73
    77 81 85 89 94 99 104 109           114 119 124 129 134 140 146 152
    158 164 170 176 182 188 195 202     209 216 223 230 237 244 251 255
"""

pytestmark = pytest.mark.parametrize("surface", SURFACES)


def ramp(surface, bits, **keywords):
    """The level in the models for each drawn value from 0 to 255."""
    rig = make_rig("IS31FL3749", chips=4, bits=bits)
    display = display_of(surface, Layout(rig.chip, sinks=range(16)), **keywords)
    load(display, bytes(range(256)))
    display.show()
    return [level for at, level in enumerate(rig.levels()) if at % 24 < 16]


@pytest.mark.parametrize("bits", [8, 12, 16])
@pytest.mark.parametrize("gamma, brightness", [(2.2, 1), (2.8, 0.3), (0.5, 1), (1, 0)])
def test_the_curve_is_at_the_full_depth(surface, bits, gamma, brightness):
    expected = [(2**bits - 1) * brightness * (value / 255) ** gamma for value in range(256)]
    levels = ramp(surface, bits, gamma=gamma, brightness=brightness)
    assert levels == pytest.approx(expected, abs=0.51)


def test_sixteen_bits_fade_smoothly_at_the_bottom(surface):
    assert ramp(surface, 16, gamma=2.2)[:6] == [0, 0, 2, 4, 7, 11]
    assert len(set(ramp(surface, 16, brightness=0.004))) == 256


@pytest.mark.parametrize("bits, factor", [(8, 1), (16, 257)])
@pytest.mark.parametrize("table, printed", [(GAMMA_32, TABLE_14), (GAMMA_64, TABLE_15)], ids=len)
def test_the_datasheet_tables(surface, bits, factor, table, printed):
    steps = [int(step) for step in printed.split()]
    assert list(table) == steps
    expected = [step * factor for step in steps for _ in range(256 // len(steps))]
    assert ramp(surface, bits, gamma=table) == expected


def test_white_balance_follows_the_colour_and_not_the_sink(surface):
    rig = make_rig("IS31FL3237", bits=12)
    display = display_of(surface, Layout(rig.chip, "BRG"), white_balance=(1, 0.6, 0.2))
    display.fill(0xFFFF if surface == "Canvas" else 0xFFFFFF)
    display.show()
    assert rig.levels() == [819, 4095, 2457] * 12
    display.brightness = 1 / 3
    display.show()
    assert rig.levels() == [273, 1365, 819] * 12
    display.white_balance = None
    display.show()
    assert rig.levels() == [1365] * 36


def test_what_was_drawn_survives_any_brightness(surface):
    rig, display = grey_panel(surface, 4, 2)
    frame = scribble(display, Dice(1))
    drawn = [value if surface == "Canvas" else (value,) * 3 for value in frame]
    for brightness in 0.5, 0.01, 0, 1:
        display.brightness = brightness
        display.show()
        assert display.brightness == brightness
        assert [display.pixel(x, y) for y in range(2) for x in range(4)] == drawn
    assert [level for row in rig.model.levels() for level in row[:4]] == list(frame)


@pytest.mark.parametrize(
    "name, value",
    [("brightness", value) for value in (-0.1, 1.1, float("nan"), None, "1")]
    + [("gamma", value) for value in (0, float("nan"), None, "22", [0], [0, 256], [0, None])]
    + [("white_balance", value) for value in ((1, 1), (1, 1, 2), (1, 1, None), 1, "RGB")],
    ids=str,
)
def test_a_bad_value_changes_nothing(surface, name, value):
    rig = make_rig("IS31FL3237")
    layout = Layout(rig.chip, "RGB")
    with pytest.raises(ValueError, match=name):
        display_of(surface, layout, **{name: value})
    display = display_of(surface, layout, gamma=2, brightness=0.5, white_balance=(1, 0.5, 1))
    scribble(display, Dice(1))
    display.show()
    levels, before = rig.levels(), getattr(display, name)
    with pytest.raises(ValueError, match=name):
        setattr(display, name, value)
    display.show()
    assert (rig.levels(), getattr(display, name)) == (levels, before)
