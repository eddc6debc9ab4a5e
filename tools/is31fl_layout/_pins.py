"""Reads pin names as a schematic has them, and finds their LED."""

import re
from collections.abc import Sequence
from functools import cache

from ._modes import Mode, Pins, modes_of, spell
from ._problems import Mistake
from ._sheet import Cell

# The pins that are a sink or a row, as the row count decides.
_SHARED = {
    "IS31FL3717": [{"CS8", "SW9"}],
    "IS31FL3758": [{f"CS{49 - number}", f"SW{number}"} for number in range(1, 9)],
}


@cache
def switch_pin(part: str, cell: Cell) -> str | None:
    """The row pin that a cell of the SW column names, or None if it is blank."""
    if cell.text in ("", "-"):
        return None
    switches = [switch for switch in modes_of(part)[-1].switches if switch]
    if not switches:
        rule = f"the {part} has no rows, so {cell.column} must be blank"
        raise Mistake(f"{rule}, not {cell.text!r}", rule)
    return _pin(part, cell, switches)


@cache
def sink_pin(part: str, cell: Cell) -> str:
    """The sink pin that a cell of the CS column names."""
    return _pin(part, cell, max((mode.sinks for mode in modes_of(part)), key=len))


def _pin(part: str, cell: Cell, known: Sequence[str]) -> str:
    names = {re.sub(r"[\s_-]|(?<!\d)0+(?=\d)", "", name) for name in cell.text.split("/")}
    if len(names) == 1 or names in _SHARED.get(part, ()):
        for name in names.intersection(known):
            return name
    rule = f"{cell.column} must be one of the {part}'s {_span(known)}"
    raise Mistake(f"{rule}, not {cell.text!r}", rule)


def best_mode(modes: Sequence[Mode], used: Sequence[Pins]) -> Mode:
    """The mode with the fewest rows that scans every row in use, and lights the most LEDs."""

    def fit(mode: Mode) -> tuple[int, int]:
        rows = {switch for switch, _ in used if switch}.intersection(mode.switches)
        return len(rows), sum(pins in mode.leds for pins in used)

    return max(modes, key=fit)


def locate(part: str, mode: Mode, pins: Pins) -> tuple[int, int]:
    """The (sink, row) of the LED between `pins`."""
    if pins in mode.leds:
        return mode.leds[pins]
    switch, sink = pins
    chosen = ", ".join(spell(mode.keywords))
    switches = [name for name in mode.switches if name]
    if switch == sink:
        raise Mistake(f"the anode and the cathode are both {sink}", "both")
    if switch is None:
        raise Mistake(f"SW is blank, but the {part} scans {_span(switches)} with {chosen}")
    if switch not in switches:
        reason = f"{chosen} gives the {part} {_span(switches)}"
        raise Mistake(f"{switch} is not scanned: {reason}", reason)
    reason = f"{chosen} leaves the {part} {_span(mode.sinks)}"
    raise Mistake(f"{sink} is not a sink: {reason}", reason)


def _span(names: Sequence[str]) -> str:
    if len(names) > 4:
        return f"{names[0]} to {names[-1]}"
    return ", ".join(names) or "no rows"
