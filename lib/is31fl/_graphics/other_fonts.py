"""Reads the three formats of font_to_py that the built-in fonts do not use."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .protocols import Bitmap, Font


def as_rows(font: "Font", bitmap: "Bitmap | None") -> "Bitmap":
    """Return a glyph as rows that start at the top bit of a byte, or a block if there is none."""
    if not bitmap or bitmap[0] is None:
        return _block(font.height(), font.max_width())
    data, height, width = bitmap
    hmap = bool(font.hmap())
    # The data is a run of lines, each padded to whole bytes: rows if hmap, and else columns.
    line_size, row_size = (width if hmap else height) + 7 >> 3, width + 7 >> 3
    flip = 0 if hmap == bool(font.reverse()) else 7  # where a line starts at the top bit
    rows = bytearray(height * row_size)
    for y in range(height):
        for x in range(width):
            line, at = (y, x) if hmap else (x, y)
            if data[line * line_size + (at >> 3)] >> (at & 7 ^ flip) & 1:
                rows[y * row_size + (x >> 3)] |= 0x80 >> (x & 7)
    return rows, height, width


def _block(height: int, width: int) -> "Bitmap":
    row = bytearray(width + 7 >> 3)
    for x in range(width - (width > 1)):  # which leaves a gap
        row[x >> 3] |= 0x80 >> (x & 7)
    return bytes(row) * height, height, width
