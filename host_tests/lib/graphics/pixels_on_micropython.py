"""Run one check of Pixels under MicroPython: pixels_on_micropython.py CHECK KERNELS."""

import sys

import framebuf
import micropython

from is31fl import Layout, Pixels
from is31fl._graphics import picture
from is31fl._packers import draw_plain
from lib.graphics import overlaps
from lib.graphics.helpers import Dice
from support.rigs import VirtualTime, make_rig

WIDTH, HEIGHT = 7, 5


def each_kind():
    for order in None, "RGB", "RGBW":
        chip = make_rig("IS31FL3758", "spi", rows=HEIGHT).chip
        yield Pixels(Layout(chip, order, sinks=range(WIDTH * len(order or "W"))))


def as_framebuf():
    """The real framebuf draws the same in GS8, once for each part of a colour."""
    dice = Dice(1)

    def near(size):
        return dice.below(3 * size) - size

    for pixels in each_kind():
        planes = [bytearray(len(pixels)) for _ in range(pixels.bpp)]
        images = [framebuf.FrameBuffer(plane, WIDTH, HEIGHT, framebuf.GS8) for plane in planes]
        for turn in range(3000):
            color = tuple(dice.bytes(pixels.bpp))
            place = near(WIDTH), near(HEIGHT), near(WIDTH), near(HEIGHT)
            name, before, after = (
                ("line", place, ()),
                ("rect", place, ()),
                ("line", [at * 3 // 2 for at in place], ()),
                ("rect", place, (True,)),
                ("scroll", (dice.below(17) - 8, dice.below(13) - 6), None),
            )[turn % 5]
            for target, ink in zip([pixels] + images, (color,) + color):
                getattr(target, name)(*(tuple(before) + (() if after is None else (ink,) + after)))
            assert list(pixels) == list(zip(*planes)), (name, before, after)


def heap():
    for pixels in each_kind():
        frame = bytearray(b"\x80" * (len(pixels) * pixels.layout.colors))
        pixels.fill((128, 1, 2))
        micropython.heap_lock()
        try:
            pixels.load(frame)
            pixels.scroll(-1, 0)
            pixels.scroll(2, 1)
            pixels.fade(64)
        finally:
            micropython.heap_unlock()
        assert set(pixels) == {(96,) * pixels.bpp}


class Callback:
    """Is scheduled again and again, so it runs wherever a timer's could. It draws just once."""

    def __init__(self, pixels, name, wait):
        self.pixels, self.name, self.wait, self.on = pixels, name, wait, True

    def run(self, _):
        if self.on:
            self.wait -= 1
            if self.wait:
                micropython.schedule(self.run, None)
            else:
                overlaps.call(self.name, self.pixels, overlaps.INNER)


def scheduled():
    for order in "RGB", "RGBW":
        pixels = overlaps.small(order)
        whole, cases = overlaps.whole_colors(pixels), 0
        for outer in overlaps.CALLS:
            for inner in overlaps.CALLS:
                for wait in range(1, 1000):
                    overlaps.call("fill", pixels, overlaps.OLD)
                    callback = Callback(pixels, inner, wait)
                    micropython.schedule(callback.run, None)
                    overlaps.call(outer, pixels, overlaps.OUTER)
                    callback.on = False
                    assert set(pixels) <= whole, (outer, inner, wait, list(pixels))
                    if callback.wait:
                        break
                    cases += 1
        assert cases > 5 * len(overlaps.CALLS) ** 2, cases


def main(check, kernels):
    assert picture.kernels.__name__.endswith("_viper")
    if kernels == "plain":
        picture.kernels = draw_plain
    with VirtualTime():
        globals()[check]()
    print("done")


main(*sys.argv[1:])
