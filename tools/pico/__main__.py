"""Run a script on the emulated Pico, with lib/ on the board and a device at every I2C address."""

import argparse
import sys
from pathlib import Path

from pico import LIBRARY, BoardError, Pico
from pico.catch_all import Registers, SPISink
from pico.firmware import NoFirmware


def _board_file(argument: str) -> tuple[str, Path]:
    host, _, board = argument.rpartition(":")
    if not host or not board:
        raise argparse.ArgumentTypeError(f"expected HOST:BOARD, not {argument!r}")
    return board, Path(host)


def main(argv: list[str] | None = None) -> int:
    """Run the command line and return its exit status."""
    parser = argparse.ArgumentParser(prog="python -m pico", description=__doc__)
    parser.add_argument("script", type=Path)
    parser.add_argument("--circuitpython", action="store_true", help="instead of MicroPython")
    parser.add_argument(
        "--file",
        type=_board_file,
        action="extend",
        nargs="+",
        default=[],
        metavar="HOST:BOARD",
        help="also copy a file or directory to the board",
    )
    parser.add_argument("--timeout", type=float, default=600, help="in seconds of host time")
    args = parser.parse_args(argv)
    runtime = "circuitpython" if args.circuitpython else "micropython"
    try:
        code = args.script.read_text(encoding="utf-8")
        with Pico(runtime, LIBRARY | dict(args.file)) as pico:
            for address in range(0x08, 0x78):
                pico.attach_i2c(Registers(address))
            pico.attach_spi(SPISink())
            print(pico.run(code, args.timeout), end="")
    except BoardError as error:
        print(error.output, end="", flush=True)
        print(error, file=sys.stderr)
        return 1
    except (NoFirmware, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
