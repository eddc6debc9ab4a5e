"""Reads the rows of a CSV file, however a spreadsheet has saved it."""

import codecs
import csv
import io
import re
from collections.abc import Iterator

from ._headings import Header, Record, find_header, numbered
from ._problems import Mistake

_DELIMITERS = ",;\t|"
_END = "end of the table"


def read_text(data: bytes) -> tuple[Header, Iterator[Record]]:
    text = _decode(data)
    delimiters = _DELIMITERS
    # A spreadsheet does not show this line, so it has no row number.
    if declared := re.match(r'"?sep=(.)[^\n]*\n', text, re.IGNORECASE):
        text, delimiters = text[declared.end() :], declared[1]

    headers, mistakes = {}, []
    for delimiter in delimiters:
        try:
            headers[delimiter] = find_header(_split(text, delimiter))
        except Mistake as mistake:  # which may only show that this is not the delimiter
            mistakes.append(mistake)
    if mistakes and not any(header.is_complete for header in headers.values()):
        raise mistakes[0]
    best = max(headers, key=lambda delimiter: headers[delimiter].rank)
    if not headers[best].is_complete and text.lstrip().startswith("<"):
        raise Mistake("this is XML or a web page: save the sheet as .xlsx or CSV")
    return headers[best], _records(text, best)


def _decode(data: bytes) -> str:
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
            data = data.removeprefix(codecs.BOM_UTF8)
    text = re.sub("[\0\x1a\u200b\ufeff]", "", data.decode(encoding, errors="replace"))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error as error:
        raise Mistake(
            f"this does not read as CSV, perhaps for a quotation mark that is never closed: {error}"
        ) from error


def _records(text: str, delimiter: str) -> Iterator[Record]:
    # An open quotation mark swallows the rows after it, and the missing last row shows that.
    records = numbered(_split(f"{text}\n{_END}", delimiter))
    last = next(records)
    for record in records:
        yield last
        last = record
    if last[1] != [_END]:
        raise Mistake(f"row {last[0]}: a quotation mark is never closed")
