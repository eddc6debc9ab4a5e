"""Turn a wiring table, saved from a spreadsheet as CSV, into a layout module for the board."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from ._drivers import Driver, parse_option
from ._module import constructor, render, summary
from ._problems import Mistake
from ._sheet import read_sheet
from ._wiring import read_wiring

_EPILOG = """\
The table has a row for each LED, and these columns in any order:

  x,y,colour,chip,SW,CS
  0,0,R,U1,SW1,CS1

x and y count from 0. Pins have their datasheet names.

examples:
  is31fl-layout panel.csv --chip IS31FL3758 -o panel.py
  is31fl-layout wall.csv --chip U1=IS31FL3758,scan=odd --chip U2+U3=IS31FL3749,rows=4
"""


def _chip_option(text: str) -> Driver:
    try:
        return parse_option(text)
    except Mistake as mistake:
        raise argparse.ArgumentTypeError(str(mistake)) from mistake


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="is31fl-layout",
        description=__doc__,
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("table", metavar="TABLE", type=Path, help="the CSV file")
    parser.add_argument(
        "-o", "--output", metavar="FILE", type=Path, help="the module to write (default: print it)"
    )
    parser.add_argument(
        "--chip",
        metavar="[NAME=]PART[,rows=N][,scan=S]",
        type=_chip_option,
        action="append",
        default=[],
        help="say which part a chip is, or with no NAME, which all the others are;"
        " U1+U2 is a cascade, nearest chip first; may be repeated",
    )
    parser.add_argument(
        "--shared-pixels",
        action="store_true",
        help="let several LEDs show the same colour of a pixel, as under a space bar",
    )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    table, output = arguments.table, arguments.output
    try:
        sheet = read_sheet(table.read_bytes())
        if output and output.exists() and output.samefile(table):
            raise Mistake("the output would overwrite the table")
        wiring = read_wiring(sheet, arguments.chip, arguments.shared_pixels)
        if output:
            output.write_text(render(wiring), encoding="ascii")
            print(f"{output}: {summary(wiring)}, for", *map(constructor, wiring), sep="\n  ")
        else:
            print(render(wiring), end="")
    except Mistake as mistake:
        for line in str(mistake).splitlines():
            print(f"{table}: {line}", file=sys.stderr)
        return 1
    except OSError as error:
        print(f"{error.filename or output}: {error.strerror}", file=sys.stderr)
        return 1
    return 0
