"""Format figures, judge them against their targets, and lay them out as Markdown."""

import math
from collections.abc import Callable, Iterable, Sequence

Row = Sequence[str]
Unit = Callable[[float], str]

NONE = "–"
RUNTIMES = {"micropython": "MicroPython", "circuitpython": "CircuitPython"}


def ms(microseconds: float) -> str:
    return f"{microseconds / 1000:.3f} ms"


def us(microseconds: float) -> str:
    return f"{microseconds:.1f} µs"


def size(count: float) -> str:
    return f"{count:,.0f} B"


def fine_size(count: float) -> str:
    return f"{count:,.1f} B"


def ratio(factor: float) -> str:
    """Rounded down, so that a near miss never reads as its target."""
    return f"{math.floor(factor * 10) / 10:.1f}×"


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"


def table(header: Row, rows: Iterable[Row]) -> str:
    """A Markdown table, with its columns lined up for reading in a terminal."""
    lines = [header, *rows]
    widths = [max(3, *map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def targets(rows: Iterable[Row]) -> str:
    """A table of the rows that the functions below make."""
    return table(("Figure (emulated)", "is31fl", "Peer", "Target", "Result"), rows)


def plain(figure: str, unit: Unit, ours: float, peer: float | None = None) -> Row:
    """A figure that has no target."""
    return figure, unit(ours), NONE if peer is None else unit(peer), NONE, NONE


def at_most(figure: str, unit: Unit, ours: float, peer: float | None, limit: float) -> Row:
    """A figure that may not exceed `limit`."""
    return *plain(figure, unit, ours, peer)[:3], f"≤ {unit(limit)}", verdict(ours <= limit)


def below_peer(figure: str, unit: Unit, ours: float, peer: float) -> Row:
    """A figure that must be less than the peer's."""
    return figure, unit(ours), unit(peer), "< peer", verdict(ours < peer)


def faster(figure: str, ours: float, peer: float, factor: float) -> Row:
    """A time that must go `factor` times into the peer's."""
    return figure, ratio(peer / ours), "1×", f"≥ {factor:g}×", verdict(peer / ours >= factor)
