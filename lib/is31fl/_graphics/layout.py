"""Says which LED of which chip shows each colour of each pixel."""

from array import array

from .._chip import Chip
from .._core.checks import check_flag, check_integer, code_of
from .._runtime import const, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable, Iterator, Sequence

HOLE = const(0xFFFF)  # in a table of sources: an LED that the layout does not use
COLORS = ("R", "G", "B", "W")


class Layout:
    """The wiring of a display.

    `Layout(chip)` is a grey grid of the chip's sinks and rows. With `order`, such as "RGB",
    "GRB" or "RGBW", each pixel takes that many neighbouring sinks, or rows if `along="rows"`.
    `sinks` and `rows` pick which are used, in which order. `width` wraps the pixels into
    lines of that length, and `serpentine` runs every second line backwards. `rotation` turns
    the picture clockwise. `flip_x` and `flip_y` reverse the picture's own x and y.

    `Layout.tile` joins layouts, and `Layout.table` describes any wiring LED by LED.
    """

    def __init__(
        self,
        chip: "Any",
        order: "str | None" = None,
        *,
        along: str = "sinks",
        sinks: "Iterable[int] | None" = None,
        rows: "Iterable[int] | None" = None,
        width: "int | None" = None,
        serpentine: bool = False,
        rotation: int = 0,
        flip_x: bool = False,
        flip_y: bool = False,
    ) -> None:
        check_chip(chip)
        colors = _colors_of(order)
        check_flag("serpentine", serpentine)
        columns = [[sink] for sink in _listed("sinks", sinks, chip.width)]
        lines = [[row] for row in _listed("rows", rows, chip.height)]
        for (sink,) in columns:
            _led_index(chip, sink, 0)
        for (row,) in lines:
            _led_index(chip, 0, row)
        if code_of("along", along, ("sinks", "rows")):
            lines = _grouped("rows", lines, len(colors))
        else:
            columns = _grouped("sinks", columns, len(colors))
        count = len(columns) * len(lines)
        wrap = len(columns) if width is None else width
        check_integer("width", wrap, 1, count)

        def leds() -> "Iterator[tuple]":
            for pixel in range(count):
                line, column = lines[pixel // len(columns)], columns[pixel % len(columns)]
                y, x = divmod(pixel, wrap)
                if serpentine and y % 2:
                    x = wrap - 1 - x
                for at, color in enumerate(colors):
                    yield x, y, color, chip, column[at % len(column)], line[at % len(line)]

        size = (wrap, (count + wrap - 1) // wrap, len(colors))
        self._compile(leds(), size, rotation, flip_x, flip_y)

    @staticmethod
    def tile(
        grid: "Sequence[Sequence[Any]]",
        *,
        rotation: int = 0,
        flip_x: bool = False,
        flip_y: bool = False,
    ) -> "Layout":
        """Join lines of layouts or bare (grey) chips, left to right and top to bottom."""
        return _Assembled(*load("_graphics.assemble").tile(grid), rotation, flip_x, flip_y)

    @staticmethod
    def table(
        leds: "Iterable[Sequence[Any]]",
        *,
        width: "int | None" = None,
        height: "int | None" = None,
        rotation: int = 0,
        flip_x: bool = False,
        flip_y: bool = False,
    ) -> "Layout":
        """Build from `(x, y, color, chip, sink, row)` entries. Pixels left out are holes.

        `color` is "R", "G", "B" or "W", or None throughout for a grey display.
        """
        return _Assembled(
            *load("_graphics.assemble").table(leds, width, height), rotation, flip_x, flip_y
        )

    def _compile(
        self, leds: "Iterable[tuple]", size: tuple, rotation: int, flip_x: bool, flip_y: bool
    ) -> None:
        """Fill `_sources`: for each chip and LED, `colors * pixel + colour`, or HOLE."""
        turns = code_of("rotation", rotation, (0, 90, 180, 270))
        check_flag("flip_x", flip_x)
        check_flag("flip_y", flip_y)
        wide, high, self.colors = size
        if wide * high * max(self.colors, 2) >= HOLE:
            raise ValueError("a layout of %d x %d is too large" % (wide, high))
        self.width, self.height = (high, wide) if turns % 2 else (wide, high)
        self.chips: tuple = ()
        self._sources: "list[array[int]]" = []
        last = None
        for x, y, color, chip, sink, row in leds:
            if chip is not last:
                last, sources = chip, self._sources_of(chip)
            if turns % 2:
                x, y = y, wide - 1 - x
            if (turns > 1) != bool(flip_x):
                x = self.width - 1 - x
            if (turns > 1) != bool(flip_y):
                y = self.height - 1 - y
            led = _led_index(chip, sink, row)
            if sources[led] != HOLE:
                earlier = sources[led] // self.colors
                first = (earlier % self.width, earlier // self.width)
                raise load("_core.errors").led_used_twice(chip, sink, row, first, (x, y))
            sources[led] = (y * self.width + x) * self.colors + (
                COLORS.index(color) if color else 0
            )

    def _sources_of(self, chip: Chip) -> "array[int]":
        if chip not in self.chips:
            self.chips += (chip,)
            self._sources.append(array("H", b"\xff\xff" * len(chip)))
        return self._sources[self.chips.index(chip)]

    def leds(self) -> "Iterator[tuple]":
        """Yield `(x, y, color, chip, sink, row)` for each LED, as `Layout.table` takes them."""
        for chip, sources in zip(self.chips, self._sources):
            for led, source in enumerate(sources):
                if source != HOLE:
                    y, x = divmod(source // self.colors, self.width)
                    color = COLORS[source % self.colors] if self.colors > 1 else None
                    yield x, y, color, chip, led % chip.width, led // chip.width


class _Assembled(Layout):
    """A layout whose LEDs were listed by something other than the grid constructor."""

    def __init__(self, *arguments: "Any") -> None:
        self._compile(*arguments)


def sources_of(layout: Layout) -> "list[array[int]]":
    """Return a table for each of `layout.chips`: for each LED, `colors * pixel + colour` or HOLE.

    The tables are the layout's own, and must not be changed.
    """
    return layout._sources  # noqa: SLF001 (a method would be a public name of Layout)


def check_chip(chip: object) -> None:
    if not isinstance(chip, Chip):
        raise load("_core.errors").invalid("chip", chip, "an IS31FL driver")


def _led_index(chip: "Any", sink: "Any", row: "Any") -> int:
    if type(sink) is int and type(row) is int and 0 <= sink < chip.width and 0 <= row < chip.height:
        return row * chip.width + sink
    raise load("_core.errors").missing_led(chip, sink, row)


def _colors_of(order: "str | None") -> "Sequence[str | None]":
    if order is None:
        return (None,)
    if isinstance(order, str) and sorted(order.upper()) in (list("BGR"), list("BGRW")):
        return order.upper()
    raise load("_core.errors").invalid(
        "order", order, 'None for grey, or "RGB" or "RGBW" in any order'
    )


def _listed(name: str, chosen: "Iterable[int] | None", count: int) -> "list[int]":
    try:
        return list(range(count) if chosen is None else chosen)
    except TypeError:
        raise load("_core.errors").invalid(name, chosen, "a range or a list of numbers")


def _grouped(name: str, singles: "list[list[int]]", size: int) -> "list[list[int]]":
    """Join neighbours into pixels. Any left over are not used."""
    if len(singles) < size:
        raise ValueError("a pixel needs %d %s, but there are %d" % (size, name, len(singles)))
    return [sum(singles[at : at + size], []) for at in range(0, len(singles) - size + 1, size)]
