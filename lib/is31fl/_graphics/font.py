"""Packs a font that is drawn in its source into one byte a row, and serves it as font_to_py does.

The drawing is lists of short strings, one for each row of each glyph. MicroPython stores equal
short strings once and frees the lists after the import, so little but the packed bytes stays in
RAM. One list for a whole font would overflow CircuitPython's stack.
"""

from .._core import const

_FIRST = const(32)
_LAST = const(126)


class Font:
    """Each band holds glyphs side by side. In all: ASCII 32 to 126, then a placeholder."""

    def __init__(self, height: int, bands: "list[list[str]]") -> None:
        self._height = height
        self._width = len(bands[0][0]) + 1  # font_to_py counts the gap after a glyph as part of it
        packed = bytearray()
        for rows in bands:
            across = len(rows) // height
            for column in range(across):
                for row in rows[column::across]:
                    bits = int(row.replace(".", "0").replace("#", "1"), 2)
                    packed.append(bits << 8 - len(row))
        self._glyphs = memoryview(bytes(packed))

    def height(self) -> int:
        return self._height

    baseline = height  # nothing hangs below the line

    def max_width(self) -> int:
        return self._width

    def hmap(self) -> bool:
        return True

    def reverse(self) -> bool:
        return False

    def monospaced(self) -> bool:
        return True

    def min_ch(self) -> int:
        return _FIRST

    def max_ch(self) -> int:
        return _LAST

    def get_ch(self, character: str) -> "tuple[memoryview, int, int]":
        """Return a character's rows, height and width, or the placeholder's."""
        code = ord(character)
        at = ((code if _FIRST <= code <= _LAST else _LAST + 1) - _FIRST) * self._height
        return self._glyphs[at : at + self._height], self._height, self._width
