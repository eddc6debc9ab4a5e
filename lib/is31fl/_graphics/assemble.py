"""Lists the LEDs of a tiled layout or of a table, with its (width, height, colors)."""

from .._core.checks import check_integer, code_of
from .._runtime import load
from .layout import COLORS, Layout, check_chip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterator

_LARGEST = 0x7FFF


def _count_colors(counts: "set[int]") -> int:
    if 1 in counts and len(counts) > 1:
        raise ValueError("a layout cannot mix grey LEDs with coloured ones")
    return max(counts)


def _is_list(value: object) -> bool:
    return isinstance(value, (list, tuple)) and len(value) > 0


def tile(grid: "Any") -> "tuple[Iterator[tuple], tuple]":
    if not (_is_list(grid) and all(_is_list(line) for line in grid)):
        raise load("_core.errors").invalid("grid", grid, "a list of lines, such as [[left, right]]")
    placed = []
    width = top = 0
    for line in grid:
        left = tallest = 0
        for piece in line:
            layout = piece if isinstance(piece, Layout) else Layout(piece)
            placed.append((left, top, layout))
            left += layout.width
            tallest = max(tallest, layout.height)
        width = max(width, left)
        top += tallest

    def leds() -> "Iterator[tuple]":
        for left, top, layout in placed:
            for led in layout.leds():
                yield (left + led[0], top + led[1]) + led[2:]

    return leds(), (width, top, _count_colors({layout.colors for _, _, layout in placed}))


def table(entries: "Any", width: "int | None", height: "int | None") -> "tuple[list, tuple]":
    for name, size in ("width", width), ("height", height):
        if size is not None:
            check_integer(name, size, 1, _LARGEST)
    try:
        leds = list(entries)
    except TypeError:
        leds = []
    if not leds:
        raise load("_core.errors").invalid("leds", entries, "a list of at least one LED")
    counts = set()
    for number, led in enumerate(leds):
        name = "leds[%d]" % number
        if not (_is_list(led) and len(led) == 6):
            raise load("_core.errors").invalid(name, led, "(x, y, color, chip, sink, row)")
        check_integer("x in " + name, led[0], 0, (width or _LARGEST) - 1)
        check_integer("y in " + name, led[1], 0, (height or _LARGEST) - 1)
        counts.add((3, 3, 3, 4, 1)[code_of("color in " + name, led[2], COLORS + (None,))])
        check_chip(led[3])
    width = width or 1 + max(led[0] for led in leds)
    height = height or 1 + max(led[1] for led in leds)
    return leds, (width, height, _count_colors(counts))
