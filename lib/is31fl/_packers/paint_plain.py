"""The painter for runtimes without viper.

On a full heap, finding room for a slice takes as long as painting thirty LEDs. So a frame is
painted in place, through views that are cut once.
"""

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
    ours, theirs = memoryview(target), memoryview(source)
    for span in range(0, len(spans) - 2, 2):
        first, end = spans[span], spans[span + 1]
        ours[first:end] = theirs[first:end]


def times(a: int, b: int) -> int:
    """Return a * b / 2**24, rounded, for a and b up to 2**24.

    It works by halves: on CircuitPython a long integer stays one, and slows all that uses it.
    """
    low = (a & 0xFFF) * (b & 0xFFF) >> 12
    middle = (a >> 12) * (b & 0xFFF) + (a & 0xFFF) * (b >> 12)
    return (a >> 12) * (b >> 12) + (middle + low + 0x800 >> 12)


def _scale(levels: "memoryview", light: "Sequence[int]", top: int) -> None:
    """Make each level `times(part, top) + 128 >> 8`, without the calls."""
    at, high, low = 0, top >> 12, top & 0xFFF
    if top <= 0xFFFF:
        for part in light:
            levels[at] = (part >> 12) * top + ((part & 0xFFF) * top >> 12) + 0x80800 >> 20
            at += 1
    else:
        for part in light:
            middle = (part >> 12) * low + (part & 0xFFF) * high + ((part & 0xFFF) * low >> 12)
            levels[at] = (part >> 12) * high + (middle + 0x800 >> 12) + 128 >> 8
            at += 1


def make_curve(curves: "Curves", index: int, light: "Sequence[int]", curve: "Curve") -> None:
    """Fill one of the tables."""
    levels = memoryview(curves.table)[256 * index : 256 * index + 256]
    _scale(levels, light, curve.top)
    below, step = curve.below, curve.step
    if below:
        fulls = memoryview(array("H", bytes(512)))
        _scale(fulls, light, curve.full)
        for at in range(256):
            if levels[at] * step < fulls[at] * below:
                levels[at] = (fulls[at] * below + step - 1) // step
    if curve.least:
        for at in range(1, 256):
            levels[at] = levels[at] or 1


def _from_rgb565(picture: memoryview, at: int, color: int) -> int:
    """Return one colour of a pixel, stretched to 8 bits."""
    bits, shift = ((5, 11), (6, 5), (5, 0))[color]
    value = (picture[at] | picture[at + 1] << 8) >> shift << 8 - bits & 0xFF
    return value | value >> bits


def paint(painter: "Painter") -> None:
    """Bring the levels up to date with the picture."""
    painted, painter.painted = painter.painted, False
    part = painter.part = painter.part or Part(painter)
    if part.leds_at:
        part.new[ALL] = part.live  # another call may change the original meanwhile
        if not (painted and _paint_changes(painter, part)):
            _paint_all(painter, part)
        part.old[ALL] = part.new
    else:
        _paint_all(painter, part)
    painter.painted = True


def _paint_all(painter: "Painter", part: "Part") -> None:
    table, tinted = painter.curves.table, painter.curves.tinted
    levels, kinds, colors = painter.levels, painter.kinds, painter.rgb565
    picture, start = part.new, part.start
    for led, sources, values in part.spans:
        if colors:
            for at in sources:
                value = _from_rgb565(picture, at, colors[kinds[led]])
                levels[led] = table[256 * tinted * kinds[led] + value]
                led += 1
        elif tinted:
            for at in sources:
                levels[led] = table[256 * kinds[led] + picture[at - start]]
                led += 1
        elif values:
            for value in values:
                levels[led] = table[value]
                led += 1
        else:
            for at in sources:
                levels[led] = table[picture[at - start]]
                led += 1


def _paint_changes(painter: "Painter", part: "Part") -> bool:
    """Paint the LEDs whose bytes have changed. Return False if painting all would be quicker."""
    changed = []
    for ours, theirs, places in part.pieces:
        if ours != theirs:
            changed.append(places)
            if len(changed) > _PIECES // 2:
                return False
    new, old, leds_at = part.new, part.old, part.leds_at
    table, levels = painter.curves.table, painter.levels
    kinds = painter.kinds if painter.curves.tinted else None
    for places in changed:
        for at in places:
            if new[at] != old[at] and (led := leds_at[at]) != _NO_LED:
                levels[led] = table[256 * kinds[led] + new[at] if kinds else new[at]]
    return True


class Part:
    """One chip's part of the picture, from byte `start` on.

    If each byte has one LED at most, `leds_at` names it, `new` is a copy of the part and `old` is
    what was last painted. `pieces` of the two compare in C. Else `new` is the picture itself.
    """

    def __init__(self, painter: "Painter") -> None:
        ends, sources = painter.spans, memoryview(painter.sources)
        spans = [(ends[at], sources[ends[at] : ends[at + 1]]) for at in range(0, len(ends) - 2, 2)]
        self.start, self.leds_at = (0, ()) if painter.rgb565 else _invert(spans)
        size, picture = len(self.leds_at), memoryview(painter.picture)
        self.live = picture[self.start : self.start + size]
        self.new = memoryview(bytearray(size)) if size else picture
        self.old = memoryview(bytearray(size))
        step = size // _PIECES + 1
        self.pieces = [
            (self.new[at : at + step], self.old[at : at + step], range(at, min(at + step, size)))
            for at in range(0, size, step)
        ]
        # Each is its first LED, their places in the picture, and their values if those adjoin.
        self.spans = [(first, places, self._adjoining(places)) for first, places in spans]

    def _adjoining(self, places: memoryview) -> "memoryview | None":
        first, end = places[0], places[0] + len(places)
        if list(places) == list(range(first, end)):
            return self.new[first - self.start : end - self.start]
        return None


def _invert(spans: "list[tuple[int, memoryview]]") -> "tuple[int, Sequence[int]]":
    """Return the first byte in use, and the LED for each from there, if each has just one."""
    if not spans:
        return 0, ()
    start = min([min(sources) for _, sources in spans])
    size = max([max(sources) for _, sources in spans]) + 1 - start
    # On a wall, a chip's part may be scattered so widely that the table would not be worth its RAM.
    if size > 4 * sum([len(sources) for _, sources in spans]):
        return 0, ()
    leds_at = array("H", b"\xff\xff" * size)
    for led, sources in spans:
        for at in sources:
            if leds_at[at - start] != _NO_LED:
                return 0, ()
            leds_at[at - start] = led
            led += 1
    return start, leds_at
