"""Lines, rectangles, scrolling and fading on Pixels."""

from itertools import product
from pathlib import Path

import pytest

from is31fl import Layout, Pixels
from lib.graphics.helpers import dots, lit
from support.micropython import needs_micropython, run_micropython
from support.rigs import make_rig

HERE = Path(__file__).parent
ORDERS = [None, "RGB", "RGBW"]


def panel(order=None, **keywords):
    """A rig, and Pixels of 5 x 4."""
    rig = make_rig("IS31FL3758", "spi", rows=4)
    layout = Layout(rig.chip, order, sinks=range(5 * len(order or "W")))
    return rig, Pixels(layout, gamma=1, **keywords)


@needs_micropython
@pytest.mark.parametrize(
    "check, kernels",
    [("heap", "viper"), *product(["as_framebuf", "scheduled"], ["viper", "plain"])],
)
def test_on_micropython(check, kernels):
    assert run_micropython(HERE / "pixels_on_micropython.py", check, kernels).split() == ["done"]


@needs_micropython
def test_the_twins_give_the_same_bytes():
    assert int(run_micropython(HERE.parent / "packers" / "compare_draw.py")) > 300


@pytest.mark.parametrize(
    "draw, art",
    [
        (lambda p: p.line(0, 0, 4, 2, 9), "#.... .##.. ...## ....."),
        (lambda p: p.line(0.9, 0.5, 4.2, 2.99, 9), "#.... .##.. ...## ....."),
        (lambda p: p.line(-(2**70), 1, 2**70, 1, 9), "..... ##### ..... ....."),
        (lambda p: p.line(1e30, 1e30, -1e30, -1e30, 9), "#.... .#... ..#.. ...#."),
        (lambda p: p.line(2**32, 0, 2**32 + 3, 3, 9), ""),
        (lambda p: p.rect(1, 0, 4, 3, 9), ".#### .#..# .#### ....."),
        (lambda p: p.rect(-0.5, 1.5, 3.5, 9, 9), "..... ##... .#... .#..."),
        (lambda p: p.rect(3, 2, 2**70, 2**70, 9, fill=True), "..... ..... ...## ...##"),
        (lambda p: p.pixel(1.99, 2.5, 9), "..... ..... .#... ....."),
        (lambda p: p.pixel(-0.5, 0, 9), ""),
    ],
)
def test_what_is_drawn(draw, art):
    rig, pixels = panel(auto_write=True)
    draw(pixels)
    assert lit(rig) == dict.fromkeys(dots(art), 9)


@pytest.mark.parametrize(
    "step, place", [((1, -1), (3, 1)), ((1.9, -1.9), (3, 1)), ((-0.5, 0.5), (2, 2))]
)
def test_scroll_drops_a_fraction_in_either_direction(step, place):
    rig, pixels = panel(auto_write=True)
    pixels[2, 2] = 9
    pixels.scroll(*step)
    assert lit(rig) == {place: 9}


def test_a_scroll_out_of_sight_changes_nothing():
    rig, pixels = panel(auto_write=True)
    pixels[2, 2] = 9
    for step in (5, 0), (1, -4), (2**32 + 1, 0), (0, -(2**64) + 1):
        pixels.scroll(*step)
    assert lit(rig) == {(2, 2): 9}


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize(
    "amount, left", [(0, (255, 100, 1, 8)), (64, (191, 75, 0, 6)), (256, (0, 0, 0, 0))]
)
def test_fade(order, amount, left):
    rig, pixels = panel(order, auto_write=True)
    pixels.fill((255, 100, 1, 8)[: pixels.bpp])
    pixels.fade(amount)
    assert set(pixels) == {left[: pixels.bpp]}
    colors = pixels.layout.colors
    assert rig.model.levels()[3][: 5 * colors] == list(left[:colors]) * 5


def test_the_least_fade_reaches_black():
    _, pixels = panel("RGB")
    pixels.fill(0xFFFFFF)
    for _ in range(255):
        assert pixels[0] != (0, 0, 0)
        pixels.fade(1)
    assert set(pixels) == {(0, 0, 0)}


def test_a_part_or_a_position_below_zero_only_by_rounding_is_zero():
    _, pixels = panel("RGB")
    nearly_zero = 0.3 - 0.1 - 0.1 - 0.1
    assert nearly_zero < 0
    pixels.pixel(nearly_zero, nearly_zero, (255 * nearly_zero, 255.00001, 7))
    assert pixels[0] == (0, 255, 7)
    with pytest.raises(ValueError, match="color must be"):
        pixels[0] = (-0.5, 0, 0)


@pytest.mark.parametrize("order", [None, "RGB", "RGBW"])
@pytest.mark.parametrize("colors", [[0x010203, 3], [(1, 2, 3), (0, 0, 3)], [(1.5, 2, 3), 3]])
def test_a_slice_keeps_its_colours_through_a_scroll(order, colors):
    _, pixels = panel(order)
    pixels[:2] = colors
    pixels.scroll(1, 0)
    assert [color[:3] for color in pixels[1:3]] == [(1, 2, 3), (0, 0, 3)]


@pytest.mark.parametrize(
    "colors",
    [[1, -1], [1, 1 << 24], [(1, 2, 3), (1, 2, 256)], [(1, 2), (3, 4, 5, 6)], [(1, 2, 3), None]],
)
def test_one_wrong_colour_refuses_a_whole_slice(colors):
    _, pixels = panel("RGB")
    with pytest.raises(ValueError, match="color must be"):
        pixels[:2] = colors
    assert set(pixels) == {(0, 0, 0)}
