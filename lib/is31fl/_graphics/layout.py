"""Says which LED of which chip shows each colour of each pixel.

This is all that a bare grey chip needs. `grid` and `assemble` are loaded on first use.
"""

from array import array

from .._core import const
from .._core.checks import invalid
from .._core.chip import Chip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterable, Iterator, Sequence, SupportsIndex, TypeAlias

    # x, y, color, chip, sink, row
    Led: TypeAlias = tuple[int, int, str | None, Chip, int, int]

HOLE = const(0xFFFF)  # in a table of sources: an LED that the layout does not use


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
        whole = order is None and sinks is None and rows is None and width is None
        by_sinks = type(along) is str and along == "sinks"
        unflipped = serpentine is flip_x is flip_y is False
        unturned = type(rotation) is int and not rotation
        if whole and by_sinks and unflipped and unturned and 2 * len(chip) < HOLE:
            self._adopt(chip.width, chip.height, 1, (chip,), [array("H", range(len(chip)))])
        else:
            from .grid import grid

            turn = (rotation, flip_x, flip_y)
            placing, sources = grid(chip, order, along, sinks, rows, width, serpentine, turn)
            self._adopt(placing.width, placing.height, placing.colors, (chip,), [sources])

    def _adopt(
        self,
        width: int,
        height: int,
        colors: int,
        chips: "tuple[Chip, ...]",
        sources: "list[array[int]]",
    ) -> None:
        self.width = width
        """The picture's width in pixels, after any rotation."""
        self.height = height
        """The picture's height in pixels, after any rotation."""
        self.colors = colors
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
