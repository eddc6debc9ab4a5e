"""However a spreadsheet saves a table, the module is the same."""

import codecs

import pytest

CLEAN = """\
x,y,colour,chip,SW,CS
0,0,R,U1,SW1,CS1
0,0,G,U1,SW1,CS2
0,0,B,U1,SW2,CS41
12,3,R,U1,SW2,CS9
"""
LINES = CLEAN.splitlines()
CHIP = "--chip", "U1=IS31FL3758"


def each_line(change):
    return "\n".join(map(change, LINES))


FORMS = {
    "UTF-8 mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-le"),
    "UTF-16 big-endian unmarked": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Excel's Unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "Windows-1252": ("Tableau – câblage\n" + CLEAN.replace(",", "\xa0,")).encode("cp1252"),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace("12;3", "12,00;3,0"),
    "decimal points": CLEAN.replace("12,3", "12.0,3.00"),
    "scientific": CLEAN.replace("12,3", "1.20E+01,3"),
    "tabs": CLEAN.replace(",", "\t"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "lower case": CLEAN.lower(),
    "upper case": CLEAN.upper(),
    "spaces": CLEAN.replace(",", " , ").replace("CS41", "CS 41").replace("U1", "U 1", 1),
    "quoted": each_line(lambda line: '"' + line.replace(",", '" , "') + '"'),
    "color": CLEAN.replace("colour", "Color"),
    "colour words": CLEAN.replace(",R,", ",Red,").replace(",B,", ",blue,"),
    "blank rows": "\n,,,,,\n" + CLEAN.replace("\n", "\n\n,,,,,\n"),
    "extra columns": each_line(lambda line: f'D1,{line},"left, ""top""\nedge",'),
    "a note alone": each_line(lambda line: line + ",note") + "\n,,,,,,checked",
    "a comment": CLEAN + "# rev B\n",
    "columns reversed": each_line(lambda line: ",".join(line.split(",")[::-1])),
    "rows reversed": "\n".join(LINES[:1] + LINES[:0:-1]),
    "headings repeated": "\n".join(LINES[:3] + LINES[:1] + LINES[3:]),
    "sep line": "sep=:\r\n" + CLEAN.replace(",", ":"),
    "title": "Panel; rev B\n" + CLEAN,
    "title with commas": "Wiring by x, y, and so on,,,,,,\n" + CLEAN.replace(",", ";"),
    "shared pin names": CLEAN.replace("CS41", "CS41/SW8").replace("SW1", "CS48 / SW1"),
    "leading zeros": CLEAN.replace("CS9", "CS09"),
    "part in the chip column": CLEAN.replace("U1", "U1 (IS31FL3758-QFLS4-TR)", 1),
}


@pytest.mark.parametrize("form", FORMS)
def test_gives_the_same_module_as_a_clean_file(convert, form):
    expected = convert(CLEAN, *CHIP).module
    assert '"- - 12,3,R - - - "  # U1 SW2 from CS7' in expected
    result = convert(FORMS[form], *CHIP)
    assert result.errors == []
    assert result.module == expected
