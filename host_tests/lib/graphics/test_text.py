from types import SimpleNamespace

import numpy as np
import pytest

from is31fl import Layout, font3x5, font5x7
from is31fl_sim.shim import framebuf
from lib.graphics import checks
from lib.graphics.helpers import SURFACES, display_of, dots, grey_panel, lit
from support.rigs import make_rig

# Wider and higher than a byte, and unlike any mirror image of itself.
GLYPHS = {
    "F": "##########. #.......... ####....... " + "#.......... " * 5 + "##.......#.",
    "i": "#. .. " + "#. " * 7,
}


def foreign_font(hmap, reverse):
    """A proportional font, packed as font_to_py packs one, that raises for what it lacks."""

    def get_ch(character):
        rows = GLYPHS[character].split()
        data = []
        for line in rows if hmap else zip(*rows):
            bits = "".join(line).replace("#", "1").replace(".", "0")
            for at in range(0, len(bits), 8):
                byte = bits[at : at + 8].ljust(8, "0")
                top_bit_first = not reverse if hmap else reverse
                data.append(int(byte if top_bit_first else byte[::-1], 2))
        return memoryview(bytes(data)), len(rows), len(rows[0])

    facts = {"height": 9, "max_width": 11, "hmap": hmap, "reverse": reverse}
    functions = {name: lambda fact=fact: fact for name, fact in facts.items()}
    return SimpleNamespace(get_ch=get_ch, **functions)


@pytest.fixture(params=SURFACES)
def surface(request):
    return request.param


def test_clipping_at_each_edge(surface):
    checks.text_is_clipped(surface)


@pytest.mark.parametrize("height, art, step", [(7, checks.L_5X7, 6), (6, checks.L_3X5, 4)])
def test_the_default_is_white_in_the_larger_font_that_fits(surface, height, art, step):
    rig, display = grey_panel(surface, height=height)
    assert display.draw_text("LL") == display.text_width("LL") == 2 * step
    assert rig.bus.transfers == 0
    display.show()
    assert lit(rig) == dict.fromkeys(dots(art) | dots(art, step), 255)


@pytest.mark.parametrize("color", [0, 1, 8, 254])
def test_the_background_shows_through(surface, color):
    rig, display = grey_panel(surface, 5, 5)
    display.fill(9)
    display.draw_text("H", 1, 0, color)
    display.show()
    ink = dots(checks.H_3X5, 1)
    expected = [[color if (x, y) in ink else 9 for x in range(5)] for y in range(5)]
    assert [row[:5] for row in rig.model.levels()] == expected


@pytest.mark.parametrize("surface, green", [("Canvas", 0x07E0), ("Pixels", (0, 255, 0))])
def test_colour(surface, green):
    rig = make_rig("IS31FL3758", "spi")
    display = display_of(surface, Layout(rig.chip, "RGB"))
    display.draw_text("L", 1, 2, green)
    display.show()
    assert lit(rig) == {(3 * x + 1, y): 255 for x, y in dots(checks.L_5X7, 1, 2)}


@pytest.mark.parametrize("hmap", [True, False])
@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("x, y", [(0, 0), (-3, -2), (2, 1)])
def test_any_font_to_py_font(surface, hmap, reverse, x, y):
    rig, display = grey_panel(surface, 25, 9)
    font = foreign_font(hmap, reverse)
    assert display.draw_text("i?Fi", x, y, font=font) == x + 26
    display.show()
    block = "##########. " * 9
    glyphs = (GLYPHS["i"], 0), (block, 2), (GLYPHS["F"], 13), (GLYPHS["i"], 24)
    expected = {dot for art, left in glyphs for dot in dots(art, x + left, y)}
    assert set(lit(rig)) == {(x, y) for x, y in expected if 0 <= x < 25 and 0 <= y < 9}


@pytest.mark.parametrize(
    "font, art", [(font3x5, "### " * 5), (font5x7, f"##### {'#...# ' * 5}#####")]
)
def test_a_missing_character_shows_a_placeholder(surface, font, art):
    rig, display = grey_panel(surface)
    display.draw_text("Ж", font=font)
    display.show()
    assert set(lit(rig)) == dots(art)


@pytest.mark.parametrize("x, column", [(2.9, 2), (-0.5, -1), (-1e-9, 0), (np.uint8(250), 250)])
def test_a_position_is_any_real_number(surface, x, column):
    rig, display = grey_panel(surface, height=6)
    assert display.draw_text("HHH", x, np.float32(1.5)) == column + 12
    display.show()
    ink = {dot for at in (0, 4, 8) for dot in dots(checks.H_3X5, column + at, 1)}
    assert set(lit(rig)) == {dot for dot in ink if 0 <= dot[0] < 12}


def test_a_colour_that_is_changed_in_place_is_read_again():
    _, pixels = grey_panel("Pixels")
    color = [9, 0, 0]
    for color[0] in 9, 200:
        pixels.draw_text("L", color=color)
        assert pixels[0] == tuple(color)


def test_glyphs_off_the_display_are_not_drawn(monkeypatch):
    _, canvas = grey_panel("Canvas")
    blits = []
    monkeypatch.setattr(framebuf.FrameBuffer, "blit", lambda _, image, x, *rest: blits.append(x))
    canvas.draw_text("x" * 100, -63)
    canvas.draw_text("above", 0, -7)
    canvas.draw_text("below", 0, 7)
    assert blits == [-3, 3, 9]


def test_the_palette_of_a_canvas_is_left_alone():
    _, canvas = grey_panel("Canvas")
    canvas.palette.fg(7)
    canvas.draw_text("x")
    assert (canvas.palette.pixel(0, 0), canvas.palette.pixel(1, 0)) == (0, 7)


def test_auto_write_shows_once_at_the_end():
    rig, pixels = grey_panel("Pixels", auto_write=True)
    shown = []
    show = pixels.show
    pixels.show = lambda: (show(), shown.append(set(lit(rig))))
    pixels.draw_text("LL")
    assert shown == [dots(checks.L_5X7) | dots(checks.L_5X7, 6)]


@pytest.mark.parametrize(
    "name, value",
    [
        ("text", b"x"),
        ("text", 12),
        ("x", float("nan")),
        ("x", "1"),
        ("y", None),
        ("color", -1),
        ("color", "red"),
    ]
    + [("color", 1 << 24), ("font", "font5x7")],
)
def test_a_bad_argument_changes_nothing(surface, name, value):
    rig, display = grey_panel(surface)
    with pytest.raises(ValueError, match=name + " must be"):
        display.draw_text(**{"text": "x", name: value})
    display.show()
    assert not lit(rig)
