"""Checks a sheet's rows, and sorts them into what each LED of each driver shows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from is31fl import Layout

from ._drivers import Driver, Drivers
from ._modes import Mode, Pins
from ._pins import best_mode, locate, sink_pin, switch_pin
from ._problems import Mistake, Problems
from ._sheet import Sheet

_COLORS: dict[str, str | None] = {
    **{name: word[0] for word in ("RED", "GREEN", "BLUE", "WHITE") for name in (word, word[0])},
    **dict.fromkeys(("", "-", "GREY", "GRAY", "MONO")),
}


class Spot(NamedTuple):
    """One colour of one pixel. `color` is None on a grey display."""

    x: int
    y: int
    color: str | None


@dataclass(frozen=True)
class Wired:
    """A driver, and what each (sink, row) of it shows."""

    driver: Driver
    mode: Mode
    spots: dict[tuple[int, int], Spot] = field(default_factory=dict)


class _Connection(NamedTuple):
    row: int  # of the sheet
    position: int  # in the cascade
    pins: Pins


def read_wiring(sheet: Sheet, options: Sequence[Driver], shared_pixels: bool) -> list[Wired]:
    """The drivers in the order of their names. Raises one Mistake for all that is wrong."""
    problems = Problems()
    for column in "x", "y", "colour", "CS":
        if column not in sheet.columns:
            problems.add(sheet.header_row, f"there is no {column} column")
    if not sheet.rows:
        problems.add(sheet.header_row, "there are no LEDs under the headings")
    problems.check()

    spots = _read_spots(sheet, problems)
    if not shared_pixels:
        _check_unshared(spots, problems)
    wiring = [
        _wire(driver, connections, spots, problems)
        for driver, connections in _read_connections(sheet, options, problems).items()
    ]
    if wiring and spots:
        _check_size(wiring[0].mode, spots, problems)
    problems.check()
    for driver in options:
        if driver.references and all(driver != wired.driver for wired in wiring):
            raise Mistake(f"--chip names {'+'.join(driver.references)}, which no row uses")
    return sorted(wiring, key=lambda wired: _natural_order(wired.driver.name))


def _natural_order(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), name)


def _coordinate(column: str, cell: str) -> int:
    # At most two decimals, because 1.000 may be a thousand.
    if re.fullmatch(r"\+?\d{1,9}([.,]\d\d?)?|\d([.,]\d+)?E\+\d\d", cell):
        number = float(cell.replace(",", "."))
        if number.is_integer():
            return int(number)
    raise Mistake(f"{column} must be a whole number from 0, not {cell!r}")


def _read_spots(sheet: Sheet, problems: Problems) -> dict[int, Spot]:
    named = {cells["colour"] for cells in sheet.rows.values()}.intersection(_COLORS)
    grey = len({_COLORS[name] for name in named}) == 1  # one colour throughout, whichever it is
    spots = {}
    for row, cells in sheet.rows.items():
        place = []
        for column in "x", "y":
            with problems.at(row):
                place.append(_coordinate(column, cells[column]))
        cell = cells["colour"]
        if cell not in _COLORS or not (grey or _COLORS[cell]):
            problems.add(row, f"colour must be R, G, B or W, not {cell!r}")
        elif len(place) == 2:
            spots[row] = Spot(place[0], place[1], None if grey else _COLORS[cell])
    return spots


def _check_unshared(spots: dict[int, Spot], problems: Problems) -> None:
    first: dict[Spot, int] = {}
    for row, spot in spots.items():
        if (earlier := first.setdefault(spot, row)) != row:
            problems.add(
                row,
                f"pixel ({spot.x}, {spot.y}) already has its {spot.color or 'one'} LED in row"
                f" {earlier}; if it has several, give --shared-pixels",
            )


def _read_connections(
    sheet: Sheet, options: Sequence[Driver], problems: Problems
) -> dict[Driver, list[_Connection]]:
    chips = [cells["chip"] for cells in sheet.rows.values()]
    drivers = Drivers(options, chips)
    connections: dict[Driver, list[_Connection]] = {}
    refused = set()
    for row, cells in sheet.rows.items():
        if not cells["chip"] and any(chips):
            problems.add(row, "chip is blank")
            continue
        try:
            driver, position = drivers.find(cells["chip"])
            # Only an IS31FL3758 that is told rows=0 goes unscanned for want of a column.
            if "SW" not in sheet.columns and driver.modes[-1].switches != [None]:
                raise Mistake(f"there is no SW column, which the {driver.part} needs")
        except Mistake as mistake:
            # One cause is behind every row of this chip, so the first of them is enough.
            if cells["chip"] not in refused:
                problems.add(row, str(mistake))
            refused.add(cells["chip"])
            continue
        sink = None
        with problems.at(row):
            sink = sink_pin(driver.part, cells["CS"])
        with problems.at(row):
            switch = switch_pin(driver.part, cells["SW"])
            if sink:
                connections.setdefault(driver, []).append(
                    _Connection(row, position, (switch, sink))
                )
    return connections


def _wire(
    driver: Driver, connections: list[_Connection], spots: dict[int, Spot], problems: Problems
) -> Wired:
    wired = Wired(driver, best_mode(driver.modes, [each.pins for each in connections]))
    first: dict[tuple[int, int], int] = {}
    for row, position, pins in connections:
        with problems.at(row):
            sink, line = locate(driver.part, wired.mode, pins)
            led = sink, position * wired.mode.driver.height + line
            if (earlier := first.setdefault(led, row)) != row:
                names = " ".join(filter(None, (driver.references[position], *pins)))
                raise Mistake(f"the LED at {names} is already used in row {earlier}")
            if row in spots:
                wired.spots[led] = spots[row]
    return wired


def _check_size(mode: Mode, spots: dict[int, Spot], problems: Problems) -> None:
    """Ask Layout, with one LED in the far corner, whether it can hold the display."""
    xs, ys, colors = zip(*spots.values())
    color = "W" if "W" in colors else colors[0]
    try:
        Layout.table([(max(xs), max(ys), color, mode.driver, 0, 0)])
    except ValueError:
        farthest = max(spots, key=lambda row: max(spots[row].x, spots[row].y))
        problems.add(farthest, f"a display of {max(xs) + 1} x {max(ys) + 1} is too large")
