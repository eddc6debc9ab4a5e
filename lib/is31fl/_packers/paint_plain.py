"""The painter for runtimes without viper."""

from array import array

from .._core import ALL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .frame import Levels
    from .paint import Curve, Curves, Painter

_NO_LED = 0xFFFF
_PIECES = 16


def copy_spans(target: "Levels", source: "Levels", spans: "Sequence[int]", wide: bool) -> None:
    """Copy the levels in `spans`: pairs of a first LED and the one after the last, then 0, 0."""
    for span in range(0, len(spans) - 2, 2):
        first, end = spans[span], spans[span + 1]
        target[first:end] = source[first:end]  # type: ignore[assignment]


def times(a: int, b: int) -> int:
    """Return a * b / 2**24, rounded, for a and b up to 2**24. Viper needs no long integer."""
    return a * b + (1 << 23) >> 24


def make_curve(curves: "Curves", index: int, light: "Sequence[int]", curve: "Curve") -> None:
    """Fill one of the tables."""
    top, full, below, step = curve.top, curve.full, curve.below, curve.step
    # A level is `times(part, top) + 128 >> 8`.
    levels = [part * top + 0x8080_0000 >> 32 for part in light]
    if below:
        floors = [((part * full + 0x8080_0000 >> 32) * below + step - 1) // step for part in light]
        levels = list(map(max, levels, floors))
    if curve.least:
        levels[1:] = [level or 1 for level in levels[1:]]
    table = array("H", levels) if curves.wide else bytes(levels)
    curves.table[256 * index : 256 * index + 256] = table  # type: ignore[assignment]


def _from_rgb565(picture: bytes, at: int, color: int) -> int:
    """Return one colour of a pixel, stretched to 8 bits."""
    bits, shift = ((5, 11), (6, 5), (5, 0))[color]
    value = (picture[at] | picture[at + 1] << 8) >> shift << 8 - bits & 0xFF
    return value | value >> bits


def paint(painter: "Painter") -> None:
    """Bring the levels up to date with the picture."""
    painted, painter.painted = painter.painted, None
    if painted and painter.history is None:
        painter.history = History(painter)
    if painted and painter.history and painter.history.paint_changes(painter, painted):
        painter.painted = painter.history.old
    else:
        picture = bytes(painter.picture)  # another call may change the original meanwhile
        _paint_all(painter, picture)
        painter.painted = picture


def _paint_all(painter: "Painter", picture: bytes) -> None:
    table, tinted = painter.curves.table, painter.curves.tinted
    colors, spans = painter.rgb565, painter.spans
    for span in range(0, len(spans) - 2, 2):
        first, end = spans[span], spans[span + 1]
        sources = painter.sources[first:end]
        # A comprehension is the fastest loop that CircuitPython has: none of its C does look-ups.
        if colors:
            leds = zip(sources, painter.kinds[first:end])
            run = [table[256 * tinted * k + _from_rgb565(picture, at, colors[k])] for at, k in leds]
        elif tinted:
            run = [table[256 * k + picture[at]] for at, k in zip(sources, painter.kinds[first:end])]
        elif _in_order(painter, span):
            run = [table[value] for value in picture[sources[0] : sources[-1] + 1]]
        else:
            run = [table[picture[at]] for at in sources]
        levels = array("H", run) if painter.curves.wide else bytes(run)
        painter.levels[first:end] = levels  # type: ignore[assignment]


def _in_order(painter: "Painter", span: int) -> bool:
    """Whether a span's LEDs show consecutive bytes of the picture."""
    if span not in painter.in_order:
        sources = painter.sources[painter.spans[span] : painter.spans[span + 1]]
        painter.in_order[span] = list(sources) == list(range(sources[0], sources[-1] + 1))
    return painter.in_order[span]


class History:
    """One chip's part of the picture as it is and as it was, cut into pieces that compare in C."""

    def __init__(self, painter: "Painter") -> None:
        self._start, self._leds_at = _invert(painter)
        size = len(self._leds_at)
        self._picture = memoryview(painter.picture)[self._start : self._start + size]
        self._new, self.old = bytearray(size), bytearray(size)
        new, old, step = memoryview(self._new), memoryview(self.old), size // _PIECES + 1
        self._pieces = [
            (new[at : at + step], old[at : at + step], range(at, min(at + step, size)))
            for at in range(0, size, step)
        ]

    def paint_changes(self, painter: "Painter", painted: "bytes | bytearray") -> bool:
        """Paint the LEDs whose bytes have changed. Return False if painting all would be quicker."""
        new, old, leds_at = self._new, self.old, self._leds_at
        if painted is not old:
            old[ALL] = memoryview(painted)[self._start : self._start + len(old)]
        new[ALL] = self._picture
        changed = [places for ours, theirs, places in self._pieces if ours != theirs]
        if not leds_at or len(changed) > _PIECES // 2:
            return False
        table, levels = painter.curves.table, painter.levels
        kinds = painter.kinds if painter.curves.tinted else None
        for places in changed:
            for at in places:
                if new[at] != old[at] and (led := leds_at[at]) != _NO_LED:
                    levels[led] = table[256 * kinds[led] + new[at] if kinds else new[at]]
        old[ALL] = new
        return True


def _invert(painter: "Painter") -> "tuple[int, Sequence[int]]":
    """Return the first byte in use, and the LED for each from there, if each has just one."""
    spans, sources = painter.spans, painter.sources
    leds = [led for at in range(0, len(spans), 2) for led in range(spans[at], spans[at + 1])]
    used = [sources[led] for led in leds]
    # On a wall, a chip's part may be scattered so widely that the table would not be worth its RAM.
    if painter.rgb565 or not used or max(used) - min(used) >= 4 * len(used):
        return 0, ()
    start = min(used)
    leds_at = array("H", b"\xff\xff" * (max(used) + 1 - start))
    for led, at in zip(leds, used):
        if leds_at[at - start] != _NO_LED:
            return 0, ()
        leds_at[at - start] = led
    return start, leds_at
