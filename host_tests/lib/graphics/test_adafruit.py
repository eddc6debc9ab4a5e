"""Adafruit's own packages, drawing on Pixels."""

import random
import time
from importlib import import_module

import pytest

from is31fl import Layout, Pixels
from is31fl_sim import shim
from lib.graphics.helpers import dots
from support.rigs import make_rig

WIDTH, HEIGHT = 5, 4
COUNT = WIDTH * HEIGHT
BLACK, AMBER = (0, 0, 0), (200, 100, 0)


class Panel:
    def __init__(self):
        self.rig = make_rig("IS31FL3758", "spi", rows=HEIGHT)
        self.pixels = Pixels(Layout(self.rig.chip, "GRB", sinks=range(3 * WIDTH)), gamma=1)

    def colors(self):
        """What the model shows, as (r, g, b) in reading order."""
        rows = self.rig.model.levels()
        return [(r[3 * x + 1], r[3 * x], r[3 * x + 2]) for r in rows for x in range(WIDTH)]

    def where(self, color):
        return {(at % WIDTH, at // WIDTH) for at, got in enumerate(self.colors()) if got == color}

    def play(self, animation, frames):
        """Return what the model shows after each frame, a tenth of a second apart."""
        shown = []
        for _ in range(frames):
            assert animation.animate()
            shown.append(self.colors())
            time.sleep(0.1)
        return shown


@pytest.fixture
def panel():
    random.seed(1)
    with shim.install():
        yield Panel()


def effect(module, name):
    return getattr(import_module("adafruit_led_animation.animation." + module), name)


def test_rainbow(panel):
    rainbow = effect("rainbow", "Rainbow")(panel.pixels, 0.01, period=1)
    frames = panel.play(rainbow, 12)
    wheel = [tuple(color.to_bytes(3, "big")) for color in rainbow.colors] * 2
    runs = [wheel[start : start + COUNT] for start in range(256)]
    assert frames[0][0] == (255, 0, 0)
    assert len({runs.index(frame) for frame in frames}) >= 10


def test_comet(panel):
    comet = effect("comet", "Comet")(panel.pixels, 0.01, AMBER, tail_length=3)
    for head, frame in enumerate(panel.play(comet, COUNT + 1)[3:], 2):
        tail = [red for red, _, _ in frame[head - 2 : head + 1]]
        assert tail == [10, 73, 136]  # 5%, 37% and 68%
        assert frame.count(BLACK) == COUNT - 3


def test_pulse(panel):
    frames = panel.play(effect("pulse", "Pulse")(panel.pixels, 0.01, AMBER, period=1), 11)
    assert all(len(set(frame)) == 1 for frame in frames)
    reds = [frame[0][0] for frame in frames]
    assert reds == pytest.approx([0, 40, 80, 120, 160, 200, 160, 120, 80, 40, 0], abs=2)


def test_sparkle(panel):
    frames = panel.play(effect("sparkle", "Sparkle")(panel.pixels, 0.01, AMBER), 10)
    embers = [frame.count((50, 25, 0)) for frame in frames]
    assert embers[0] == 1 and embers[-1] > 4
    assert frames[-1].count(BLACK) == COUNT - embers[-1]


def test_chase(panel):
    chase = effect("chase", "Chase")(panel.pixels, 0.01, AMBER, size=2, spacing=3)
    for shift, frame in enumerate(panel.play(chase, 6)):
        assert frame == [AMBER if (at - shift) % 5 < 2 else BLACK for at in range(COUNT)]


@pytest.mark.parametrize("through_a_grid", [False, True])
def test_rain(panel, through_a_grid):
    grid = panel.pixels
    if through_a_grid:
        grid = import_module("adafruit_led_animation.grid").PixelGrid(
            grid, WIDTH, HEIGHT, alternating=False
        )
    rain = effect("grid_rain", "Rain")(grid, 0.01, AMBER, length=2)
    panel.play(rain, 2)
    [(x, top)] = panel.where(AMBER)
    assert top == 0
    for y in range(1, HEIGHT):
        panel.play(rain, 1)
        assert panel.where(AMBER) == {(x, y - 1), (x, y)}


def test_matrix_rain_needs_the_faint_colour_that_the_manual_gives(panel):
    matrix_rain = effect("grid_rain", "MatrixRain")
    with pytest.raises(ValueError, match="from 0 to 255"):
        panel.play(matrix_rain(panel.pixels, 0.01), 2)
    frames = panel.play(matrix_rain(panel.pixels, 0.01, color=(0, 2, 0)), 20)
    assert 100 < max(green for frame in frames for _, green, _ in frame) <= 200


def test_pixel_framebuf(panel):
    frame = import_module("adafruit_pixel_framebuf").PixelFramebuffer(
        panel.pixels, WIDTH, HEIGHT, alternating=False
    )
    frame.fill(0x000010)
    frame.rect(1, 0, 4, 3, 0xC86400)
    frame.pixel(0, 3, 0x010203)
    frame.display()
    assert panel.where(AMBER) == dots(".#### .#..# .#### .....")
    assert panel.where((1, 2, 3)) == {(0, 3)}
    assert len(panel.where((0, 0, 16))) == 9
