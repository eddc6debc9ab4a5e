"""A backlight follows an image: three IS31FL3749s in cascade give 24 x 12 zones. MicroPython.

The image is a moon that crosses a skyline. Put your LCD's picture in its place, in grey and at
this size. The loops over pixels and zones are viper, since plain Python is far too slow for video.
"""

import sys
import time

import framebuf
import micropython
import wiring
from micropython import const

from is31fl import Canvas

COLUMNS = const(24)
ROWS = const(12)
ZONE = const(8)  # image pixels along each side of a zone
WIDTH = const(COLUMNS * ZONE)
HEIGHT = const(ROWS * ZONE)
FALL = const(8)  # the most that a zone loses in one frame, of 255
FRAME_MS = const(20)
BRIGHTNESS = 0.6  # the viewer's setting
LIMIT_MA = 500

if sys.implementation.name != "micropython":  # the simulator runs viper as plain Python

    class micropython:  # type: ignore[no-redef]
        viper = staticmethod(lambda function: function)

    ptr8 = bytearray


@micropython.viper
def measure(image: ptr8, needs: ptr8):
    """The brightest pixel alone would glare, and the mean alone would dull the highlights."""
    for zone in range(COLUMNS * ROWS):
        at = zone // COLUMNS * ZONE * WIDTH + zone % COLUMNS * ZONE
        peak = 0
        total = 0
        for _ in range(ZONE):
            end = at + ZONE
            while at < end:
                value = image[at]
                total += value
                if value > peak:
                    peak = value
                at += 1
            at += WIDTH - ZONE
        needs[zone] = (peak + total // (ZONE * ZONE)) // 2


@micropython.viper
def follow(needs: ptr8, zones: ptr8):
    """A zone rises at once, but falls slowly, or it would flicker as things move.

    It also takes half of what its neighbours need, so that a highlight's edge is evenly lit.
    """
    for zone in range(COLUMNS * ROWS):
        column = zone % COLUMNS
        beside = 0
        if column > 0:
            beside = needs[zone - 1]
        if column < COLUMNS - 1 and needs[zone + 1] > beside:
            beside = needs[zone + 1]
        if zone >= COLUMNS and needs[zone - COLUMNS] > beside:
            beside = needs[zone - COLUMNS]
        if zone < COLUMNS * (ROWS - 1) and needs[zone + COLUMNS] > beside:
            beside = needs[zone + COLUMNS]
        level = needs[zone]
        if level < beside >> 1:
            level = beside >> 1
        if level < zones[zone] - FALL:
            level = zones[zone] - FALL
        zones[zone] = level


def draw_scene(image: framebuf.FrameBuffer, moon_x: int) -> None:
    image.fill(0)
    image.ellipse(moon_x, 28, 18, 18, 255, True)
    for at, height in enumerate((16, 32, 21, 40, 13, 27, 35, 19)):
        image.fill_rect(24 * at, HEIGHT - height, 24, height, 70)


pixels = bytearray(WIDTH * HEIGHT)
scene = framebuf.FrameBuffer(pixels, WIDTH, HEIGHT, framebuf.GS8)
needs = bytearray(COLUMNS * ROWS)

# The limit needs R_ISET. 1 kilohm gives the full 60 mA, so as a guess it errs on the safe side.
r_iset = wiring.SETTINGS.get("r_iset", 1000)
chips = wiring.open_chip("IS31FL3749", chips=3, rows=4, bits=16, r_iset=r_iset)

with Canvas(chips, brightness=BRIGHTNESS, dimming="current", power_limit_ma=LIMIT_MA) as backlight:
    while True:
        for moon_x in range(-18, WIDTH + 18):
            started = time.ticks_ms()
            draw_scene(scene, moon_x)
            measure(pixels, needs)
            follow(needs, backlight.buffer)  # type: ignore[arg-type]
            backlight.show()
            time.sleep(max(0, FRAME_MS - time.ticks_diff(time.ticks_ms(), started)) / 1000)
