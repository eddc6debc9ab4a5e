"""The painter for runtimes without viper."""

from array import array

from .frame_plain import changes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .frame import Levels
    from .paint import Curve, Curves, Painter

_NO_LED = 0xFFFF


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
    picture = bytes(painter.picture)  # another call may change the original meanwhile
    if not (painted and _paint_changes(painter, picture, painted)):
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


def _paint_changes(painter: "Painter", picture: bytes, painted: bytes) -> bool:
    """Paint the LEDs whose bytes have changed. Return False if painting all would be quicker."""
    if picture == painted:
        return True
    if painter.rgb565:
        return False
    if painter.leds_at is None:
        _invert(painter)
    leds_at, start = painter.leds_at, painter.first_source
    if not leds_at:
        return False
    end = start + len(leds_at)
    changed = changes(picture[start:end], painted[start:end])
    if changed.count(b"\0") < len(changed) * 7 // 8:
        return False
    table, levels = painter.curves.table, painter.levels
    kinds = painter.kinds if painter.curves.tinted else None
    while changed := changed.lstrip(b"\0"):
        at = end - len(changed)
        led = leds_at[at - start]
        if led != _NO_LED:
            levels[led] = table[(256 * kinds[led] if kinds else 0) + picture[at]]
        changed = changed[1:]
    return True


def _invert(painter: "Painter") -> None:
    """Find the LED for each byte of the picture. There is no such table if LEDs share one."""
    spans, sources = painter.spans, painter.sources
    leds = [led for at in range(0, len(spans), 2) for led in range(spans[at], spans[at + 1])]
    used = [sources[led] for led in leds]
    painter.leds_at = ()
    # On a wall, a chip's part may be scattered so widely that the table would not be worth its RAM.
    if used and max(used) - min(used) < 4 * len(used):
        painter.first_source = start = min(used)
        leds_at = array("H", b"\xff\xff" * (max(used) + 1 - start))
        for led, at in zip(leds, used):
            if leds_at[at - start] != _NO_LED:
                return
            leds_at[at - start] = led
        painter.leds_at = leds_at
