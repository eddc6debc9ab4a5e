"""The command line of `is31fl-sim`."""

import argparse
import math
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from .._view.meter import CAVEAT
from .._wiring.chips import WiredChip
from ..clock import Clock

FILE_SECONDS = 5

_EPILOG = f"""\
A chip's wiring follows its name, with commas between:
  --chip 3758,address=0x11,bus=1    --chip 3749,cs=17,chips=2,quirk=late_reply
The keys are bus, address, cs, latch, sdb, fault, chips, r_iset, reply_pin and quirk.

CHIP, SINK and ROW count from 0. Each chip of a cascade has a number of its own.
{CAVEAT}"""


class Led(NamedTuple):
    chip: int
    sink: int
    row: int


class PowerCut(NamedTuple):
    chip: int | None  # None for all of them
    start_us: int
    end_us: int


def _whole(text: str) -> int:
    number = int(text, 16 if text.lower().startswith("0x") else 10)
    if number < 0:
        raise ValueError(text)
    return number


def _pin(text: str) -> int | str:
    return text if text[:1].isalpha() else _whole(text)


def _seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def _frames(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def _led(text: str) -> Led:
    chip, colon, place = text.rpartition(":")
    sink, row = place.split(",")
    return Led(_whole(chip) if colon else 0, _whole(sink), _whole(row))


def _power_cut(text: str) -> PowerCut:
    chip, colon, times = text.rpartition(":")
    start, length = times.split(",")
    if not 0 <= float(start) < math.inf:
        raise ValueError(text)
    start_us = round(float(start) * 1e6)
    end_us = start_us + math.ceil(_seconds(length) * 1e6)
    return PowerCut(_whole(chip) if colon else None, start_us, end_us)


def _expecting(what: str, parse: Callable[[str], Any]) -> Callable[[str], Any]:
    def convert(text: str) -> Any:
        try:
            return parse(text)
        except ValueError:
            raise argparse.ArgumentTypeError(f"expected {what}, not {text!r}") from None

    return convert


_CHIP_KEYS: dict[str, Callable[[str], Any]] = {
    **{key: _expecting(f"a whole number for {key}", _whole) for key in ("bus", "address", "chips")},
    **{key: _expecting(f"a pin for {key}", _pin) for key in ("cs", "latch", "sdb", "fault")},
    "r_iset": _expecting("ohms for r_iset", float),
    "reply_pin": str.upper,
    "quirk": str,
}


def _chip(text: str) -> tuple[str, dict[str, Any]]:
    name, *pairs = [part.strip() for part in text.split(",")]
    wiring: dict[str, Any] = {"quirks": []}
    for pair in pairs:
        key, equals, value = pair.partition("=")
        if not equals or key not in _CHIP_KEYS:
            keys = ", ".join(_CHIP_KEYS)
            raise argparse.ArgumentTypeError(f"{pair!r} is not KEY=VALUE with a key from {keys}")
        if key == "quirk":
            wiring["quirks"].append(value)
        else:
            wiring[key] = _CHIP_KEYS[key](value)
    try:
        WiredChip(name, Clock(), **wiring)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return name, wiring


def _input_file(text: str) -> Path:
    if not (os.path.isfile(text) and os.access(text, os.R_OK)):
        raise argparse.ArgumentTypeError(f"{text} is not a file that can be read")
    return Path(text)


def _output_file(suffix: str) -> Callable[[str], Path]:
    def convert(text: str) -> Path:
        path = Path(text)
        # The suffix keeps `--png main.py other.py` from overwriting a program.
        if path.suffix.lower() != suffix or os.path.isdir(path):
            raise argparse.ArgumentTypeError(f"expected a file ending in {suffix}, not {text!r}")
        if not (os.path.isdir(path.parent) and os.access(path.parent, os.W_OK)):
            raise argparse.ArgumentTypeError(f"{path.parent} is not a folder to write in")
        return path

    return convert


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="is31fl-sim",
        usage="%(prog)s PROGRAM [options] [[--] ARG ...]",
        description="Run a MicroPython or CircuitPython program on simulated IS31FL chips.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("program", metavar="PROGRAM", type=_input_file, help="the file to run, unchanged")
    add("args", metavar="ARG", nargs="*", default=[], help="passed on in sys.argv")

    add = parser.add_argument_group("the board").add_argument
    add(
        "--chip",
        metavar="NAME[,KEY=VALUE...]",
        type=_chip,
        action="append",
        default=[],
        help="declare a chip; without this, each driver that is constructed gets one",
    )
    add("--wiring", metavar="FILE", type=_input_file, help="the module that `import wiring` gives")

    add = parser.add_argument_group("when to stop").add_argument
    add(
        "--seconds",
        type=_expecting("seconds above 0", _seconds),
        help=f"after this much simulated time (default for a PNG or GIF: {FILE_SECONDS})",
    )
    add("--frames", type=_expecting("a count from 1", _frames), help="after this many frames")

    add = parser.add_argument_group("output, instead of the terminal").add_argument
    add("--png", metavar="FILE", type=_output_file(".png"), help="save the last frame")
    add("--gif", metavar="FILE", type=_output_file(".gif"), help="save the whole run")
    parser.add_argument("--ring", action="store_true", help="draw a single line of LEDs as a ring")

    add = parser.add_argument_group("faults; each can be repeated").add_argument
    for flag, form, parse, text in (
        ("--open", "[CHIP:]SINK,ROW", _led, "break an LED open"),
        ("--short", "[CHIP:]SINK,ROW", _led, "short an LED"),
        ("--power-cut", "[CHIP:]START,SECONDS", _power_cut, "cut one chip's power, or all chips'"),
    ):
        add(
            flag, metavar=form, type=_expecting(form, parse), action="append", default=[], help=text
        )
    return parser


def parse(argv: Sequence[str]) -> argparse.Namespace:
    """Return the options, or exit with status 2. They may come before or after the program."""
    words = list(argv)
    split = words.index("--") if "--" in words else len(words)
    options = _parser().parse_intermixed_args(words[:split])
    options.args = [*options.args, *words[split + 1 :]]
    if (options.png or options.gif) and options.seconds is None and options.frames is None:
        options.seconds = FILE_SECONDS
    return options
