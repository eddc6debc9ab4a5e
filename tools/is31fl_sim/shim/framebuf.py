"""MicroPython's ``framebuf`` in plain Python: the same pixels, but a font of its own."""

from operator import index
from typing import TYPE_CHECKING

from . import _font, _shapes
from ._surface import GS2_HMSB, GS4_HMSB, GS8, MONO_HLSB, MONO_HMSB, MONO_VLSB, RGB565, Surface

if TYPE_CHECKING:
    from typing_extensions import Buffer

__all__ = [
    "GS2_HMSB",
    "GS4_HMSB",
    "GS8",
    "MONO_HLSB",
    "MONO_HMSB",
    "MONO_VLSB",
    "MVLSB",
    "RGB565",
    "FrameBuffer",
]

MVLSB = MONO_VLSB

# The direction of each quadrant, in the order of the bits in ellipse()'s mask.
_QUADRANTS = ((1, -1), (-1, -1), (-1, 1), (1, 1))


class FrameBuffer:
    """Draws into ``buffer``.

    Like the built-in class, it takes only integers and no keywords, has no attribute for a
    subclass to collide with, and never calls a method that a subclass may have overridden.
    """

    def __init__(
        self, buffer: "Buffer", width: int, height: int, format: int, stride: int | None = None, /
    ) -> None:
        self.__surface = Surface(buffer, width, height, format, stride)
        if self.__surface.data.readonly:
            raise TypeError("object with writable buffer protocol required")

    def fill(self, c: int, /) -> None:
        """Set every pixel."""
        surface = self.__surface
        surface.fill(0, 0, surface.width, surface.height, index(c))

    def pixel(self, x: int, y: int, /, *c: int) -> int | None:
        """Set a pixel if a colour is given; otherwise return its colour, or None off the edge."""
        x, y = index(x), index(y)
        if c:
            self.__surface.set(x, y, *map(index, c))
        elif self.__surface.contains(x, y):
            return self.__surface.get(x, y)
        return None

    def hline(self, x: int, y: int, w: int, c: int, /) -> None:
        """Draw ``w`` pixels to the right."""
        FrameBuffer.fill_rect(self, x, y, w, 1, c)

    def vline(self, x: int, y: int, h: int, c: int, /) -> None:
        """Draw ``h`` pixels downwards."""
        FrameBuffer.fill_rect(self, x, y, 1, h, c)

    def line(self, x1: int, y1: int, x2: int, y2: int, c: int, /) -> None:
        """Draw a line, both ends included."""
        x1, y1, x2, y2, c = map(index, (x1, y1, x2, y2, c))
        for x, y in _shapes.line((x1, y1), (x2, y2)):
            self.__surface.set(x, y, c)

    def fill_rect(self, x: int, y: int, w: int, h: int, c: int, /) -> None:
        """Draw a filled rectangle."""
        self.__surface.fill(*map(index, (x, y, w, h, c)))

    def rect(self, x: int, y: int, w: int, h: int, c: int, f: object = False, /) -> None:
        """Draw a rectangle, filled if ``f``."""
        sides = [(x, y, w, 1), (x, y + h - 1, w, 1), (x, y, 1, h), (x + w - 1, y, 1, h)]
        for area in [(x, y, w, h)] if f else sides:
            FrameBuffer.fill_rect(self, *area, c)

    def ellipse(
        self, x: int, y: int, xr: int, yr: int, c: int, f: object = False, m: int = 0b1111, /
    ) -> None:
        """Draw an ellipse, filled if ``f``. Bits of ``m`` pick quadrants, from the top right."""
        x, y, xr, yr, c, m = map(index, (x, y, xr, yr, c, m))
        quadrants = [signs for bit, signs in enumerate(_QUADRANTS) if m >> bit & 1]
        for dx, dy in _shapes.quarter_ellipse(xr, yr):
            for x_sign, y_sign in quadrants:
                for distance in range(dx + 1) if f else (dx,):
                    self.__surface.set(x + x_sign * distance, y + y_sign * dy, c)

    def poly(self, x: int, y: int, coords: "Buffer", c: int, f: object = False, /) -> None:
        """Draw the polygon whose corners, from (x, y), are in an array; filled if ``f``."""
        x, y, c = map(index, (x, y, c))
        values = [index(value) for value in memoryview(coords)]
        corners = list(zip(values[::2], values[1::2]))
        for dx, dy in (_shapes.filled_polygon if f else _shapes.polygon_outline)(corners):
            self.__surface.set(x + dx, y + dy, c)

    def scroll(self, xstep: int, ystep: int, /) -> None:
        """Shift the contents. What they move away from keeps its colour."""
        xstep, ystep = index(xstep), index(ystep)
        surface = self.__surface
        moved = [
            (x + xstep, y + ystep, surface.get(x, y))
            for y in range(surface.height)
            for x in range(surface.width)
        ]
        for pixel in moved:
            surface.set(*pixel)

    def blit(
        self,
        fbuf: "FrameBuffer | tuple | list",
        x: int,
        y: int,
        key: int = -1,
        palette: "FrameBuffer | tuple | list | None" = None,
        /,
    ) -> None:
        """Copy ``fbuf`` to (x, y) through ``palette``, leaving out what then equals ``key``.

        Each is a FrameBuffer, or a tuple or list of the arguments to make one.
        """
        x, y, key = map(index, (x, y, key))
        target, source = self.__surface, FrameBuffer.__source(fbuf)
        colours = None if palette is None else FrameBuffer.__source(palette)
        for row in range(max(0, -y), min(source.height, target.height - y)):
            for column in range(max(0, -x), min(source.width, target.width - x)):
                colour = source.get(column, row)
                if colours is not None:
                    if colour >= colours.width:  # a board would read beyond the palette
                        raise ValueError(f"the palette has no colour {colour}")
                    colour = colours.get(colour, 0)
                if colour != key:
                    target.set(x + column, y + row, colour)

    def text(self, s: str | bytes, x: int, y: int, c: int = 1, /) -> None:
        """Draw 8 x 8 pixels for each byte of the text in UTF-8, as far as its first NUL."""
        if not isinstance(s, (str, bytes)):
            raise TypeError(f"can't convert '{type(s).__name__}' object to str implicitly")
        x, y, c = map(index, (x, y, c))
        data = s.encode() if isinstance(s, str) else s
        for number, byte in enumerate(data.partition(b"\0")[0]):
            left = x + number * _font.SIZE
            if -_font.SIZE < left < self.__surface.width:
                for dx, dy in _font.dots(byte):
                    self.__surface.set(left + dx, y + dy, c)

    @staticmethod
    def __source(source: object) -> Surface:
        if isinstance(source, FrameBuffer):
            return source.__surface
        if not isinstance(source, (tuple, list)):
            raise TypeError(f"expected a FrameBuffer, a tuple or a list, not {source!r}")
        if len(source) not in (4, 5):
            raise ValueError("expected (buffer, width, height, format) and perhaps a stride")
        return Surface(*source)
