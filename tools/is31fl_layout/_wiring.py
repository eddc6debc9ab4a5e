"""Checks a table's LEDs, and sorts them into what each LED of each driver shows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ._drivers import Driver, Drivers
from ._modes import Mode, Pins
from ._pins import best_mode, locate, sink_pin, switch_pin
from ._problems import Mistake, Problems
from ._sheet import Led
from ._spots import Spot, check_size, check_unshared, missing_colors, read_spots


@dataclass(frozen=True)
class Wired:
    """A driver, and what each (sink, row) of it shows."""

    driver: Driver
    mode: Mode
    spots: dict[tuple[int, int], Spot] = field(default_factory=dict)


class _Connection(NamedTuple):
    led: Led
    position: int  # in the cascade
    pins: Pins


def read_wiring(
    leds: Sequence[Led], options: Sequence[Driver], shared_pixels: bool
) -> tuple[list[Wired], list[str]]:
    """The drivers in the order of their names, and warnings.

    Raises one Mistake for all that is wrong.
    """
    problems = Problems()
    spots = read_spots(leds, problems)
    if spots:
        check_size(spots, problems)
    if not shared_pixels:
        check_unshared(spots, problems)
    wiring = [
        _wire(driver, connections, spots, problems)
        for driver, connections in _read_connections(leds, options, problems).items()
    ]
    problems.check()
    for driver in options:
        if driver.references and all(driver != wired.driver for wired in wiring):
            raise Mistake(f"--chip names {'+'.join(driver.references)}, which no row uses")
    return sorted(wiring, key=lambda wired: _natural_order(wired.driver.name)), missing_colors(
        spots
    )


def _natural_order(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), name)


def _read_connections(
    leds: Sequence[Led], options: Sequence[Driver], problems: Problems
) -> dict[Driver, list[_Connection]]:
    by_chip: dict[str, list[Led]] = {}
    for led in leds:
        by_chip.setdefault(led.chip, []).append(led)
    drivers = Drivers(options, list(by_chip))
    if len(by_chip) > 1:
        for led in by_chip.pop("", ()):
            problems.add(led.row, "chip is blank")
    connections: dict[Driver, list[_Connection]] = {}
    for chip, its_leds in by_chip.items():
        # One cause is behind every row of a refused chip, so the first of them is enough.
        with problems.at(its_leds[0].row):
            driver, position = drivers.find(chip)
            # Only an IS31FL3758 that is told rows=0 goes unscanned for want of a column.
            if not its_leds[0].switch and driver.modes[-1].switches != [None]:
                raise Mistake(f"there is no SW column, which the {driver.part} needs")
            for led in its_leds:
                if pins := _read_pins(driver.part, led, problems):
                    connections.setdefault(driver, []).append(_Connection(led, position, pins))
    return connections


def _read_pins(part: str, led: Led, problems: Problems) -> Pins | None:
    sink = None
    with problems.at(led.row):
        sink = sink_pin(part, led.sink)
    with problems.at(led.row):
        switch = switch_pin(part, led.switch) if led.switch else None
        if sink:
            return switch, sink
    return None


def _wire(
    driver: Driver, connections: list[_Connection], spots: dict[Led, Spot], problems: Problems
) -> Wired:
    wired = Wired(driver, best_mode(driver.modes, [each.pins for each in connections]))
    rows: dict[tuple[int, int], int] = {}
    for led, position, pins in sorted(connections, key=lambda each: each.led.row):
        with problems.at(led.row):
            sink, line = locate(driver.part, wired.mode, pins)
            place = sink, position * wired.mode.driver.height + line
            if place in rows:
                names = " ".join(filter(None, (driver.references[position], *pins)))
                raise Mistake(f"the LED at {names} is already used in row {rows[place]}", "reuse")
            rows[place] = led.row
            if led in spots:
                wired.spots[place] = spots[led]
    return wired
