"""Fonts: how the built-in ones are packed, and how any is made ready for a display."""

from .._core import const
from .._core.checks import invalid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterable

    from .protocols import Bitmap, Font, Glyph, Surface

_LIT = const(35)  # "#"
_MOST_GLYPHS = const(96)  # that a Face keeps, as a font may have thousands


class Art:
    """Glyphs that are drawn in a source file, kept as a byte for each row.

    They come as bands of glyphs side by side, each a list of short strings. MicroPython stores
    equal short strings once and frees the lists after the import, so little but the bytes stays in
    RAM. One list for a whole font would overflow CircuitPython's stack.
    """

    def __init__(self, height: int, bands: "list[list[str]]") -> None:
        self._height = height
        self._width = len(bands[0][0])
        distinct: "set[str]" = set()  # few of the rows differ, and reading one is slow
        for band in bands:
            distinct.update(band)
        byte_of = {}
        for row in distinct:
            byte, bit = 0, 0x80
            for dot in row.encode():  # a board is slow to make a str, even of one character
                if dot == _LIT:
                    byte |= bit
                bit >>= 1
            byte_of[row] = byte
        self._bands = []
        for band in bands:
            self._bands.append(bytes(map(byte_of.get, band)))  # type: ignore[arg-type]

    def get_ch(self, index: int) -> "tuple[memoryview, int, int]":
        """Return a glyph as font_to_py does, which counts the gap after it as part of it."""
        height = self._height
        number, column = divmod(index, len(self._bands[0]) // height)
        band, rows = self._bands[number], bytearray(height)
        for y in range(height):
            rows[y] = band[y * len(band) // height + column]
        return memoryview(bytes(rows)), height, self._width + 1


def codes_of(text: str) -> "Iterable[int]":
    """Check a text, and return its code points."""
    if not isinstance(text, str):
        raise invalid("text", text, "a string")
    # A board is far quicker to step through bytes than through a str.
    utf8 = text.encode("utf-8", "surrogatepass")
    return utf8 if len(utf8) == len(text) else map(ord, text)


def _default_font(rows: int) -> "Font":
    if rows >= 7:
        from .. import font5x7

        return font5x7
    from .. import font3x5

    return font3x5


class Face:
    """A font, whose glyphs are kept as one display draws them. None is the default font."""

    def __init__(self, surface: "Surface", font: "Font | None") -> None:
        self._font = font = _default_font(surface.height) if font is None else font
        for name in ("height", "max_width", "hmap", "reverse", "get_ch"):
            if not callable(getattr(font, name, None)):
                raise invalid("font", font, "a font_to_py module, such as font5x7")
        self._surface = surface
        self.height = font.height()
        self.known: "dict[int, Glyph]" = {}  # by code point

    def glyph(self, code: int) -> "Glyph":
        glyph = self.known.get(code)
        if not glyph:
            rows, height, width = self._bitmap(chr(code))
            glyph = (self._surface.image(rows, width, height) if width and height else None), width
            if len(self.known) >= _MOST_GLYPHS:
                self.known.clear()
            self.known[code] = glyph
        return glyph

    def _bitmap(self, character: str) -> "Bitmap":
        """Return a glyph whose rows start at the top bit of a byte."""
        font = self._font
        try:
            bitmap: "Bitmap | None" = font.get_ch(character)
        except (LookupError, ValueError):
            bitmap = None
        if bitmap and bitmap[0] is not None and font.hmap() and not font.reverse():
            return bitmap
        from .other_fonts import as_rows

        return as_rows(font, bitmap)
