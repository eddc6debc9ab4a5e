from array import array

import pytest

from is31fl import Layout, Pixels
from lib.graphics.helpers import lit
from support.rigs import make_rig


@pytest.fixture
def rig():
    return make_rig("IS31FL3758", "spi", rows=2)


def small(rig, order="RGB", **keywords):
    """Three pixels by two."""
    return Pixels(Layout(rig.chip, order, sinks=range(3 * len(order or "W"))), gamma=1, **keywords)


def shown(rig, pixels):
    """The models' levels for the pixels of `small`, row by row."""
    pixels.show()
    return [level for row in rig.model.levels() for level in row[: 3 * pixels.layout.colors]]


def test_a_bare_chip_is_rgb_on_neighbouring_sinks():
    rig = make_rig("IS31FL3758")
    pixels = Pixels(rig.chip)
    assert (pixels.width, pixels.height, len(pixels), pixels.n, pixels.bpp) == (13, 9, 117, 117, 3)
    pixels[25] = (255, 128, 0)
    assert rig.bus.transfers == 0
    pixels.write()
    assert lit(rig) == {(36, 1): 255, (37, 1): 56}


@pytest.mark.parametrize("key", [4, -2, (1, 1)])
@pytest.mark.parametrize("color", [(1, 2, 3), [1, 2, 3], 0x010203, (1.9, 2.5, 3.0), b"\1\2\3"])
def test_each_form_of_index_and_colour(rig, key, color):
    pixels = small(rig)
    pixels[key] = color
    assert pixels[key] == pixels.pixel(1, 1) == (1, 2, 3)
    assert shown(rig, pixels) == [0] * 12 + [1, 2, 3, 0, 0, 0]


@pytest.mark.parametrize(
    "key", [slice(None), slice(1, 3), slice(-2, 99), slice(None, None, -2), slice(3, 3)], ids=str
)
def test_slices_work_as_on_a_list(rig, key):
    pixels, expected = small(rig), [(0, 0, 0)] * 6
    colors = [(at + 1, 0, 9) for at in range(len(expected[key]))]
    pixels[key] = expected[key] = colors
    assert pixels[key] == colors and list(pixels) == expected
    assert shown(rig, pixels) == [part for color in expected for part in color]


def test_rgbw(rig):
    pixels = small(rig, "RGBW")
    pixels.fill((1, 2, 3, 4))
    pixels[0] = (5, 6, 7)
    pixels[1] = 0x08090A
    assert pixels.bpp == 4 and pixels[:3] == [(5, 6, 7, 0), (8, 9, 10, 0), (1, 2, 3, 4)]
    assert shown(rig, pixels) == [5, 6, 7, 0, 8, 9, 10, 0] + [1, 2, 3, 4] * 4


def test_grey_shows_the_largest_part_and_reads_back_the_colour(rig):
    pixels = small(rig, None)
    pixels.fill((3, 2, 1))
    pixels[1] = (10, 90, 20)
    assert pixels[:2] == [(3, 2, 1), (10, 90, 20)]
    assert shown(rig, pixels) == [3, 90, 3, 3, 3, 3]
    pixels.load(bytes([3, 90, 0, 4, 5, 6]))
    assert pixels[:3] == [(3, 3, 3), (90, 90, 90), (0, 0, 0)]


@pytest.mark.parametrize("order, size", [(None, 6), ("RGB", 18), ("RGBW", 24)])
@pytest.mark.parametrize(
    "kind", [bytes, bytearray, list, lambda v: memoryview(bytes(v)), lambda v: array("H", v)]
)
def test_load(rig, order, size, kind):
    pixels = small(rig, order)
    pixels.load(kind(range(100, 100 + size)))
    assert shown(rig, pixels) == list(range(100, 100 + size))


def test_pixel_clips_at_each_edge(rig):
    pixels = small(rig)
    for x, y in (-1, 0), (3, 0), (0, -1), (0, 2), (-1, 1):
        pixels.pixel(x, y, 0xFFFFFF)
        assert pixels.pixel(x, y) is None
    pixels.pixel(2, 1, 5)
    pixels.show()
    assert lit(rig) == {(8, 1): 5}


@pytest.mark.parametrize(
    "change, level",
    [
        (lambda pixels: pixels.__setitem__(0, (9, 0, 0)), 9),
        (lambda pixels: pixels.__setitem__(slice(2), [(9, 0, 0)] * 2), 9),
        (lambda pixels: pixels.pixel(0, 0, (9, 0, 0)), 9),
        (lambda pixels: pixels.fill((9, 0, 0)), 9),
        (lambda pixels: pixels.load([9] * 18), 9),
        (lambda pixels: setattr(pixels, "brightness", 0.5), 50),
        (lambda pixels: setattr(pixels, "white_balance", (0.25, 1, 1)), 25),
        (lambda pixels: setattr(pixels, "gamma", 2), 39),
    ],
)
def test_auto_write_shows_each_change(rig, change, level):
    pixels = small(rig, auto_write=True)
    pixels.fill((100, 0, 0))
    change(pixels)
    assert rig.model.level(0, 0) == level


@pytest.mark.parametrize("key", [6, -7, (3, 0), (0, 2), (-1, 1), 1.0, (0.0, 0), "0", None, (0,)])
def test_a_bad_index(rig, key):
    pixels = small(rig)
    with pytest.raises(IndexError):
        pixels[key]
    with pytest.raises(IndexError):
        pixels[key] = 0xFFFFFF
    assert not any(shown(rig, pixels))


@pytest.mark.parametrize(
    "color",
    [(1, 2, 256), (1, -1, 0), (1, 2), (1, 2, 3, 4), (1, 2, float("nan")), 1 << 24, -1, "red", 1.0],
    ids=str,
)
def test_a_bad_colour_changes_nothing(rig, color):
    pixels = small(rig)
    with pytest.raises(ValueError, match="color"):
        pixels[0] = color
    with pytest.raises(ValueError, match="color"):
        pixels[:2] = [0xFFFFFF, color]
    with pytest.raises(ValueError, match="color"):
        pixels.fill(color)
    assert not any(shown(rig, pixels))


@pytest.mark.parametrize(
    "frame", [b"\1" * 17, b"\1" * 19, [1] * 17 + [256], [1] * 17 + [1.0], "a" * 18, None, 18]
)
def test_a_bad_frame_changes_nothing(rig, frame):
    pixels = small(rig)
    with pytest.raises(ValueError):
        pixels.load(frame)
    assert not any(shown(rig, pixels))


def test_a_slice_needs_its_own_number_of_colours(rig):
    pixels = small(rig)
    with pytest.raises(ValueError, match="needs 2 colours, not 3"):
        pixels[:2] = [1, 2, 3]
    assert not any(shown(rig, pixels))
