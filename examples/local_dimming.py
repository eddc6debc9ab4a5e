"""A backlight follows an image: three IS31FL3749s in cascade give 24 x 12 zones. MicroPython.

The image is a moon that crosses a skyline. Put the picture on your LCD in its place.
"""

import time

import framebuf
import wiring

from is31fl import Canvas

ZONE = 3  # image pixels along each side of a zone
WIDTH, HEIGHT = 24 * ZONE, 12 * ZONE

pixels = bytearray(WIDTH * HEIGHT)
image = framebuf.FrameBuffer(pixels, WIDTH, HEIGHT, framebuf.GS8)


def draw_image(moon_x: int) -> None:
    image.fill(0)
    image.ellipse(moon_x, 10, 7, 7, 255, True)
    for at, height in enumerate((6, 12, 8, 15, 5, 10, 13, 7)):
        image.fill_rect(9 * at, HEIGHT - height, 9, height, 70)


def zone_level(x: int, y: int) -> int:
    """The brightest pixel alone would glare, and the mean alone would dull the highlights."""
    zone = bytearray()
    for row in range(y * ZONE, (y + 1) * ZONE):
        start = row * WIDTH + x * ZONE
        zone += pixels[start : start + ZONE]
    return (max(zone) + sum(zone) // len(zone)) // 2


with Canvas(wiring.open_chip("IS31FL3749", chips=3, rows=4, bits=16)) as backlight:
    while True:
        for moon_x in range(-7, WIDTH + 7):
            draw_image(moon_x)
            for y in range(backlight.height):
                for x in range(backlight.width):
                    backlight.pixel(x, y, zone_level(x, y))
            backlight.show()
            time.sleep(0.05)
