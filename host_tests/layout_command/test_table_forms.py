"""Tables with no colour column, with a row for each RGB LED, and with colours missing."""

import pytest

CHIP = "--chip", "3758"
HEADER = "x,y,colour,SW,CS\n"
ON_SINKS = HEADER + "1,0,R,SW1,CS1\n1,0,G,SW1,CS2\n1,0,B,SW1,CS3\n"
ON_ROWS = HEADER + "1,0,R,SW1,CS5\n1,0,G,SW2,CS5\n1,0,B,SW3,CS5\n"
GREY = HEADER + "1,1,,SW1,CS1\n2,1,,SW1,CS2\n"


def test_no_colour_column_is_grey(convert):
    result = convert("x,y,SW,CS\n1,1,SW1,CS1\n2,1,SW1,CS2", *CHIP)
    assert "3 x 2 grey pixels on 2 LEDs" in result.printed
    assert '"1,1 2,1",  # SW1 from CS1' in result.module


def test_a_row_for_each_rgb_led(convert):
    result = convert("x,y,SW,R,G,B\n0,0,SW1,CS1,CS2,CS3", *CHIP)
    assert '"0,0,R 0,0,G 0,0,B",  # SW1 from CS1' in result.module
    assert result.warnings == []


@pytest.mark.parametrize(
    "table, plain",
    [
        ("x,y,SW,Blue,Green,Red\n1,0,SW1,CS3,CS2,CS1", ON_SINKS),
        ("x,y,SW,CS_R,CS (G),blue cathode\n1,0,SW1,CS1,CS2,CS3", ON_SINKS),
        ("x,y,SW,R pin,G pin,B pin,W pin\n1,0,SW1,CS1,CS2,CS3,-", ON_SINKS),
        ("x,y,SW,R,G,B,W\n1,0,SW1,CS1,CS2,CS3,CS4", ON_SINKS + "1,0,W,SW1,CS4"),
        ("x,y,CS,R,G,B\n1,0,CS5,SW1,SW2,SW3", ON_ROWS),
        ("x,y,R SW,R CS,G SW,G CS,B SW,B CS\n1,0,SW1,CS5,SW2,CS5,SW3,CS5", ON_ROWS),
        ("x,y,colour,SW,CS,R,G,B\n" + ON_SINKS[17:].replace("\n", ",255,0,0\n"), ON_SINKS),
        ("Key,R,G,B,W,red CS,blue CS\n" + ON_SINKS, ON_SINKS),
        ("x,y,SW,CS,R,W\n1,1,SW1,CS1,47k,0.1\n2,1,SW1,CS2,47k,0.1", GREY),
    ],
)
def test_gives_the_same_module_as_a_row_for_each_colour(convert, table, plain):
    expected = convert(plain, *CHIP).module
    result = convert(table, *CHIP)
    assert result.errors == []
    assert result.module == expected


@pytest.mark.parametrize(
    "table, error",
    [
        ("x,y,SW,R,G,B\n0,0,SW1,CS1,2,CS3", "row 2: G must be one of the IS31FL3758's CS1 to"),
        ("x,y,SW,R,G,B\n0,0,SW1,CS1,CS1,CS3", "row 2: the LED at SW1 CS1 is already used in row 2"),
        ("x,y,SW,R,G,B\n0,a,SW1,CS1,CS2,CS3", "row 2: y must be a whole number"),
        ("x,y,SW,R,G,B\n0,0,SW1,,,", "row 2: no colour has a pin"),
        ("x,y,SW,R,G,B,Red\n0,0,SW1,CS1,CS2,CS3,CS4", "row 1: two columns are headed R"),
        ("x,y,SW,R,Grn\n0,0,SW1,CS1,CS2", "row 1: the GRN column holds pins"),
        ("x,y,SW,CS,R,G,B\n0,0,SW1,CS1,CS2,CS3,CS4", "row 1: with both an SW and a CS column"),
        (ON_SINKS + "Checked in May", "row 5: this row is no LED"),
        (ON_SINKS.replace("colour", "colr"), "row 1: the COLR column holds colours"),
        (ON_SINKS.replace("colour", ""), "row 1: column 3 holds colours"),
    ],
)
def test_a_mistake_is_named_once(convert, table, error):
    (found,) = convert(table, *CHIP, "--shared-pixels").errors
    assert found.startswith(error)


@pytest.mark.parametrize(
    "table, warnings",
    [
        (
            ON_SINKS + "2,0,R,SW1,CS4\n2,0,G,SW1,CS5\n22,0,B,SW1,CS6",
            ["rows 5, 6: pixel (2, 0) has no B LED", "row 7: pixel (22, 0) has no R or G LED"],
        ),
        (
            "x,y,SW,R,G,B,W\n0,0,SW1,CS1,CS2,CS3,\n1,0,SW2,CS1,CS2,CS3,CS4",
            ["row 2: pixel (0, 0) has no W LED"],
        ),
        ("x,y,SW,R,G\n0,0,SW1,CS1,CS2\n1,0,SW2,CS1,CS2", ["no pixel has a B LED"]),
        (GREY, []),
    ],
)
def test_a_pixel_that_lacks_a_colour_is_a_warning(convert, table, warnings):
    result = convert(table, *CHIP)
    assert result.warnings == warnings
    assert result.module


def test_warnings_that_repeat_are_summed_up(convert):
    rows = "".join(f"{x},1,R,SW2,CS{x + 1}\n" for x in range(30))
    assert convert(ON_SINKS + rows, *CHIP).warnings[2:] == [
        "row 7: pixel (2, 1) has no G or B LED",
        "  and 27 more like it, in rows 8 to 34",
    ]
