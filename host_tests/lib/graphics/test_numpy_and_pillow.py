"""Pixels and Layout take numpy's numbers and arrays, and Pillow's images."""

import numpy as np
import pytest
from PIL import Image

from is31fl import Layout, Pixels, hsv
from lib.graphics.helpers import lit
from support.rigs import make_rig

# numpy warns of a scalar that wraps.
pytestmark = pytest.mark.filterwarnings("error")

NARROW = [np.int8, np.uint8, np.int64]
PICTURE = np.arange(10, 190, 10, dtype=np.uint8).reshape(2, 3, 3)
COLORS = [tuple(color) for color in PICTURE.reshape(6, 3).tolist()]


@pytest.fixture
def rig():
    return make_rig("IS31FL3758", "spi")


def small(rig, order="RGB"):
    """Three pixels by two, all white."""
    layout = Layout(rig.chip, order, sinks=range(3 * len(order or "W")), rows=[0, 1])
    pixels = Pixels(layout, gamma=1)
    pixels.fill((255,) * pixels.bpp)
    return pixels


@pytest.mark.parametrize("n", NARROW)
@pytest.mark.parametrize(
    "draw",
    [
        lambda p, n: p.__setitem__((n(39), n(8)), 9),
        lambda p, n: p.__setitem__(n(100), (n(1), n(127), n(3))),
        lambda p, n: p.__setitem__(slice(n(100), n(127), n(13)), np.full((3, 3), 7, n)),
        lambda p, n: p.pixel(n(39), n(8), n(9)),
        lambda p, n: p.line(n(127), n(127), n(0), n(0), 9),
        lambda p, n: p.rect(n(30), n(7), n(127), n(127), 9, np.True_),
        lambda p, n: p.scroll(n(39), n(8)),
        lambda p, n: p.fade(n(127)),
        lambda p, n: p.fill(hsv(n(127), n(127), n(127))),
        lambda p, n: p.load([n(100)] * 360),
    ],
)
def test_a_narrow_integer_draws_as_an_int_does(rig, draw, n):
    ours, theirs = Pixels(Layout(rig.chip)), Pixels(Layout(rig.chip))
    ours[0] = theirs[0] = 200
    before = list(ours)
    draw(ours, n)
    draw(theirs, int)
    assert list(ours) == list(theirs) != before


@pytest.mark.parametrize(
    "color",
    [np.uint32(0x010203), np.array(0x010203), np.array([1, 2, 3]), np.float32([1.5, 2, 3])],
    ids=repr,
)
def test_colours(rig, color):
    pixels = small(rig)
    pixels[np.int8(-1)] = color
    assert pixels[np.uint8(5)] == pixels.pixel(np.float32(2.5), np.float64(1)) == (1, 2, 3)


@pytest.mark.parametrize(
    "color", [np.int8(-1), np.uint32(1 << 24), np.int16([1, 2, 256]), np.float32(1), PICTURE[0]]
)
def test_a_wrong_colour_does_not_wrap(rig, color):
    with pytest.raises(ValueError, match="color must be"):
        small(rig).fill(color)


@pytest.mark.parametrize(
    "frame",
    [
        PICTURE,
        PICTURE.ravel(),
        PICTURE.astype(">i4"),
        np.asfortranarray(PICTURE),
        PICTURE[..., ::-1].copy()[..., ::-1],
        PICTURE.repeat(2, axis=1)[:, ::2],
        memoryview(PICTURE),
        Image.fromarray(PICTURE),
        Image.fromarray(PICTURE).quantize(),
        Image.fromarray(PICTURE).convert("RGBA"),
        Image.fromarray(PICTURE).convert("CMYK"),
    ],
)
def test_each_form_of_one_picture(rig, frame):
    pixels = small(rig)
    pixels.load(frame)
    assert list(pixels) == COLORS


@pytest.mark.parametrize("form", [np.asarray, Image.fromarray])
def test_colour_and_grey_on_each_layout(rig, form):
    grey, rgb, rgbw = (small(rig, order) for order in (None, "RGB", "RGBW"))
    for pixels in grey, rgbw:
        pixels.load(form(PICTURE))
    assert list(rgbw) == [color + (0,) for color in COLORS]
    assert list(grey) == [(blue,) * 3 for _, _, blue in COLORS]
    for pixels in grey, rgb, rgbw:
        pixels.load(form(PICTURE[..., 0]))
        assert list(pixels) == [(red, red, red, 0)[: pixels.bpp] for red, _, _ in COLORS]


def test_a_fourth_part_is_white_in_an_array_and_alpha_in_an_image(rig):
    pixels, frame = small(rig, "RGBW"), np.full((2, 3, 4), (255, 100, 0, 51), np.uint8)
    pixels.load(frame)
    assert set(pixels) == {(255, 100, 0, 51)}
    pixels.load(Image.fromarray(frame))
    assert set(pixels) == {(51, 20, 0, 0)}


@pytest.mark.parametrize("mode", sorted({*Image.MODES, "La", "RGBa"}))
def test_every_mode_of_image(rig, mode):
    white = {"CMYK": (0,) * 4, "HSV": (0, 0, 255), "YCbCr": (255, 128, 128)}
    white |= {"LAB": (255, 128, 128)} | dict.fromkeys(["I;16", "I;16B", "I;16L", "I;16N"], 65535)
    image = Image.new(mode, (3, 2), white.get(mode, (255,) * Image.getmodebands(mode)))
    if mode in ("P", "PA"):
        image.putpalette([255] * 768)
    pixels = small(rig)
    pixels.fill(0)
    pixels.load(image)
    assert min(map(min, pixels)) >= 254


def test_sixteen_bits_are_scaled_and_a_transparent_entry_is_black(rig):
    pixels = small(rig)
    pixels.load(Image.new("I;16", (3, 2), 0x4040))
    assert set(pixels) == {(64, 64, 64)}
    image = Image.fromarray(PICTURE).quantize()
    image.info["transparency"] = image.getpixel((0, 0))
    pixels.load(image)
    assert list(pixels) == [(0, 0, 0)] + COLORS[1:]


@pytest.mark.parametrize(
    "frame, message",
    [
        (PICTURE.transpose(1, 0, 2), r"must be \(2, 3, 3\), not \(3, 2, 3\): the rows come first"),
        (np.zeros((2, 3, 4), np.uint8), "no white"),
        (np.zeros((2, 3, 3, 1), np.uint8), "shape must be"),
        (np.zeros((2, 3, 2), np.uint8), "shape must be"),
        (PICTURE / 255, "an integer from 0 to 255, not 0.03"),
        (PICTURE > 50, "not False"),
        (PICTURE.astype(np.int16) + 76, "not 256"),
        (PICTURE.astype(np.int8), "not -126"),
        (Image.new("RGB", (2, 3)), "must be 3 x 2, not 2 x 3"),
    ],
)
def test_a_wrong_frame_is_named_and_changes_nothing(rig, frame, message):
    pixels = small(rig)
    with pytest.raises(ValueError, match=message):
        pixels.load(frame)
    assert set(pixels) == {(255, 255, 255)}


@pytest.mark.parametrize("n", NARROW)
@pytest.mark.parametrize(
    "build",
    [
        lambda c, n: Layout(c, "GRB", sinks=np.arange(40, dtype=n), rows=[n(8), n(7)]),
        lambda c, n: Layout(c, width=n(100), serpentine=np.True_, rotation=n(90), flip_x=n(1)),
        lambda c, n: Layout.table([(n(127), n(99), "G", c, n(39), n(8))]),
        lambda c, n: Layout.table([(n(3), n(2), "B", c, n(39), n(8))], width=n(99), height=n(99)),
    ],
)
def test_a_layout_of_narrow_integers(rig, build, n):
    ours, theirs = build(rig.chip, n), build(rig.chip, int)
    assert list(ours.leds()) == list(theirs.leds())
    assert (type(ours.width), type(ours.height)) == (int, int)


def test_narrow_integers_light_the_right_led(rig):
    pixels = Pixels(Layout(rig.chip), gamma=1)
    pixels[np.uint8(39), np.uint8(8)] = np.uint8(7)
    pixels.show()
    assert lit(rig) == {(39, 8): 7}
