"""Scrolls and fades a picture on runtimes without viper. `draw_viper` gives the same bytes.

Each store is of whole pixels, so a callback or a thread never finds half of one changed.
"""

_TRIES = 8  # a timer that never stops drawing must not keep a scroll from ending


def scroll(picture: bytearray, right: int, down: int, line: int) -> None:
    """Move rows of `line` bytes, `right` by bytes and `down` by rows.

    Either may be negative, and must leave some of the picture in sight.
    """
    if right and down:
        # Each row goes to another, so what a callback drew between two moves could be lost.
        for _ in range(_TRIES):
            before, after = picture[:], picture[:]
            _move_rows(after, right, down, line)
            picture[:] = (picture, after)[(untouched := picture == before)]
            if untouched:
                return
    _move_rows(picture, right, down, line)


def _move_rows(picture: bytearray, right: int, down: int, line: int) -> None:
    count, rows = line - abs(right), len(picture) // line - abs(down)
    if not right:  # the rows are then one run
        count, rows = count * rows, 1
    distance = down * line + right
    first = max(down, 0) * line + max(right, 0)
    last = first + (rows - 1) * line
    # A row is read before it is overwritten.
    for at in range(last, first - 1, -line) if down > 0 else range(first, last + 1, line):
        picture[at : at + count] = picture[at - distance : at - distance + count]


def _scaled(values: bytearray, keep: int) -> bytes:
    """Multiply all the bytes as one long integer, which is far quicker than a loop."""
    count = len(values)
    # Taken alone, every second byte has room above it for its own product.
    whole = int.from_bytes(values, "little")
    mask = int.from_bytes(b"\xff\0" * (count + 1 >> 1), "little")
    even, odd = (whole & mask) * keep >> 8 & mask, (whole >> 8 & mask) * keep >> 8 & mask
    return (odd << 8 | even).to_bytes(count, "little")


def fade(picture: bytearray, keep: int, size: int) -> None:
    """Multiply each byte by `keep` / 256, rounding down. A pixel has `size` bytes."""
    if not keep:
        picture[:] = bytes(len(picture))
        return
    before = picture[:]
    after = _scaled(before, keep)
    found, picture[:] = picture[:], after
    if found != before:
        # Another call drew meanwhile. Fade its work instead, where nothing newer has been drawn.
        instead = _scaled(found, keep)
        for at in range(0, len(picture), size):
            if picture[at : at + size] == after[at : at + size] != instead[at : at + size]:
                picture[at : at + size] = instead[at : at + size]
