"""Under MicroPython: text_viper gives text_plain's bytes, and stays inside its planes."""

from is31fl._graphics.picture import Picture
from is31fl._graphics.pixels_surface import PixelsSurface
from is31fl._packers import text_plain, text_viper
from lib.packers.guarded import compare, noise


class Pen:
    """It is its own picture, of one plane."""

    tinted = True
    ink, level = b"\x11\x22\x33\x44", 0x55

    def __init__(self, plane, size, width, height):
        self.picture, self.planes = self, ((plane, size),)
        self.width, self.height, self.ink = width, height, Pen.ink[: max(size, 3)]


def check(shape, name, *arguments):
    size, width, height = shape
    plane = bytearray(noise(size * width * height))

    def call(twin, target):
        getattr(twin, name)(Pen(target, *shape), *arguments)

    return compare(text_viper, text_plain, plane, call)


def main():
    cases = 0
    for size in 1, 3, 4:
        for width, height in (1, 1), (2, 5), (12, 4):
            shape, picture = (size, width, height), Picture(width, height, size)
            for wide, high in (1, 1), (4, 3), (10, 6):
                rows = noise(high * (wide + 7 >> 3))
                image = PixelsSurface(picture, picture).image(rows, wide, high)
                for x in range(1 - wide, width):
                    for y in range(-high, height + 1):
                        cases += check(shape, "stamp", image, x, y)
            for left in range(width):
                for right in range(left, width + 1):
                    cases += check(shape, "fill", left, right)
    print(cases)


main()
