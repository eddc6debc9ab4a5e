"""The layouts that are more than a whole chip's grid: chosen pins, wrapping, tiles and tables."""

from array import array

from .._core.checks import as_integer, check_integer, code_of, invalid
from .grid import COLORS, Placing
from .layout import HOLE, Layout, check_chip, sources_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterable, Iterator, Sequence, TypeAlias

    from .._core.chip import Chip
    from .layout import Led

    # rotation, flip_x, flip_y
    Turn: TypeAlias = tuple[int, bool, bool]

_LARGEST = 0x7FFF
_NAMES = ("R", "G", "B", "W", None)


class _Assembled(Layout):
    """A layout that starts with no LEDs, and is given them."""

    def __init__(self, placing: Placing) -> None:
        self._adopt(placing.width, placing.height, placing.colors, (), [])

    def _add_chip(self, chip: "Chip", sources: "Iterable[int]") -> None:
        self.chips += (chip,)
        self._sources.append(array("H", sources))

    def _add_led(self, chip: "Chip", led: int, source: int) -> None:
        if chip not in self.chips:
            self._add_chip(chip, b"\xff\xff" * len(chip))
        sources = self._sources[self.chips.index(chip)]
        if sources[led] != HOLE:
            pixels = [at // self.colors for at in (sources[led], source)]
            first, second = [(pixel % self.width, pixel // self.width) for pixel in pixels]
            cause = "by pixels %r and %r" % (first, second)
            raise _used_twice(chip, led % chip.width, led // chip.width, cause)
        sources[led] = source


class _Tiled(_Assembled):
    """Layouts, each with the (left, top) where it goes."""

    def __init__(self, placing: Placing, pieces: "list[tuple[int, int, Layout]]") -> None:
        super().__init__(placing)
        across, down = placing.across, placing.down
        for left, top, piece in pieces:
            origin = placing.origin + left * across + top * down
            size, line = piece.colors, piece.colors * piece.width
            for chip, sources in zip(piece.chips, sources_of(piece)):
                moved = [
                    (
                        HOLE
                        if at == HOLE
                        else origin + at // line * down + at % line // size * across + at % size
                    )
                    for at in sources
                ]
                if chip not in self.chips:
                    self._add_chip(chip, moved)
                    continue
                for led, source in enumerate(moved):
                    if source != HOLE:
                        self._add_led(chip, led, source)


class _Table(_Assembled):
    """LEDs that have been checked."""

    def __init__(self, placing: Placing, leds: "list[Led]") -> None:
        super().__init__(placing)
        origin, across, down = placing.origin, placing.across, placing.down
        for x, y, color, chip, sink, row in leds:
            source = origin + x * across + y * down + (COLORS.index(color) if color else 0)
            self._add_led(chip, row * chip.width + sink, source)


def _used_twice(chip: "Chip", sink: int, row: int, cause: str) -> ValueError:
    return ValueError(
        "the LED at sink %d, row %d of %s is used twice: %s" % (sink, row, repr(chip), cause)
    )


def _check_led(chip: "Chip", sink: object, row: object) -> "tuple[int, int]":
    x = sink if type(sink) is int else as_integer(sink)
    y = row if type(row) is int else as_integer(row)
    if x is None or y is None or not (0 <= x < chip.width and 0 <= y < chip.height):
        raise ValueError(
            "%s has no LED at sink %r, row %r: its sinks are 0 to %d and its rows 0 to %d"
            % (repr(chip), sink, row, chip.width - 1, chip.height - 1)
        )
    return x, y


def check_pins(chip: "Chip", name: str, chosen: "Iterable[object]", size: int) -> "list[int]":
    """Check a choice of "sinks" or "rows", of which each `size` make a pixel."""
    try:
        listed = list(chosen)
    except TypeError:
        raise invalid(name, chosen, "a range or a list of numbers")
    pins: "list[int]" = []
    for pin in listed:
        sink, row = _check_led(chip, pin, 0) if name == "sinks" else _check_led(chip, 0, pin)
        if sink + row in pins and len(pins) < len(listed) // size * size:
            raise _used_twice(chip, sink, row, "%s lists %d twice" % (name, sink + row))
        pins.append(sink + row)  # one of which is 0
    return pins


def wrap(
    grid: Placing, sources: "array[int]", width: "int | None", serpentine: bool, turn: "Turn"
) -> "tuple[Placing, array[int]]":
    """Put the pixels of an unturned grid into lines of `width`, and then turn them."""
    count, colors = grid.width * grid.height, grid.colors
    wide = grid.width if width is None else check_integer("width", width, 1, count)
    placing = Placing(wide, (count + wide - 1) // wide, colors, *turn)
    starts = []
    for pixel in range(count):
        x, y = pixel % wide, pixel // wide
        if serpentine and y % 2:
            x = wide - 1 - x
        starts.append(placing.origin + x * placing.across + y * placing.down)
    moved = [HOLE if at == HOLE else starts[at // colors] + at % colors for at in sources]
    return placing, array("H", moved)


def _count_colors(counts: "set[int]") -> int:
    if 1 in counts and len(counts) > 1:
        raise ValueError("a layout cannot mix grey LEDs with coloured ones")
    return max(counts)


def _is_list(value: object) -> bool:
    return isinstance(value, (list, tuple)) and len(value) > 0


def tile(grid: "Sequence[Sequence[Layout | Chip]]", turn: "Turn") -> Layout:
    if not (_is_list(grid) and all(_is_list(line) for line in grid)):
        raise invalid("grid", grid, "a list of lines, such as [[left, right]]")
    pieces = []
    width = top = 0
    for line in grid:
        left = tallest = 0
        for piece in line:
            layout = piece if isinstance(piece, Layout) else Layout(piece)
            pieces.append((left, top, layout))
            left += layout.width
            tallest = max(tallest, layout.height)
        width = max(width, left)
        top += tallest
    colors = _count_colors({layout.colors for _, _, layout in pieces})
    return _Tiled(Placing(width, top, colors, *turn), pieces)


def _check_entry(number: int, entry: "Sequence[object]", width: int, height: int) -> "Led":
    if not (_is_list(entry) and len(entry) == 6):
        raise invalid("leds[%d]" % number, entry, "(x, y, color, chip, sink, row)")
    x, y, color, chip, sink, row = entry
    # A table is long, so an entry's name is spelt out only where it may be needed.
    if not (type(x) is int and type(y) is int and 0 <= x < width and 0 <= y < height):
        x = check_integer("x in leds[%d]" % number, x, 0, width - 1)
        y = check_integer("y in leds[%d]" % number, y, 0, height - 1)
    if not (color is None or type(color) is str and color in _NAMES):
        color = _NAMES[code_of("color in leds[%d]" % number, color, _NAMES)]
    chip = check_chip(chip)
    sink, row = _check_led(chip, sink, row)
    return x, y, color, chip, sink, row


def table(
    entries: "Iterable[Sequence[object]]", width: "int | None", height: "int | None", turn: "Turn"
) -> Layout:
    wide = _LARGEST if width is None else check_integer("width", width, 1, _LARGEST)
    high = _LARGEST if height is None else check_integer("height", height, 1, _LARGEST)
    try:
        numbered = enumerate(entries)
    except TypeError:
        numbered = enumerate(())
    leds = [_check_entry(number, entry, wide, high) for number, entry in numbered]
    if not leds:
        raise invalid("leds", entries, "a list of at least one LED")
    if width is None:
        wide = 1 + max(led[0] for led in leds)
    if height is None:
        high = 1 + max(led[1] for led in leds)
    names = {led[2] for led in leds}
    colors = _count_colors({1 if name is None else 4 if name == "W" else 3 for name in names})
    return _Table(Placing(wide, high, colors, *turn), leds)


def leds_of(layout: Layout) -> "Iterator[Led]":
    colors, width = layout.colors, layout.width
    for chip, sources in zip(layout.chips, sources_of(layout)):
        for led, source in enumerate(sources):
            if source != HOLE:
                y, x = divmod(source // colors, width)
                color = _NAMES[source % colors] if colors > 1 else None
                yield x, y, color, chip, led % chip.width, led // chip.width
