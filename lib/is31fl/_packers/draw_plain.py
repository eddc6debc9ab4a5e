"""Scrolls and fades a picture on runtimes without viper. `draw_viper` gives the same bytes.

Each statement reads and stores whole pixels, and has no jump or call in it. A callback or a
thread therefore never finds half of a pixel changed.
"""


def scroll(picture: bytearray, right: int, down: int, line: int, height: int) -> None:
    """Move `height` rows of `line` bytes, `right` by bytes and `down` by rows.

    Either may be negative, and must leave some of the picture in sight.
    """
    count, rows = line - abs(right), height - abs(down)
    if not right:  # the rows are then one run
        count, rows = count * rows, 1
    distance = down * line + right
    first = max(down, 0) * line + max(right, 0)
    last = first + (rows - 1) * line
    # A row is read before it is overwritten.
    for at in range(last, first - 1, -line) if down > 0 else range(first, last + 1, line):
        picture[at : at + count] = picture[at - distance : at - distance + count]


def fade(picture: bytearray, keep: int, size: int) -> None:
    """Multiply each byte by `keep` / 256, rounding down. A pixel has `size` bytes: 1, 3 or 4."""
    p = picture
    if not keep:
        p[:] = bytes(len(p))
    elif size == 1:
        for at in range(len(p)):
            p[at] = p[at] * keep >> 8
    elif size == 3:
        for r in range(0, len(p), 3):
            g, b = r + 1, r + 2
            p[r], p[g], p[b] = p[r] * keep >> 8, p[g] * keep >> 8, p[b] * keep >> 8
    else:
        k = keep
        for r in range(0, len(p), 4):
            g, b, w = r + 1, r + 2, r + 3
            p[r], p[g], p[b], p[w] = p[r] * k >> 8, p[g] * k >> 8, p[b] * k >> 8, p[w] * k >> 8
