"""A real mistake is named by its row, and nothing is written."""

import pytest

from is31fl_layout.cli import main

HEADER = "x,y,colour,chip,SW,CS\n"
GOOD = HEADER + "0,0,R,U1,SW1,CS1\n0,0,G,U1,SW1,CS2\n"


@pytest.mark.parametrize(
    "row, message",
    [
        ("1,0,R,U1,SW1,CS49", "CS must be one of the IS31FL3758's CS1 to CS48, not 'CS49'"),
        ("1,0,R,U1,SW1,CS0", "not 'CS0'"),
        ("1,0,R,U1,SW1,3", "not '3'"),
        ("1,0,R,U1,SW1,CS41/SW7", "not 'CS41/SW7'"),
        ("1,0,R,U1,SW1,CS3/CS4", "not 'CS3/CS4'"),
        ("1,0,R,U1,SW1", "CS must be"),
        ("1,0,R,U1,SW10,CS3", "SW must be one of the IS31FL3758's SW1 to SW9, not 'SW10'"),
        ("1,0,R,U1,,CS3", "SW is blank"),
        ("1,0,R,U1,SW1,CS2", "the LED at U1 SW1 CS2 is already used in row 3"),
        ("0,0,R,U1,SW1,CS3", "pixel (0, 0) already has its R LED in row 2"),
        ("1,0,R,U1,SW8,CS41", "CS41 is not a sink: rows=8 leaves the IS31FL3758 CS1 to CS40"),
        ("-1,0,R,U1,SW1,CS3", "x must be a whole number from 0, not '-1'"),
        ("1,0.5,R,U1,SW1,CS3", "y must be a whole number"),
        ("1.000,0,R,U1,SW1,CS3", "x must be a whole number"),
        ("1,#REF!,R,U1,SW1,CS3", "y must be a whole number"),
        ("300,300,R,U1,SW1,CS3", "a display of 301 x 301 is too large"),
        ("1,0,pink,U1,SW1,CS3", "colour must be R, G, B or W, not 'PINK'"),
        ("1,0,,U1,SW1,CS3", "colour must be R, G, B or W"),
        ("1,0,R,,SW1,CS3", "chip is blank"),
        ("1,0,R,U2,SW1,CS3", "say which part U2 is"),
        ("1,0,R,U1?,SW1,CS3", "a chip's name is letters and digits"),
        ("1,0,R,U1 3717,SW1,CS3", "U1 is an IS31FL3717 here, but an IS31FL3758 elsewhere"),
        ("1,0,R,U2 3237,SW1,OUT1", "the IS31FL3237 has no rows"),
        ("1,0,R,U2 3717,SW9,CS8", "CS8 is not a sink: rows=9 leaves the IS31FL3717 CS1 to CS7"),
        ("1,0,R,U2 3749,PSW0,CS24", "CS0 to CS23, not 'CS24'"),
        ("1,0,R,U2 3749,SW1,CS1", "PSW0, PSW1, PSW2, PSW3, not 'SW1'"),
        ("1,0,R,U2 3751,SO2,SO2", "the anode and the cathode are both SO2"),
        ('1,0,R,U1,SW1,CS3,"note\n2,0,R,U1,SW1,CS4', "a quotation mark is never closed"),
    ],
)
def test_a_bad_row_is_named(convert, row, message):
    result = convert(GOOD + row, "--chip", "U1=3758")
    (error,) = result.errors
    assert error.startswith("row 4: ")
    assert message in error
    assert result.module is None


@pytest.mark.parametrize(
    "chip, pins, message",
    [
        ("3758,rows=9", "SW1,CS41", "CS41 is not a sink: rows=9"),
        ("3758,rows=2", "SW3,CS1", "SW3 is not scanned: rows=2 gives the IS31FL3758 SW1, SW2"),
        ("3758,scan=odd", "SW2,CS1", "SW2 is not scanned"),
        ("3751,rows=5", "SO1,SO6", "SO6 is not a sink: rows=5 leaves the IS31FL3751 SO1 to SO5"),
    ],
)
def test_a_pin_that_the_chosen_rows_take_away(convert, chip, pins, message):
    (error,) = convert(f"{HEADER}0,0,R,U1,{pins}", "--chip", chip).errors
    assert error.startswith(f"row 2: {message}")


def test_all_are_named_at_once_by_the_rows_that_a_spreadsheet_shows(convert):
    table = f'sep=,\nTitle\n\n{HEADER}0,0,R,U1,SW1,CS1,"two\nlines"\n'
    table += "1,0,G,U1,SW1,CS1\n\na,b,pink,U1,SW0,CS0\n"
    errors = convert(table, "--chip", "3758").errors
    assert [" ".join(error.split()[:3]) for error in errors] == [
        "row 5: the",
        "row 7: x",
        "row 7: y",
        "row 7: colour",
        "row 7: CS",
        "row 7: SW",
    ]


@pytest.mark.parametrize(
    "table, errors",
    [
        (
            "Title\nx,colour,chip,SW,SC\n0,R,U1,SW1,CS1",
            ["row 2: there is no y column", "row 2: there is no CS column"],
        ),
        (
            "x,y,colour,chip,CS\n0,0,R,U1,CS1\n1,0,R,U1,CS2",
            ["row 2: there is no SW column, which the IS31FL3758 needs"],
        ),
        ("x,y,x,colour,chip,SW,CS\n", ["row 1: two columns are headed X"]),
        (HEADER, ["row 1: there are no LEDs under the headings"]),
        ("", ["no row has the headings x, y, colour, chip, SW, CS"]),
        (bytes(range(256)), ["no row has the headings x, y, colour, chip, SW, CS"]),
    ],
)
def test_a_bad_table(convert, table, errors):
    assert convert(table, "--chip", "3758").errors == errors


def test_a_mistake_that_repeats_is_summed_up(convert):
    rows = [f"{at % 40},{at // 40},,U1,{at // 40 + 1},{at % 40 + 1}" for at in range(360)]
    rows[100] = "oops,0,,U1,SW1,CS1"
    errors = convert(HEADER + "\n".join(rows), "--chip", "3758").errors
    assert len(errors) == 9
    assert errors[0] == "row 2: CS must be one of the IS31FL3758's CS1 to CS48, not '1'"
    assert errors.count("  and 356 more like it, in rows 5 to 101, 103 to 361") == 2
    assert errors[-1] == "row 102: x must be a whole number from 0, not 'OOPS'"


@pytest.mark.parametrize(
    "row",
    [
        "0,0,,U1,SW1,CS{half}",
        "{at}.5,0,,U1,SW1,CS1",
        "{at},0,tint {at},U1,SW1,CS1",
        "{at},0,,V{at},SW1,CS1",
        "{at},0,,U{at}?,SW1,CS1",
        "{at},0,,U1,SW9,CS{half}",
        "{at},0,,U{at} 3237,SW{at},OUT1",
    ],
)
def test_no_kind_of_mistake_fills_the_screen(convert, row):
    rows = [row.format(at=at, half=at // 2 % 48 + 1) for at in range(200)]
    errors = convert(HEADER + "\n\n".join(rows), "--chip", "U1=3758").errors
    assert 4 <= len(errors) <= 12
    assert max(map(len, errors)) < 120


@pytest.mark.parametrize(
    "options, error",
    [
        ([], "row 2: say which part U1 is, as in --chip U1=IS31FL3758"),
        (["--chip=3758", "--chip=U7=3717"], "--chip names U7, which no row uses"),
        (["--chip=U1=3758", "--chip=u1=3717"], "--chip names U1 twice"),
    ],
)
def test_options_that_do_not_fit_the_table(convert, options, error):
    assert convert(GOOD, *options).errors == [error]


@pytest.mark.parametrize(
    "option, message",
    [
        ("U1=IS31FL3731", "the part must be one of"),
        ("U1+U2=3758", "only the IS31FL3749 can be cascaded"),
        ("3751,rows=3", "rows must be 1, 5, 6, 7, 8, 9 here, not 3"),
        ("3758,scan=odd,rows=9", "rows must be 2, 3, 4 here"),
        ("3237,rows=2", "rows must be left out"),
        ("3717,scan=odd", "the IS31FL3717 takes rows=N, not scan=odd"),
        ("3758,rows=many", "takes rows=N, scan=odd, not rows=many"),
    ],
)
def test_a_bad_chip_option(convert, capsys, option, message):
    with pytest.raises(SystemExit):
        convert(GOOD, "--chip", option)
    assert message in capsys.readouterr().err


def test_a_missing_file(tmp_path, capsys):
    assert main([str(tmp_path / "absent.csv")]) == 1
    assert capsys.readouterr().err.endswith("absent.csv: No such file or directory\n")
