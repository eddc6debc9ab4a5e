"""Finds the table in a file as a spreadsheet saves it."""

import codecs
import csv
import io
import re
import unicodedata
from dataclasses import dataclass

from ._problems import Mistake

# Each column, and the headings that it goes by. Where two are present, the earlier counts.
_HEADINGS = {
    "x": ("X",),
    "y": ("Y",),
    "colour": ("COLOUR", "COLOR"),
    "chip": ("CHIP",),
    "SW": ("SW", "PSW", "ANODE"),
    "CS": ("CS", "OUT", "CATHODE"),
}
_DELIMITERS = ",;\t|"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # .xlsx and .ods; .xls
_END = "end of the table"


@dataclass(frozen=True)
class Sheet:
    """Rows by the number that a spreadsheet shows. Cells are trimmed, and in upper case."""

    header_row: int
    columns: frozenset[str]
    rows: dict[int, dict[str, str]]


def read_sheet(data: bytes) -> Sheet:
    text = _decode(data)
    delimiters = _DELIMITERS
    # A spreadsheet does not show this line, so it has no row number.
    if declared := re.match(r'"?sep=(.)[^\n]*\n', text, re.IGNORECASE):
        text, delimiters = text[declared.end() :], declared[1]
    records = max((_split(text, each) for each in delimiters), key=_most_columns)
    most = _most_columns(records)
    if most < 2:
        raise Mistake(f"no row has the headings {', '.join(_HEADINGS)}")
    if records[-1] != [_END.upper()]:
        raise Mistake(f"row {len(records)}: a quotation mark is never closed")

    start = next(at for at, record in enumerate(records) if len(_places(record)) == most)
    header = records[start]
    places = _places(header)
    for place in places.values():
        if header.count(header[place]) > 1:
            raise Mistake(f"row {start + 1}: two columns are headed {header[place]}")
    rows = {}
    for number, record in enumerate(records[start + 1 : -1], start + 2):
        padded = record + [""] * len(header)
        cells = {column: padded[place] for column, place in places.items()}
        is_comment = padded[0].startswith("# ") and not any(padded[1:])
        if any(cells.values()) and not is_comment and _places(record) != places:
            rows[number] = dict.fromkeys(_HEADINGS, "") | cells
    return Sheet(start + 1, frozenset(places), rows)


def _decode(data: bytes) -> str:
    if data.startswith(_WORKBOOKS):
        raise Mistake("this is a workbook, not text: save the sheet as CSV")
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif data.count(0) > len(data) // 4:  # UTF-16 with no mark: ASCII's high bytes are zero
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    else:
        try:
            data.decode(encoding := "utf-8")
        except UnicodeDecodeError:
            # All that matters in a table is ASCII, so any other code page reads as well.
            encoding = "cp1252"
    text = data.decode(encoding, errors="replace")
    return re.sub(r"\r\n?", "\n", re.sub("[\0\x1a\u200b\ufeff]", "", text))


def _split(text: str, delimiter: str) -> list[list[str]]:
    # An open quotation mark swallows the rows after it, and the missing last row shows that.
    lines = io.StringIO(f"{text}\n{_END}")
    try:
        records = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise Mistake(f"this does not read as CSV: {error}") from error
    return [
        [unicodedata.normalize("NFKC", cell).strip().upper() for cell in record]
        for record in records
    ]


def _places(record: list[str]) -> dict[str, int]:
    """Where each column lies, if `record` is the header."""
    return {
        column: record.index(heading)
        for column, headings in _HEADINGS.items()
        for heading in reversed(headings)
        if heading in record
    }


def _most_columns(records: list[list[str]]) -> int:
    return max(len(_places(record)) for record in records)
