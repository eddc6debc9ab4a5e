"""Turns a file into a list of LEDs, whichever form its table has."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from is31fl_common.input import read_at_most

from . import _limits
from ._headings import COLOR_NAMES, HEADINGS, UNSAVED, Header, Record, color_column, tidy
from ._problems import Mistake, Problems
from ._text import read_text

_ZIP = b"PK\x03\x04"
_OTHER_KINDS = {
    b"\xd0\xcf\x11\xe0": "an .xls workbook, or one with a password",
    b"%PDF-": "a PDF file",
}
_PIN = re.compile(r"(P?SW|CS|OUT|SO)[\s_-]*\d")


class Cell(NamedTuple):
    """A pin's name, with its column's for messages."""

    column: str
    text: str


class Led(NamedTuple):
    """One LED, as the table's text has it: trimmed, and in upper case."""

    row: int  # as a spreadsheet shows it
    x: str
    y: str
    color: str
    chip: str
    switch: Cell | None  # None if there is no such column
    sink: Cell


class _Channel(NamedTuple):
    """The columns of one of a row's LEDs. Where `color` is None, the colour column gives it."""

    color: str | None
    switch: str
    sink: str


@dataclass(frozen=True)
class _Table:
    header: Header
    rows: dict[int, list[str]]

    def cell(self, row: int, column: str) -> str:
        place, cells = self.header.places.get(column), self.rows[row]
        return "" if place is None or place >= len(cells) else cells[place]

    def has(self, column: str) -> bool:
        return column in self.header.places


def read_leds(path: Path, sheet: str | None = None) -> list[Led]:
    header, records = _open(path, sheet)
    if len(header.places) < 2:
        raise Mistake(f"no row has the headings {', '.join(HEADINGS)}")
    table = _Table(header, _rows_under(header, records))
    channels = _channels(table)
    _check_columns(table, channels)

    leds, problems = [], Problems()
    for row in table.rows:
        with problems.at(row):
            leds += _leds_in(table, row, channels)
        if len(leds) > _limits.LEDS:
            raise _too_many(row)
    if not (leds or problems.lines()):
        problems.add(header.row, "there are no LEDs under the headings")
    problems.check()
    return leds


def _open(path: Path, sheet: str | None) -> tuple[Header, Iterable[Record]]:
    data = read_at_most(path, _limits.FILE_BYTES)
    for start, kind in _OTHER_KINDS.items():
        if data.startswith(start):
            raise Mistake(f"this is {kind}: save the sheet as a plain .xlsx or as CSV")
    if data.startswith(_ZIP):
        from ._workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(data, sheet)
    if sheet is not None:
        raise Mistake("--sheet is for an .xlsx workbook, and this is text")
    return read_text(data)


def _too_many(row: int) -> Mistake:
    return Mistake(f"row {row}: the table goes beyond the limit of {_limits.LEDS:,} LEDs")


def _rows_under(header: Header, records: Iterable[Record]) -> dict[int, list[str]]:
    """Leaves out comments, repeated headings, and rows with nothing in the table's columns."""
    rows = {}
    for row, record in records:
        if row <= header.row:
            continue
        cells = [tidy(cell) for cell in record]
        ours = {place: cells[place] for place in header.places.values() if place < len(cells)}
        is_comment = cells[0].startswith("# ") and not any(cells[1:])
        is_repeat = all(header.cells[place] == cell for place, cell in ours.items())
        if any(ours.values()) and not is_comment and not is_repeat:
            rows[row] = cells
        if len(rows) > _limits.LEDS:
            raise _too_many(row)
    return rows


def _channels(table: _Table) -> list[_Channel]:
    """The LEDs that each row describes: one, or one for each colour that has a column."""
    channels = []
    for color in "RGBW":
        switch, sink = (f"{color} {pin}" for pin in ("SW", "CS"))
        switch, sink = switch if table.has(switch) else "SW", sink if table.has(sink) else "CS"
        # A bare colour heads the pin that has no other column. But R may well be a resistor.
        if table.has(color) and not table.has(sink):
            sink = color
        elif any(_PIN.match(table.cell(row, color)) for row in table.rows):
            if table.has(switch):
                raise Mistake(
                    f"row {table.header.row}: with both an SW and a CS column, it is not clear"
                    f" which pin the {color} column gives"
                )
            switch = color
        if (switch, sink) != ("SW", "CS"):
            channels.append(_Channel(color, switch, sink))
    return channels or [_Channel(None, "SW", "CS")]


def _check_columns(table: _Table, channels: list[_Channel]) -> None:
    header, problems = table.header, Problems()
    for column in "x", "y", *(channel.sink for channel in channels):
        if not table.has(column):
            problems.add(header.row, f"there is no {column} column")
    named = [color_column(cell) or cell for cell in header.cells]
    used = {*HEADINGS, *(column for channel in channels for column in channel[1:])}
    for column, place in header.places.items():
        if column in used and named.count(named[place]) > 1:
            problems.add(header.row, f"two columns are headed {named[place]}")
    if not table.has("colour") and len(channels) < 3:
        _check_unread_columns(table, channels[0].color is not None, problems)
    problems.check()


def _check_unread_columns(table: _Table, by_color: bool, problems: Problems) -> None:
    """A mistyped heading must not make a colour display pass for a grey one."""
    header = table.header
    columns: dict[int, list[str]] = {}
    for cells in table.rows.values():
        for place, cell in enumerate(cells):
            if cell and place not in header.places.values():
                columns.setdefault(place, []).append(cell)
    for place, cells in columns.items():
        heading = "".join(header.cells[place : place + 1])
        name = f"the {heading} column" if heading else f"column {place + 1}"
        colors = [COLOR_NAMES[cell] for cell in cells if cell in COLOR_NAMES]
        if by_color and all(map(_PIN.match, cells)):
            problems.add(header.row, f"{name} holds pins, so its heading must be R, G, B or W")
        elif not by_color and len(set(colors)) > 1 and 2 * len(colors) > len(table.rows):
            problems.add(header.row, f"{name} holds colours, so its heading must be colour")


def _leds_in(table: _Table, row: int, channels: list[_Channel]) -> list[Led]:
    def text(column: str) -> str:
        if (cell := table.cell(row, column)) == UNSAVED:
            raise Mistake(
                f"{column} is a formula with no saved result: open the workbook in a spreadsheet,"
                " recalculate it and save it"
            )
        return cell

    x, y, chip = text("x"), text("y"), text("chip")
    leds = []
    for color, switch, sink in channels:
        own = [column for column in (switch, sink) if column not in HEADINGS]
        if color is None or any(text(column) not in ("", "-") for column in own):
            anode = Cell(switch, text(switch)) if table.has(switch) else None
            leds.append(
                Led(row, x, y, color or text("colour"), chip, anode, Cell(sink, text(sink)))
            )
    if (x or y) and not re.search(r"\d", x + y + "".join(led.sink.text for led in leds)):
        raise Mistake("this row is no LED: delete it, or make it one cell that begins with '# '")
    if (x or y) and not leds:
        raise Mistake("no colour has a pin")
    return leds
