"""Turn a picture or an animation into a file that Player shows on a board."""

import argparse
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from is31fl import __version__
from is31fl_common.input import MEGABYTE
from is31fl_common.output import check_output
from is31fl_common.refusal import Refusal

from . import _limits, _netpbm

_SUFFIXES = (".ppm", ".pgm", ".pnm", "")
_EPILOG = f"""\
examples:
  is31fl-image logo.png --size 13x9 -o logo.ppm
  is31fl-image fire.gif --size 40x9 --scale crop -o fire.pgm
  mpremote cp fire.pgm :

limits:
  a file of {_limits.FILE_BYTES // MEGABYTE} MB, with {_limits.FRAMES:,} frames \
of {_limits.source_limit()}
  a display of {_limits.DISPLAY_PIXELS:,} pixels
"""


def _size(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"\s*0*([1-9]\d{0,30})\s*[xX×]\s*0*([1-9]\d{0,30})\s*", text)
    if not found:
        raise argparse.ArgumentTypeError(f"give a width and a height, such as 13x9, not {text!r}")
    width, height = map(int, found.groups())
    if width * height > _limits.DISPLAY_PIXELS:
        raise argparse.ArgumentTypeError(
            f"{width}x{height} is over the limit of {_limits.DISPLAY_PIXELS:,} pixels"
        )
    return width, height


def _delay(text: str) -> int:
    if not re.fullmatch(r"\d{1,9}", text) or not 1 <= int(text) <= _limits.DELAY_MS:
        raise argparse.ArgumentTypeError(
            f"give whole milliseconds from 1 to {_limits.DELAY_MS}, not {text!r}"
        )
    return int(text)


def _output(text: str) -> Path:
    if Path(text).suffix.lower() not in _SUFFIXES:
        raise argparse.ArgumentTypeError(f"name a .ppm file, or a .pgm for grey, not {text!r}")
    return Path(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="is31fl-image",
        description=__doc__,
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("source", metavar="IN", type=Path, help="PNG, JPEG, GIF, WebP, or any that Pillow reads")
    add("--size", metavar="WxH", type=_size, required=True, help="the display's width and height")
    add(
        "-o",
        "--output",
        metavar="OUT",
        type=_output,
        required=True,
        help="the file to write: .ppm for colour, or .pgm for grey",
    )
    add(
        "--scale",
        choices=("fit", "crop", "stretch"),
        default="fit",
        help="show it all between black bars (the default), fill the display and lose the edges,"
        " or fill it out of proportion",
    )
    add("--pixel-art", action="store_true", help="never blend pixels; enlarge by whole numbers")
    add("--delay", metavar="MS", type=_delay, help="show every frame for this long")
    add("--force", action="store_true", help="overwrite a file that this command did not write")
    add("--version", action="version", version=f"%(prog)s {__version__}")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    from ._convert import Options, convert  # --help need not wait for Pillow

    source, output = arguments.source, arguments.output
    grey = output.suffix.lower() == ".pgm"
    options = Options(arguments.size, arguments.scale, arguments.pixel_art, grey, arguments.delay)
    try:
        check_output(output, source, "picture", _netpbm.is_ours, arguments.force)
        description = convert(source, output, options)
    except Refusal as refusal:
        print(f"{source}: {refusal}", file=sys.stderr)
        return 1
    except OSError as error:
        print(f"{error.filename or output}: {error.strerror}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print(f"{source}: interrupted, so {output} was not written", file=sys.stderr)
        return 130
    # If the output is a pipe, it may be the standard one.
    print(f"{output}: {description}", file=sys.stdout if output.is_file() else sys.stderr)
    return 0
