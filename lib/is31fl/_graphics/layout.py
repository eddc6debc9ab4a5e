"""Says which LED of which chip shows each colour of each pixel.

This is what a whole chip's grid needs. `assemble` has the rest, and is loaded on first use.
"""

from array import array

from .._core import const
from .._core.checks import check_flag, code_of, invalid
from .._core.chip import Chip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterable, Iterator, Sequence, SupportsIndex, TypeAlias

    # x, y, color, chip, sink, row
    Led: TypeAlias = tuple[int, int, str | None, Chip, int, int]

HOLE = const(0xFFFF)  # in a table of sources: an LED that the layout does not use
COLORS = "RGBW"


class Placing:
    """Where a grid of `wide` by `high` lies in the picture, once it is turned and flipped.

    The first colour of the grid's pixel (x, y) is at `origin + x * across + y * down`.
    """

    def __init__(
        self, wide: int, high: int, colors: int, rotation: int, flip_x: bool, flip_y: bool
    ) -> None:
        turns = code_of("rotation", rotation, (0, 90, 180, 270))
        if wide * high * max(colors, 2) >= HOLE:
            raise ValueError("a layout of %d x %d is too large" % (wide, high))
        width, height = (high, wide) if turns % 2 else (wide, high)
        origin, across, down = 0, colors, colors * width
        if (turns > 1) != check_flag("flip_x", flip_x):
            origin, across = origin + (width - 1) * across, -across
        if (turns > 1) != check_flag("flip_y", flip_y):
            origin, down = origin + (height - 1) * down, -down
        if turns % 2:
            origin, across, down = origin + (wide - 1) * down, -down, across
        self.width, self.height, self.colors = width, height, colors
        self.origin, self.across, self.down = origin, across, down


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
        chip: Chip,
        order: "str | None" = None,
        *,
        along: str = "sinks",
        sinks: "Iterable[SupportsIndex] | None" = None,
        rows: "Iterable[SupportsIndex] | None" = None,
        width: "int | None" = None,
        serpentine: bool = False,
        rotation: int = 0,
        flip_x: bool = False,
        flip_y: bool = False,
    ) -> None:
        check_chip(chip)
        colors = _colors_of(order)
        by_rows = code_of("along", along, ("sinks", "rows"))
        sink_colors, row_colors = ([0], colors) if by_rows else (colors, [0])
        used_sinks = _used(chip, "sinks", sinks, chip.width, len(sink_colors))
        used_rows = _used(chip, "rows", rows, chip.height, len(row_colors))
        wide, high = len(used_sinks) // len(sink_colors), len(used_rows) // len(row_colors)
        wrapped = check_flag("serpentine", serpentine) or width is not None

        turn = (rotation, flip_x, flip_y)
        placing = Placing(wide, high, len(colors), *((0, False, False) if wrapped else turn))
        all_grey = order is None and sinks is None and rows is None
        if all_grey and placing.across == 1 and placing.down == wide:
            sources = array("H", range(wide * high))  # the commonest case, with no loop in Python
        else:
            # An LED's source is a share from its sink plus a share from its row.
            of_sinks = _shares(chip.width, used_sinks, sink_colors, 0, placing.across)
            of_rows = _shares(chip.height, used_rows, row_colors, placing.origin, placing.down)
            sources = array(
                "H", [HOLE if a is None or b is None else a + b for b in of_rows for a in of_sinks]
            )
        if wrapped:
            from .assemble import wrap

            placing, sources = wrap(placing, sources, width, serpentine, turn)
        self._adopt(placing, (chip,), [sources])

    def _adopt(
        self, placing: Placing, chips: "tuple[Chip, ...]", sources: "list[array[int]]"
    ) -> None:
        self.width = placing.width
        """The picture's width in pixels, after any rotation."""
        self.height = placing.height
        """The picture's height in pixels, after any rotation."""
        self.colors = placing.colors
        """The number of colours in a pixel: 1 for grey, 3 for RGB or 4 for RGBW."""
        self.chips = chips
        """The drivers that show the picture."""
        self._sources = sources

    @staticmethod
    def tile(
        grid: "Sequence[Sequence[Layout | Chip]]",
        *,
        rotation: int = 0,
        flip_x: bool = False,
        flip_y: bool = False,
    ) -> "Layout":
        """Join lines of layouts or bare (grey) chips, left to right and top to bottom."""
        from .assemble import tile

        return tile(grid, (rotation, flip_x, flip_y))

    @staticmethod
    def table(
        leds: "Iterable[Sequence[SupportsIndex | str | Chip | None]]",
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
        from .assemble import table

        return table(leds, width, height, (rotation, flip_x, flip_y))

    def leds(self) -> "Iterator[Led]":
        """Yield `(x, y, color, chip, sink, row)` for each LED, as `Layout.table` takes them."""
        from .assemble import leds_of

        return leds_of(self)


def sources_of(layout: Layout) -> "list[array[int]]":
    """Return a table for each of `layout.chips`: for each LED, `colors * pixel + colour` or HOLE.

    The tables are the layout's own, and must not be changed.
    """
    return layout._sources  # noqa: SLF001 (a method would be a public name of Layout)


def check_chip(chip: object) -> Chip:
    if not isinstance(chip, Chip):
        raise invalid("chip", chip, "an IS31FL driver")
    return chip


def _colors_of(order: "str | None") -> "list[int]":
    """Return the place in a pixel of each colour, in the order of the wiring."""
    if order is None:
        return [0]
    if isinstance(order, str) and "".join(sorted(order.upper())) in ("BGR", "BGRW"):
        return [COLORS.index(letter) for letter in order.upper()]
    raise invalid("order", order, 'None for grey, or "RGB" or "RGBW" in any order')


def _used(
    chip: Chip, name: str, chosen: "Iterable[SupportsIndex] | None", count: int, size: int
) -> "Sequence[int]":
    """Return the sinks or rows that make whole pixels of `size`. Any left over are not used."""
    pins: "Sequence[int]" = range(count)
    if chosen is not None:
        from .assemble import check_pins

        pins = check_pins(chip, name, chosen, size)
    if len(pins) < size:
        raise ValueError("a pixel needs %d %s, but there are %d" % (size, name, len(pins)))
    return pins[: len(pins) // size * size]


def _shares(
    count: int, used: "Sequence[int]", colors: "list[int]", start: int, step: int
) -> "list[int | None]":
    """Return what each of `count` sinks or rows adds to a source, or None if it is not used."""
    shares: "list[int | None]" = [None] * count
    size = len(colors)
    for at, pin in enumerate(used):
        shares[pin] = start + at // size * step + colors[at % size]
    return shares
