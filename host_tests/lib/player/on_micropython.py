"""Each kind of file on each kind of display, with the heap locked. It takes a scratch folder."""

import sys
import time

import micropython

from is31fl import Canvas, Layout, Pixels, Player
from support.rigs import make_rig

PATH = sys.argv[1] + "/film.ppm"
# Two pixels each: the kind, white and samples of a file, and their red, green and blue.
FILES = (
    (6, 255, b"\xff\x80\x08\x10\x20\xc0", ((255, 128, 8), (16, 32, 192))),
    (5, 255, b"\xff\x20", ((255, 255, 255), (32, 32, 32))),
    (6, 65535, b"\0\0\xff\xff\x80\x80\x10\x10\0\x7f\0\x81", ((0, 255, 128), (16, 0, 1))),
    (5, 15, b"\x03\xff", ((51, 51, 51), (255, 255, 255))),
)


def expected(display, color):
    if isinstance(display, Canvas):
        return display.rgb(*color)
    return {1: (max(color),) * 3, 3: color, 4: color + (0,)}[display.layout.colors]


def check(display, kind, white, samples, colors):
    with open(PATH, "wb") as file:
        for delay in 1, 10, 1:
            file.write(b"P%d\n# delay %d ms\n2 1\n%d\n" % (kind, delay, white) + samples)
    with Player(display, PATH) as player:
        for _ in range(3):
            player.step()
        display.fill(0xFF)
        drawn = 0
        micropython.heap_lock()
        while drawn < 4:
            drawn += player.update()
            time.sleep_ms(1)
        player.step()
        micropython.heap_unlock()
    assert [display.pixel(x, 0) for x in (0, 1)] == [expected(display, each) for each in colors]


def refusal(display, data):
    with open(PATH, "wb") as file:
        file.write(data)
    try:
        Player(display, PATH)
    except ValueError as error:
        return str(error)


chip = make_rig("IS31FL3237").chip
cases = 0
for make in Canvas, Pixels:
    for order in None, "RGB", "RGBW":
        display = make(Layout(chip, order, sinks=range(2 * len(order or "-"))))
        for case in FILES:
            check(display, *case)
            cases += 1
assert refusal(display, b"P5 2 1 255 a").endswith("is cut short: the file lacks 1 of its bytes")
assert refusal(display, b"P5 2 # 1").endswith("is cut short in its header")
assert refusal(display, b"P5 1 2 255 ab").endswith("convert it with --size 2x1")
assert refusal(display, b"\x89PNG").endswith("convert pictures with is31fl-image")
print(cases)
