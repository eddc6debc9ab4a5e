"""Reads which colour of which pixel each LED shows, and checks the picture that they make."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from . import _limits
from ._headings import COLOR_NAMES
from ._problems import Mistake, Problems
from ._sheet import Led

_COLORS: dict[str, str | None] = {**COLOR_NAMES, **dict.fromkeys(("", "-", "GREY", "GRAY", "MONO"))}
# At most two decimals, because 1.000 may be a thousand.
_NUMBER = re.compile(r"\+?\d{1,9}([.,]\d\d?)?|\d([.,]\d+)?E\+\d\d")


class Spot(NamedTuple):
    """One colour of one pixel. `color` is None on a grey display."""

    x: int
    y: int
    color: str | None


def read_spots(leds: Sequence[Led], problems: Problems) -> dict[Led, Spot]:
    named = {led.color for led in leds}.intersection(_COLORS)
    grey = len({_COLORS[name] for name in named}) == 1  # one colour throughout, whichever it is
    spots = {}
    for led in leds:
        place = []
        for column, cell in ("x", led.x), ("y", led.y):
            with problems.at(led.row):
                place.append(_coordinate(column, cell))
        if led.color not in _COLORS or not (grey or _COLORS[led.color]):
            problems.add(led.row, f"colour must be R, G, B or W, not {led.color!r}", "colour")
        elif len(place) == 2:
            spots[led] = Spot(place[0], place[1], None if grey else _COLORS[led.color])
    return spots


def _coordinate(column: str, cell: str) -> int:
    if _NUMBER.fullmatch(cell) and (number := float(cell.replace(",", "."))).is_integer():
        return int(number)
    raise Mistake(f"{column} must be a whole number from 0, not {cell!r}", column)


def measure(spots: Collection[Spot]) -> tuple[int, int, str]:
    """The display's width and height, and whether it is "grey", "RGB" or "RGBW"."""
    xs, ys, colors = zip(*spots)
    return max(xs) + 1, max(ys) + 1, "RGBW" if "W" in colors else "RGB" if colors[0] else "grey"


def check_size(spots: dict[Led, Spot], problems: Problems) -> None:
    """Stop at once, with the mistakes so far, if no Layout can hold the display."""
    width, height, kind = measure(spots.values())
    if width * height > _limits.PIXELS[kind]:
        farthest = max(spots, key=lambda led: max(spots[led].x, spots[led].y))
        problems.add(
            farthest.row,
            f"a display of {width} x {height} is too large:"
            f" the limit is {_limits.PIXELS[kind]:,} {kind} pixels, holes included",
        )
        problems.check()


def check_unshared(spots: dict[Led, Spot], problems: Problems) -> None:
    first: dict[Spot, int] = {}
    for led, spot in spots.items():
        if (earlier := first.setdefault(spot, led.row)) != led.row:
            problems.add(
                led.row,
                f"pixel ({spot.x}, {spot.y}) already has its {spot.color or 'one'} LED in row"
                f" {earlier}; if it has several, give --shared-pixels",
                "shared pixel",
            )


def missing_colors(spots: dict[Led, Spot]) -> list[str]:
    """Warnings of pixels that lack a colour, which is what a mistyped x or y looks like."""
    kind = measure(spots.values())[2]
    if kind == "grey":
        return []
    pixels: dict[tuple[int, int], list[Led]] = {}
    for led, spot in spots.items():
        pixels.setdefault((spot.x, spot.y), []).append(led)
    present = {spot.color for spot in spots.values()}
    warnings = Problems()
    for pixel, leds in pixels.items():
        lacking = present - {spots[led].color for led in leds}
        if names := " or ".join(color for color in kind if color in lacking):
            warnings.add((led.row for led in leds), f"pixel {pixel} has no {names} LED", names)
    absent = [f"no pixel has a {color} LED" for color in kind if color not in present]
    return absent + warnings.lines()
