from itertools import permutations

import pytest

from is31fl import Layout, Pixels
from lib.graphics import checks
from lib.graphics.helpers import FORMATS, SURFACES, display_of, format_id, lit
from support.rigs import make_rig

ORDERS = ["".join(order) for colors in ("RGB", "RGBW") for order in permutations(colors)]
PARTS = {"R": 10, "G": 20, "B": 30, "W": 40}


@pytest.fixture
def rig():
    return make_rig("IS31FL3758", "spi", rows=8)


def numbered(rig, layout, surface="Pixels"):
    """Number the pixels from 1 in reading order, and return the first sinks of the first rows."""
    display = display_of(surface, layout)
    for at in range(display.width * display.height):
        display.pixel(at % display.width, at // display.width, at + 1)
    display.show()
    width, height = (1 + max(led[axis] for led in lit(rig)) for axis in (0, 1))
    return [row[:width] for row in rig.model.levels()[:height]]


@pytest.mark.parametrize("order", ORDERS + ["grb"])
@pytest.mark.parametrize("along", ["sinks", "rows"])
def test_colour_order(rig, order, along):
    size = len(order)
    pixels = Pixels(Layout(rig.chip, order, along=along), gamma=1)
    pixels[2, 1] = (10, 20, 30, 40)[:size]
    pixels.show()
    if along == "sinks":
        shape, leds = (40 // size, 8), [(2 * size + at, 1) for at in range(size)]
    else:
        shape, leds = (40, 8 // size), [(2, size + at) for at in range(size)]
    assert (pixels.width, pixels.height) == shape
    assert lit(rig) == {led: PARTS[color] for led, color in zip(leds, order.upper())}


@pytest.mark.parametrize("surface", SURFACES)
@pytest.mark.parametrize(
    "keywords, expected",
    [
        ({}, [[1, 2, 3], [4, 5, 6]]),
        ({"rotation": 90}, [[5, 3, 1], [6, 4, 2]]),
        ({"rotation": 180}, [[6, 5, 4], [3, 2, 1]]),
        ({"rotation": 270}, [[2, 4, 6], [1, 3, 5]]),
        ({"flip_x": True}, [[3, 2, 1], [6, 5, 4]]),
        ({"flip_y": True}, [[4, 5, 6], [1, 2, 3]]),
        ({"flip_x": True, "flip_y": True}, [[6, 5, 4], [3, 2, 1]]),
        ({"rotation": 90, "flip_x": True}, [[6, 4, 2], [5, 3, 1]]),
        ({"rotation": 90, "flip_y": True}, [[1, 3, 5], [2, 4, 6]]),
        ({"rotation": 180, "flip_x": True}, [[4, 5, 6], [1, 2, 3]]),
        ({"rotation": 270, "flip_y": True}, [[6, 4, 2], [5, 3, 1]]),
        ({"serpentine": True}, [[1, 2, 3], [6, 5, 4]]),
        ({"serpentine": True, "rotation": 90}, [[5, 3, 1], [2, 4, 6]]),
        ({"serpentine": True, "flip_y": True}, [[4, 5, 6], [3, 2, 1]]),
        ({"width": 2, "serpentine": True}, [[1, 2, 4], [3, 5, 6]]),
        ({"width": 4, "serpentine": True}, [[1, 2, 3], [4, 8, 7]]),
    ],
    ids=str,
)
def test_orientation(rig, surface, keywords, expected):
    layout = Layout(rig.chip, sinks=range(3), rows=range(2), **keywords)
    assert numbered(rig, layout, surface) == expected


@pytest.mark.parametrize("turns", range(4))
def test_corners_of_a_whole_colour_chip(rig, turns):
    pixels = Pixels(Layout(rig.chip, "RGB", rotation=90 * turns), gamma=1)
    assert (pixels.width, pixels.height) == ((8, 13) if turns % 2 else (13, 8))
    right, bottom = pixels.width - 1, pixels.height - 1
    for at, corner in enumerate([(0, 0), (right, 0), (right, bottom), (0, bottom)]):
        pixels[corner] = (0, at + 1, 0)
    pixels.show()
    green_clockwise = [(1, 0), (37, 0), (37, 7), (1, 7)]
    assert lit(rig) == {green_clockwise[(at + turns) % 4]: at + 1 for at in range(4)}


def test_sinks_and_rows_are_used_in_the_order_given(rig):
    layout = Layout(rig.chip, sinks=[3, 0], rows=range(2, -1, -2))
    assert numbered(rig, layout) == [[4, 0, 0, 3], [0, 0, 0, 0], [2, 0, 0, 1]]


def test_tiles_of_mixed_chips_buses_and_depths():
    first = make_rig("IS31FL3237", bits=16)
    second = make_rig("IS31FL3749", "busio_spi", bits=12, chips=2, rows=1)
    third = make_rig("IS31FL3751", share=first)
    layout = Layout.tile(
        [
            [Layout(first.chip, "RGB", width=6), Layout(second.chip, "BGR")],
            [Layout(third.chip, "GRB", along="rows", rotation=180)],
        ]
    )
    pixels = Pixels(layout, gamma=1)
    assert (pixels.width, pixels.height) == (14, 5)
    for place in (0, 0), (5, 1), (6, 0), (13, 1), (0, 2), (7, 4), (8, 2), (13, 4):
        pixels[place] = 0xFF0000
    pixels.show()
    assert lit(first) == {(0, 0): 65535, (33, 0): 65535}
    assert lit(second) == {(2, 0): 4095, (23, 1): 4095}
    assert lit(third) == {(7, 7): 255, (0, 1): 255}


def test_tiles_nest_and_turn_as_a_whole(rig):
    left, right = (Layout(rig.chip, sinks=sinks, rows=[0, 1]) for sinks in ([0], [1, 2]))
    layout = Layout.tile([[Layout.tile([[left, right]])]], rotation=90)
    assert numbered(rig, layout) == [[5, 3, 1], [6, 4, 2]]


def test_an_rgb_tile_beside_an_rgbw_tile_has_no_white(rig):
    tiles = [Layout(rig.chip, order, rows=[row]) for row, order in enumerate(("RGB", "RGBW"))]
    pixels = Pixels(Layout.tile([[tile] for tile in tiles]), gamma=1)
    pixels[1, 0] = pixels[1, 1] = (1, 0, 0, 4)
    pixels.show()
    assert lit(rig) == {(3, 0): 1, (4, 1): 1, (7, 1): 4}


@pytest.mark.parametrize("surface", SURFACES)
def test_a_table_with_holes(rig, surface):
    ring = [(1, 0), (2, 1), (1, 2), (0, 1)]
    layout = Layout.table([(x, y, None, rig.chip, sink, 0) for sink, (x, y) in enumerate(ring)])
    assert (layout.width, layout.height) == (3, 3)
    assert numbered(rig, layout, surface) == [[2, 6, 8, 4]]


def test_a_table_takes_a_size_a_rotation_and_two_leds_for_a_pixel(rig):
    leds = [(0, 0, None, rig.chip, sink, 0) for sink in (0, 1)]
    layout = Layout.table(iter(leds), width=3, height=2, rotation=180)
    assert numbered(rig, layout) == [[6, 6]]


def test_leds_lists_the_wiring(rig):
    layout = Layout(rig.chip, "GRB", sinks=[7, 8, 9], rows=[4, 2])
    assert set(layout.leds()) == {
        (0, y, color, rig.chip, sink, row)
        for y, row in ((0, 4), (1, 2))
        for color, sink in (("G", 7), ("R", 8), ("B", 9))
    }


def test_two_displays_share_a_chip(rig):
    top, bottom = (Pixels(Layout(rig.chip, sinks=[0], rows=[row]), gamma=1) for row in (0, 1))
    rig.chip[5, 5] = 55
    for display, level in (top, 1), (bottom, 2):
        display.fill(level)
        display.show()
    assert lit(rig) == {(0, 0): 1, (0, 1): 2, (5, 5): 55}


@pytest.mark.parametrize("chip_format", FORMATS, ids=format_id)
@pytest.mark.parametrize("surface", SURFACES)
@pytest.mark.parametrize("check", [checks.scattered_wiring, checks.whole_grid])
def test_random_pictures(check, surface, chip_format):
    check(surface, chip_format)


@pytest.mark.parametrize(
    "build, message",
    [
        (lambda c: Layout(c, sinks=[1, 1]), r"sink 1, row 0 of IS31FL3717 at 0x34 is used twice"),
        (lambda c: Layout.tile([[c, c]]), r"sink 0, row 0 .* twice: by pixels \(0, 0\) and \(\d+"),
        (
            lambda c: Layout.table([(0, 1, "R", c, 4, 2), (3, 0, "G", c, 4, 2)]),
            r"sink 4, row 2 .* \(0, 1\) and \(3, 0\)",
        ),
        (lambda c: Layout(c, rows=[8]), "IS31FL3717 at 0x34 has no LED at sink 0, row 8"),
        (lambda c: Layout(c, sinks=[-1]), "no LED at sink -1, row 0"),
        (lambda c: Layout(c, sinks=[1.0]), "no LED at sink 1.0, row 0"),
        (lambda c: Layout.table([(0, 0, None, c, 99, 1)]), "no LED at sink 99, row 1"),
        (lambda c: Layout("chip"), "chip must be"),
        (lambda c: Layout(c, "RGG"), "order must be"),
        (lambda c: Layout(c, 3), "order must be"),
        (lambda c: Layout(c, along="columns"), "along must be"),
        (lambda c: Layout(c, sinks=3), "sinks must be"),
        (lambda c: Layout(c, "RGB", sinks=[0, 1]), "needs 3 sinks"),
        (lambda c: Layout(c, rows=[]), "rows|width"),
        (lambda c: Layout(c, width=0), "width must be"),
        (lambda c: Layout(c, rotation=45), "rotation must be"),
        (lambda c: Layout(c, flip_x="yes"), "flip_x must be"),
        (lambda c: Layout(c, serpentine=None), "serpentine must be"),
        (lambda c: Layout.tile([c]), "grid must be"),
        (lambda c: Layout.tile([[]]), "grid must be"),
        (lambda c: Layout.tile([[Layout(c, rows=[0]), Layout(c, "RGB", rows=[1])]]), "mix grey"),
        (lambda c: Layout.table([]), "leds must be"),
        (lambda c: Layout.table([(0, 0, None, c, 0)]), r"leds\[0\] must be"),
        (lambda c: Layout.table([(0, 0, "X", c, 0, 0)]), r"color in leds\[0\]"),
        (lambda c: Layout.table([(2, 0, None, c, 0, 0)], width=2), r"x in leds\[0\]"),
        (lambda c: Layout.table([(0, -1, None, c, 0, 0)]), r"y in leds\[0\]"),
        (lambda c: Layout.table([(300, 300, None, c, 0, 0)]), "too large"),
    ],
)
def test_a_mistake_is_named(build, message):
    chip = make_rig("IS31FL3717").chip
    with pytest.raises(ValueError, match=message):
        build(chip)
