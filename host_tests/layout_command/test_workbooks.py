"""An .xlsx workbook gives the same module as the table that a spreadsheet shows of it."""

import datetime
import io
import random
import zipfile
from pathlib import Path

import openpyxl
import pytest

CHIP = "--chip", "3758"
HEADER = ["x", "y", "colour", "chip", "SW", "CS"]
ROWS = [[at // 3, 0, "RGB"[at % 3], "U1", f"SW{at // 3 + 1}", f"CS{at % 3 + 1}"] for at in range(6)]
TABLE = [HEADER, *ROWS]
OTHER = [HEADER, [5, 5, "R", "U1", "SW1", "CS1"]]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(merge=(), hide=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hide else "visible"
        for row in rows:
            sheet.append(row)
        for cells in merge:
            sheet.merge_cells(cells)
    book.save(file := io.BytesIO())
    return file.getvalue()


def archive(members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name, content in members.items():
            target.writestr(name, content)
    return file.getvalue()


def edited(data, *changes):
    """The workbook with parts of its XML replaced, as another program would have written them."""
    with zipfile.ZipFile(io.BytesIO(data)) as source:
        members = {name: source.read(name).decode() for name in source.namelist()}
    for old, new in changes:
        assert any(old in text for text in members.values())
        members = {name: text.replace(old, new) for name, text in members.items()}
    return archive(members)


def with_x(change):
    return workbook(Wiring=[HEADER, *([change(row[0]), *row[1:]] for row in ROWS)])


FORMS = {
    "plain": lambda: workbook(Wiring=TABLE),
    "numbers as text": lambda: with_x(lambda x: f" {x}"),
    "numbers as floats": lambda: edited(workbook(Wiring=TABLE), ("<v>1</v>", "<v>1.0</v>")),
    "rounding errors": lambda: with_x(lambda x: x - 3e-16),
    "titles and a margin": lambda: workbook(
        Wiring=[["Panel"], [datetime.date(2026, 1, 2)], [], *([None, *row] for row in TABLE)],
        merge=["A1:G1"],
    ),
    "merged cells": lambda: workbook(Wiring=TABLE, merge=["A2:A4", "A5:A7", "B2:B7", "D2:D7"]),
    "two rows of headings": lambda: workbook(
        Wiring=[
            ["x", "y", "chip", "SW", "CS"],
            [None, None, None, None, "R", "G", "B"],
            [0, 0, "U1", "SW1", "CS1", "CS2", "CS3"],
            [1, 0, "U1", "SW2", "CS1", "CS2", "CS3"],
        ],
        merge=["A1:A2", "B1:B2", "C1:C2", "D1:D2", "E1:G1"],
    ),
    "a vast merged cell": lambda: edited(
        workbook(Wiring=TABLE, merge=["H1:H2"]), ('"H1:H2"', '"H1:XFD1048576"')
    ),
    "other sheets": lambda: workbook(Empty=[], Places=[["x", "y"], [1, 2]], Wiring=TABLE),
    "a hidden table": lambda: workbook(Wiring=TABLE, Old=OTHER, hide=["Old"]),
    "a formula in another column": lambda: workbook(Wiring=[[*row, "=1+1"] for row in TABLE]),
    "wrong dimensions": lambda: edited(workbook(Wiring=TABLE), ('"A1:F7"', '"A1:F3"')),
    "strict": lambda: edited(
        workbook(Wiring=TABLE),
        ("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml"),
        ("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"),
    ),
    # Saved by LibreOffice: a sheet of notes, a title, merged cells, and formulas, some for blanks.
    "LibreOffice": Path(__file__).with_name("workbooks").joinpath("libreoffice.xlsx").read_bytes,
}


@pytest.fixture
def expected(convert):
    module = convert("\n".join(",".join(map(str, row)) for row in TABLE), *CHIP).module
    assert '"1,0,R 1,0,G 1,0,B",  # U1 SW2 from CS1' in module
    return module


@pytest.mark.parametrize("form", FORMS)
def test_gives_the_same_module_as_csv(convert, expected, form):
    result = convert(FORMS[form](), *CHIP)
    assert result.errors == []
    assert result.module == expected


def test_several_tables_need_a_choice(convert, expected):
    data = workbook(Old=OTHER, New=TABLE)
    assert convert(data, *CHIP).errors == [
        "the sheets 'Old', 'New' each have a table: choose with --sheet"
    ]
    assert convert(data, *CHIP, "--sheet", "new").module == expected
    assert convert(data, "--sheet=Nwe").errors == ["there is no sheet 'Nwe', only 'Old', 'New'"]
    assert "this is text" in convert("x,y,CS", "--sheet=New").errors[0]


@pytest.mark.parametrize("placeholder", ["<v />", "<v>0</v>"])
def test_a_formula_that_was_never_calculated(convert, placeholder):
    data = workbook(Wiring=[*TABLE, [], ["=A7+1", 0, "R", "U1", "SW3", "CS1"]])
    saved = zipfile.ZipFile(io.BytesIO(data)).read(SHEET).decode()
    empty = saved[saved.index("</f>") : saved.index("</c>", saved.index("</f>"))]
    (error,) = convert(edited(data, (empty, "</f>" + placeholder)), *CHIP).errors
    assert error.startswith("row 9: x is a formula with no saved result")


@pytest.mark.parametrize("value", [1.5, 1.001, -1, True, "#REF!", datetime.date(2026, 1, 2), None])
def test_a_cell_that_is_no_whole_number(convert, value):
    data = workbook(Wiring=[["Title"], [], HEADER, [value, *ROWS[0][1:]]])
    (error,) = convert(data, *CHIP).errors
    assert error.startswith("row 4: x must be a whole number")


@pytest.mark.parametrize(
    "data, kind",
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504), "an .xls workbook, or one with a pass"),
        (archive({"mimetype": "", "content.xml": ""}), "an OpenDocument file"),
        (archive({"xl/workbook.bin": ""}), "an .xlsb workbook"),
        (archive({"Index/Document.iwa": ""}), "a Numbers file"),
        (archive({"table.csv": "x,y,CS"}), "a zip archive with no workbook"),
        (b"%PDF-1.7", "a PDF file"),
        (b'<?xml version="1.0"?>\n<Workbook>', "XML or a web page"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_kind_of_file_is_named(convert, data, kind):
    (error,) = convert(data).errors
    assert error.startswith(f"this is {kind}") and ".xlsx" in error


def test_too_many_rows_are_refused_unless_they_are_blank(convert, expected):
    def with_rows(cell):
        rows = f"<row>{cell}</row>" * 19_994
        return edited(workbook(Wiring=TABLE), ("</sheetData>", rows + "</sheetData>"))

    assert convert(with_rows("<c><v>1</v></c>"), *CHIP).errors == [
        "the sheet 'Wiring' has 20,001 rows, and the limit in a workbook is 20,000"
    ]
    assert convert(with_rows("<c/>"), *CHIP).module == expected


def test_a_damaged_workbook_is_refused_or_read_rightly(convert, expected):
    whole, chance = workbook(Wiring=TABLE), random.Random(1)
    for data in whole[:-30], edited(whole, ("</sheetData>", "")), archive({SHEET: ""}):
        assert convert(data, *CHIP).errors[0].startswith("this workbook is damaged")
    for _ in range(40):
        data = bytearray(whole)
        data[chance.randrange(len(data))] ^= 1 << chance.randrange(8)
        assert convert(data, *CHIP).module in (None, expected)
