"""What is beyond a limit is refused with the limit's name."""

import io
import zipfile

import pytest

from is31fl import Layout
from support.rigs import make_rig

HEADER = "x,y,colour,SW,CS\n"


@pytest.mark.parametrize(
    "colors, kind, most", [("R", "grey", 32_767), ("RGB", "RGB", 21_844), ("RGBW", "RGBW", 16_383)]
)
def test_the_largest_display_is_the_largest_layout(convert, colors, kind, most):
    def table(width):
        rows = (f"{width - 1},0,{color},SW1,CS{at + 1}\n" for at, color in enumerate(colors))
        return HEADER + "".join(rows)

    assert f"{most} x 1 {kind}" in convert(table(most), "--chip=3758").printed
    (error,) = convert(table(most + 1), "--chip=3758").errors
    assert f"{most + 1} x 1 is too large: the limit is {most:,} {kind} pixels" in error

    led = colors[-1] if colors[1:] else None, make_rig("IS31FL3758").chip, 0, 0
    assert Layout.table([(most - 1, 0, *led)]).width == most
    with pytest.raises(ValueError):
        Layout.table([(most, 0, *led)])


def test_too_large_a_display_is_refused_before_its_pins_are_read(convert):
    rows = "".join(f"{at % 200},{at // 200},,?,?\n" for at in range(36_000))
    (error,) = convert(HEADER + rows, "--chip=3758").errors
    assert "a display of 200 x 180 is too large" in error


@pytest.mark.parametrize(
    "start, filler, count, error",
    [
        (HEADER, "0,0,R,SW1,CS1\n", 1_800_000, "the file is over the limit of 10 MB"),
        (HEADER, "0\n", 70_000, "row 65536: the table goes beyond the limit of 65,534 LEDs"),
        (HEADER, "0,", 1_001, "row 2: there are more than 1,000 columns"),
        (HEADER + '"', "a", 200_000, "perhaps for a quotation mark that is never closed"),
    ],
)
def test_too_much_text(convert, start, filler, count, error):
    (found,) = convert(start + filler * count, "--chip=3758").errors
    assert error in found


def test_blank_rows_and_columns_do_not_count(convert):
    table = ",,\n" * 999 + HEADER + "0,0,,SW1,CS1" + "," * 16_000 + "\n,,,," * 70_000
    assert "1 x 1 grey" in convert(table, "--chip=3758").printed


def test_a_small_workbook_that_unpacks_to_a_huge_one(convert):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(41_000_000))
    bomb = bytearray(file.getvalue())
    (error,) = convert(bomb).errors
    assert error.startswith("this workbook unpacks to 41.0 MB, and the limit is 40 MB")

    size_at = bomb.rindex(b"PK\x01\x02") + 24
    bomb[size_at : size_at + 4] = (1000).to_bytes(4, "little")
    (error,) = convert(bomb).errors
    assert error.startswith("this workbook is damaged")
