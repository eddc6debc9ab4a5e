"""Turn a wiring table, in an .xlsx or CSV file, into a layout module for the board."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from is31fl import __version__
from is31fl_common.output import check_output, replacing
from is31fl_common.refusal import Refusal

from . import _limits
from ._drivers import Driver, parse_option
from ._module import constructor, is_module, render, summary
from ._problems import Mistake
from ._sheet import read_leds
from ._wiring import read_wiring

_EPILOG = f"""\
The table has a row for each LED, and these columns in any order:

  x,y,colour,chip,SW,CS
  0,0,R,U1,SW1,CS1

Without a colour column, the display is grey. Or give each RGB LED one row:

  x,y,chip,SW,R,G,B
  0,0,U1,SW1,CS1,CS2,CS3

x and y count from 0. Pins have their datasheet names.

limits:
  a file of {_limits.FILE_BYTES // _limits.MEGABYTE} MB, and {_limits.LEDS:,} LEDs
  {", ".join(f"{most:,} {kind}" for kind, most in _limits.PIXELS.items())} pixels

examples:
  is31fl-layout panel.xlsx --chip IS31FL3758 -o panel.py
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
    parser.add_argument("table", metavar="TABLE", type=Path, help="the .xlsx or CSV file")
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
    parser.add_argument("--sheet", metavar="NAME", help="the sheet, if several have a table")
    parser.add_argument(
        "--force", action="store_true", help="overwrite a file that this command did not write"
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    table, output = arguments.table, arguments.output
    try:
        if output:
            check_output(output, table, "module", is_module, arguments.force)
        leds = read_leds(table, arguments.sheet)
        wiring, warnings = read_wiring(leds, arguments.chip, arguments.shared_pixels)
        for warning in warnings:
            print(f"{table}: warning: {warning}", file=sys.stderr)
        if output:
            with replacing(output) as file:
                file.write(render(wiring).encode("ascii"))
            print(f"{output}: {summary(wiring)}, for", *map(constructor, wiring), sep="\n  ")
        else:
            print(render(wiring), end="")
    except Refusal as refusal:
        for line in str(refusal).splitlines():
            print(f"{table}: {line}", file=sys.stderr)
        return 1
    except OSError as error:
        print(f"{error.filename or output}: {error.strerror}", file=sys.stderr)
        return 1
    return 0
