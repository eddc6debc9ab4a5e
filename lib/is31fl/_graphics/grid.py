"""Lays one chip's sinks and rows out as a grid of pixels, in colour, turned or flipped."""

from array import array

from .._core.checks import check_flag, code_of, invalid
from .layout import HOLE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterable, Sequence, SupportsIndex

    from .._core.chip import Chip
    from .assemble import Turn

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


def grid(
    chip: "Chip",
    order: "str | None",
    along: str,
    sinks: "Iterable[SupportsIndex] | None",
    rows: "Iterable[SupportsIndex] | None",
    width: "int | None",
    serpentine: bool,
    turn: "Turn",
) -> "tuple[Placing, array[int]]":
    """Check the arguments of `Layout`, and return its shape and the source of each LED."""
    colors = _colors_of(order)
    by_rows = code_of("along", along, ("sinks", "rows"))
    sink_colors, row_colors = ([0], colors) if by_rows else (colors, [0])
    used_sinks = _used(chip, "sinks", sinks, chip.width, len(sink_colors))
    used_rows = _used(chip, "rows", rows, chip.height, len(row_colors))
    wide, high = len(used_sinks) // len(sink_colors), len(used_rows) // len(row_colors)
    wrapped = check_flag("serpentine", serpentine) or width is not None

    placing = Placing(wide, high, len(colors), *((0, False, False) if wrapped else turn))
    # An LED's source is a share from its sink plus a share from its row.
    of_sinks = _shares(chip.width, used_sinks, sink_colors, 0, placing.across)
    of_rows = _shares(chip.height, used_rows, row_colors, placing.origin, placing.down)
    sources = array(
        "H", [HOLE if a is None or b is None else a + b for b in of_rows for a in of_sinks]
    )
    if wrapped:
        from .assemble import wrap

        return wrap(placing, sources, width, serpentine, turn)
    return placing, sources


def _colors_of(order: "str | None") -> "list[int]":
    """Return the place in a pixel of each colour, in the order of the wiring."""
    if order is None:
        return [0]
    if isinstance(order, str) and "".join(sorted(order.upper())) in ("BGR", "BGRW"):
        return [COLORS.index(letter) for letter in order.upper()]
    raise invalid("order", order, 'None for grey, or "RGB" or "RGBW" in any order')


def _used(
    chip: "Chip", name: str, chosen: "Iterable[SupportsIndex] | None", count: int, size: int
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
