"""Reads the rows of an .xlsx workbook, as its spreadsheet shows them."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from xml.etree.ElementTree import iterparse

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.cell import coordinate_to_tuple

from . import _limits
from ._headings import UNSAVED, Header, Record, find_header, numbered
from ._problems import Mistake

_SHEET_ROWS = 1_048_576  # the most that the format has
# A member of the archive that gives another kind of file away.
_OTHER_KINDS = {
    "content.xml": "an OpenDocument file, such as .ods",
    "xl/workbook.bin": "an .xlsb workbook",
    "Index/Document.iwa": "a Numbers file",
}
# Excel's "Strict Open XML" has other namespaces, which openpyxl does not know.
_STRICT = re.compile(rb"purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument)/")
_TRANSITIONAL = rb"schemas.openxmlformats.org/\1/2006/"


def read_workbook(data: bytes, name: str | None) -> tuple[Header, Iterator[Record]]:
    """Read the sheet called `name`, or else the one visible sheet that has a wiring table."""
    with _reading():
        book = _Workbook(_unpacked(data))
        names = book.visible if name is None else [_sheet_called(name, book.names)]
        headers = {each: find_header(book.rows(each)) for each in names}
        tables = [each for each in names if headers[each].is_complete]
        if len(tables) > 1:
            raise Mistake(f"the sheets {_list(tables)} each have a table: choose with --sheet")
        best = max(names, key=lambda each: headers[each].rank)
        if (count := book.count_rows(best)) > _limits.WORKBOOK_ROWS:
            raise Mistake(
                f"the sheet {best!r} has {count:,} rows, and the limit in a workbook is"
                f" {_limits.WORKBOOK_ROWS:,}"
            )
    return headers[best], numbered(book.rows(best))


@contextmanager
def _reading() -> Iterator[None]:
    """openpyxl warns of features that do not matter here, and has no one error for damage."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except Mistake:
        raise
    except Exception as error:
        raise Mistake(f"this workbook is damaged or incomplete: {error}") from error


def _list(names: list[str]) -> str:
    return ", ".join(map(repr, names))


def _sheet_called(name: str, names: list[str]) -> str:
    for each in names:
        if each.strip().casefold() == name.strip().casefold():
            return each
    raise Mistake(f"there is no sheet {name!r}, only {_list(names)}")


def _unpacked(data: bytes) -> io.BytesIO:
    """A copy of the archive with nothing compressed, so that no member can outgrow the limit."""
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(copy, "w") as target:
        names = source.namelist()
        kinds = [kind for member, kind in _OTHER_KINDS.items() if member in names]
        if kinds or not any(name.startswith("xl/") for name in names):
            kind = kinds[0] if kinds else "a zip archive with no workbook"
            raise Mistake(f"this is {kind}: save the sheet as .xlsx or CSV")
        if (size := sum(member.file_size for member in source.infolist())) > _limits.UNPACKED_BYTES:
            raise Mistake(
                f"this workbook unpacks to {size / _limits.MEGABYTE:,.1f} MB, and the limit is"
                f" {_limits.UNPACKED_BYTES // _limits.MEGABYTE} MB: save the sheet alone, or as CSV"
            )
        for member in source.infolist():
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile("it is not compressed as a workbook is")
            with source.open(member) as file:
                content = file.read(member.file_size)
            target.writestr(member.filename, _STRICT.sub(_TRANSITIONAL, content))
    return copy


def _as_text(value: object) -> str:
    if isinstance(value, float):
        return f"{round(value, 9) + 0:.15g}"  # without a formula's rounding error, or a -0
    return "" if value is None else str(value)


class _Workbook:
    """Streams its sheets, since a whole one in memory takes some 50 times the size of its file."""

    def __init__(self, file: io.BytesIO) -> None:
        reader = ExcelReader(file, read_only=True, data_only=True, keep_links=False)
        reader.read()
        self._archive = reader.archive
        self._sheets = {sheet.title: sheet for sheet in reader.wb.worksheets}
        self._members = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
        # Programs that cannot calculate save no result or a 0, and ask the next one to do it.
        settings = self._archive.read(reader.parser.workbook_part_name)
        self._uncalculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', settings))
        self.names = list(self._sheets)
        self.visible = [name for name in self.names if self._sheets[name].sheet_state == "visible"]

    def count_rows(self, name: str) -> int:
        """How many rows have a value, found far faster than by reading them."""
        rows = self._archive.read(self._members[name]).split(b"row>")
        return sum(b"v>" in row or b"is>" in row for row in rows)

    def rows(self, name: str) -> Iterator[list[str]]:
        with _reading():
            merged, unsaved = self._survey(name)
            sheet = self._sheets[name]
            sheet.reset_dimensions()  # some programs state them wrongly
            repeated: dict[int, tuple[int, str]] = {}  # by column: down to which row, and what
            for row, values in enumerate(islice(sheet.values, _SHEET_ROWS), 1):
                cells = {column: _as_text(value) for column, value in enumerate(values, 1)}
                cells |= dict.fromkeys(unsaved.get(row, ()), UNSAVED)
                for column, bottom in merged.get(row, {}).items():
                    repeated[column] = bottom, cells.get(column, "")
                repeated = {column: run for column, run in repeated.items() if row <= run[0]}
                cells |= {column: text for column, (_, text) in repeated.items()}
                yield [cells.get(column + 1, "") for column in range(max(cells, default=0))]

    def _survey(self, name: str) -> tuple[dict[int, dict[int, int]], dict[int, list[int]]]:
        """Find what a streamed sheet does not tell, by row and then by column.

        That is the last row of each merged cell, and the formulas that have no result.
        """
        merged: dict[int, dict[int, int]] = {}
        unsaved: dict[int, list[int]] = {}
        content = self._archive.read(self._members[name])
        if not re.search(rb"[<:](mergeCell|f)[\s/>]", content):
            return merged, unsaved
        for _, element in iterparse(io.BytesIO(content)):
            tag = element.tag.rpartition("}")[2]
            if tag == "mergeCell":
                corners = [coordinate_to_tuple(cell) for cell in element.attrib["ref"].split(":")]
                (top, left), (bottom, _) = corners[0], corners[-1]
                merged.setdefault(top, {})[left] = bottom
            elif tag == "c" and element.find("{*}f") is not None:
                result = element.findtext("{*}v")
                missing = not result and element.get("t") not in ("str", "inlineStr")
                if missing or (self._uncalculated and result == "0"):
                    row, column = coordinate_to_tuple(element.attrib["r"])
                    unsaved.setdefault(row, []).append(column)
            elif tag == "row":
                element.clear()
        return merged, unsaved
