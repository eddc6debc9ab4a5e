import pytest

import is31fl
from is31fl import Layout
from is31fl_sim.shim import framebuf
from lib.graphics import checks
from lib.graphics.helpers import display_of, dots, grey_panel, lit
from support.rigs import make_rig


@pytest.fixture
def rig():
    return make_rig("IS31FL3758", "spi")


def test_a_bare_chip_is_a_grey_grid(rig):
    canvas = is31fl.Canvas(rig.chip)
    assert (canvas.width, canvas.height, canvas.mode) == (40, 9, framebuf.GS8)
    canvas.pixel(39, 8, 128)
    assert rig.bus.transfers == 0
    canvas.show()
    assert lit(rig) == {(39, 8): 56}  # 255 * (128 / 255) ** 2.2


@pytest.mark.parametrize(
    "color, levels",
    [
        (0xF800, [255, 0, 0]),
        (0x07E0, [0, 255, 0]),
        (0x001F, [0, 0, 255]),
        (0x8410, [132, 130, 132]),
        (0x0821, [8, 4, 8]),
    ],
)
def test_a_colour_layout_is_rgb565(rig, color, levels):
    canvas = display_of("Canvas", Layout(rig.chip, "RGB"))
    assert canvas.mode == framebuf.RGB565
    canvas.pixel(1, 2, color)
    canvas.show()
    assert rig.model.levels()[2][3:6] == levels


def test_white_leds_are_left_alone(rig):
    canvas = display_of("Canvas", Layout(rig.chip, "WRGB", sinks=range(4), rows=[0]))
    rig.chip[0, 0] = 7
    canvas.fill(0xF81F)
    canvas.show()
    assert lit(rig) == {(0, 0): 7, (1, 0): 255, (3, 0): 255}


def test_rgb(rig):
    assert is31fl.Canvas.rgb(255, 128, 8) == 0b11111_100000_00001
    assert is31fl.Canvas(rig.chip).rgb(10, 200, 30) == 200
    for canvas in is31fl.Canvas, is31fl.Canvas(rig.chip):
        with pytest.raises(ValueError, match="green"):
            canvas.rgb(0, 256, 0)


def test_rgb_takes_one_packed_colour(rig):
    assert is31fl.Canvas.rgb(0xFF8008) == 0b11111_100000_00001
    assert is31fl.Canvas(rig.chip).rgb(0x0AC81E) == 200
    for wrong, name in ((1 << 24,), "0xRRGGBB"), ((-1,), "0xRRGGBB"), ((1, 2), "blue"):
        with pytest.raises(ValueError, match=name + " must be"):
            is31fl.Canvas.rgb(*wrong)


@pytest.mark.parametrize("order", [None, "RGB"])
def test_text_is_white_unless_told_and_takes_float_positions(rig, order):
    canvas = is31fl.Canvas(Layout(rig.chip, order))
    canvas.text("Hi", 1.7, 0.5)
    drawn = bytes(canvas.buffer)
    assert set(drawn) == {0, 255}
    canvas.text("Hi", 1, 0, 0)
    assert not any(canvas.buffer)


def test_drawing_off_each_edge_is_clipped():
    rig, canvas = grey_panel("Canvas", 5, 4)
    for x, y in (-2, -2), (4, -2), (-2, 3), (4, 3):
        canvas.fill_rect(x, y, 3, 3, 255)
    canvas.hline(-9, 1, 99, 255)
    canvas.pixel(5, 2, 255)
    canvas.show()
    assert set(lit(rig)) == dots("#...# ##### ..... #...#")


def test_the_buffer_is_the_picture_and_cannot_be_resized():
    rig, canvas = grey_panel("Canvas", 3, 2)
    canvas.buffer[4] = 9
    with pytest.raises(ValueError):
        canvas.buffer[:] = b"\x01"
    canvas.show()
    assert canvas.pixel(1, 1) == 9 and lit(rig) == {(1, 1): 9}


def test_a_writer_blits_through_the_palette():
    checks.writer_blit()
