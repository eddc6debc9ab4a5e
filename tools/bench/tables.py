"""Format figures, judge them against their targets, and lay them out as Markdown."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

Row = Sequence[str]
Unit = Callable[[float], str]

NONE = "–"


def number(value: float, places: int = 0) -> str:
    """A cell of a column whose heading names the unit."""
    return NONE if math.isnan(value) else f"{value:,.{places}f}"


def millis(microseconds: float) -> str:
    """Milliseconds, to no more places than are worth reading."""
    return number(microseconds / 1000, 2 if microseconds < 9_995 else int(microseconds < 99_950))


def kilobytes(count: float) -> str:
    return number(count / 1000, 1)


def ms(microseconds: float) -> str:
    return f"{microseconds / 1000:,.3f} ms"


def size(count: float) -> str:
    return f"{count:,.0f} B"


def ratio(factor: float) -> str:
    """Rounded down, so that a near miss never reads as its target."""
    return f"{math.floor(factor * 10) / 10:.1f}×"


class Table(NamedTuple):
    header: Row
    rows: list[Row]

    def padded(self) -> str:
        """Markdown with its columns lined up, for reading in a terminal."""
        lines = [self.header, *self.rows]
        widths = [max(3, *map(len, column)) for column in zip(*lines, strict=True)]
        lines.insert(1, ["-" * width for width in widths])
        return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)

    def compact(self) -> str:
        """Markdown for a page, where a new figure then changes only its own line."""
        rule = ["---"] + ["--:"] * (len(self.header) - 1)
        return "\n".join(f"|{'|'.join(line)}|" for line in [self.header, rule, *self.rows])


class Target(NamedTuple):
    figure: str
    measured: str
    target: str
    met: bool


def at_most(figure: str, unit: Unit, ours: float, limit: float) -> list[Target]:
    """A figure that may not exceed `limit`. Like the next two, it is empty if not measured."""
    if math.isnan(ours + limit):
        return []
    return [Target(figure, unit(ours), f"≤ {unit(limit)}", ours <= limit)]


def below_peer(figure: str, ours: float, peer: float) -> list[Target]:
    """A time that must be less than the peer's."""
    if math.isnan(ours + peer):
        return []
    return [Target(figure, ms(ours), f"< the peer's {ms(peer)}", ours < peer)]


def faster(figure: str, ours: float, peer: float, factor: float) -> list[Target]:
    """A time that must go `factor` times into the peer's."""
    if math.isnan(ours + peer):
        return []
    return [Target(figure, ratio(peer / ours), f"≥ {factor:g}×", peer / ours >= factor)]


def verdicts(targets: Iterable[Target]) -> Table:
    rows: list[Row] = [(*each[:3], "met" if each.met else "**missed**") for each in targets]
    return Table(("Figure (emulated)", "Measured", "Target", "Result"), rows)
