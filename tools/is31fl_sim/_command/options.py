"""The command line of `is31fl-sim`."""

import argparse
import math
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from is31fl import __version__

from .._view.meter import CAVEAT
from .._wiring.chips import WiredChip
from ..bench import PRESS_SECONDS
from ..clock import Clock

FILE_SECONDS = 5
GIF_SECONDS, GIF_FRAMES = 3600, 180_000  # the most; a GIF holds 50 pictures a second

_EPILOG = f"""\
A chip's wiring follows its name, with commas between:
  --chip 3758,address=0x11,bus=1    --chip 3749,cs=17,chips=2,quirk=late_reply
The keys are bus, address, cs, latch, sdb, fault, chips, r_iset, reply_pin and quirk.

CHIP, SINK and ROW count from 0. Each chip of a cascade has a number of its own.
In the live view, the keys that press buttons and turn ADCs are shown under the LEDs.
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


def _start(text: str) -> float:
    if not 0 <= float(text) < math.inf:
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
    start_us = round(_start(start) * 1e6)
    end_us = start_us + math.ceil(_seconds(length) * 1e6)
    return PowerCut(_whole(chip) if colon else None, start_us, end_us)


def _press(text: str) -> tuple[int | str, float, float]:
    pin, times = text.split(":")
    start, comma, length = times.partition(",")
    return _pin(pin), _start(start), _seconds(length) if comma else PRESS_SECONDS


def _adc(text: str) -> tuple[int | str, float, float]:
    pin, setting = text.split(":")
    level, comma, start = setting.partition(",")
    if not 0 <= float(level) <= 1:
        raise ValueError(text)
    return _pin(pin), float(level), _start(start) if comma else 0


def _expecting(what: str, parse: Callable[[str], object]) -> Callable[[str], object]:
    def convert(text: str) -> object:
        try:
            return parse(text)
        except ValueError:
            raise argparse.ArgumentTypeError(f"expected {what}, not {text!r}") from None

    return convert


_CHIP_KEYS: dict[str, Callable[[str], object]] = {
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
        usage="%(prog)s PROGRAM [options] [[--] ARG ...]\n       %(prog)s --demo [options]",
        description="Run a MicroPython or CircuitPython program on simulated IS31FL chips.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add(
        "program", metavar="PROGRAM", nargs="?", type=_input_file, help="the file to run, unchanged"
    )
    add("args", metavar="ARG", nargs="*", default=[], help="passed on in sys.argv")
    add("--demo", action="store_true", help="run scrolling text in place of a program")
    add("--version", action="version", version=f"%(prog)s {__version__}")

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

    add = parser.add_argument_group("inputs; each can be repeated").add_argument
    add(
        "--press",
        metavar="PIN:START[,SECONDS]",
        type=_expecting("PIN:START[,SECONDS]", _press),
        action="append",
        default=[],
        help=f"press a button (default: for {PRESS_SECONDS} s)",
    )
    add(
        "--adc",
        metavar="PIN:LEVEL[,START]",
        type=_expecting("PIN:LEVEL[,START] with a LEVEL from 0 to 1", _adc),
        action="append",
        default=[],
        help="set what an ADC reads, from 0 to 1 (until then: 0.5)",
    )

    add = parser.add_argument_group("when to stop").add_argument
    add(
        "--seconds",
        type=_expecting("seconds above 0", _seconds),
        help=f"after this much simulated time (default for a PNG or GIF: {FILE_SECONDS})",
    )
    add("--frames", type=_expecting("a count from 1", _frames), help="after this many frames")

    add = parser.add_argument_group("output, instead of the terminal").add_argument
    add("--png", metavar="FILE", type=_output_file(".png"), help="save the last frame")
    add(
        "--gif",
        metavar="FILE",
        type=_output_file(".gif"),
        help=f"save the whole run, of up to {GIF_SECONDS} s",
    )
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
    parser = _parser()
    options = parser.parse_intermixed_args(words[:split])
    if options.demo == (options.program is not None):
        parser.error("give either a PROGRAM or --demo")
    options.args = [*options.args, *words[split + 1 :]]
    if (options.png or options.gif) and options.seconds is None and options.frames is None:
        options.seconds = FILE_SECONDS
    if options.gif and not _fits_a_gif(options):
        parser.error(f"--gif holds at most --seconds {GIF_SECONDS} or --frames {GIF_FRAMES}")
    return options


def _fits_a_gif(options: argparse.Namespace) -> bool:
    seconds, frames = options.seconds or math.inf, options.frames or math.inf
    return seconds <= GIF_SECONDS or frames <= GIF_FRAMES
