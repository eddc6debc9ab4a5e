"""Run a script on one processor, with lib/, tools/ and host_tests/ on its search path."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from builds import LIB
from cpus import PROCESSORS, BuildError, Unavailable, build, build_frozen, compile_library
from cpus.releases import BROKEN, RELEASES
from cpus.runtime import TEST_PATH


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m cpus", description=__doc__)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--frozen", action="store_true", help="freeze the library in")
    form.add_argument("--mpy-cross", choices=RELEASES, help="compile the library with this release")
    boards = "; ".join(f"{name}: {processor.boards}" for name, processor in PROCESSORS.items())
    parser.add_argument("processor", choices=PROCESSORS, help=boards)
    parser.add_argument("script", type=Path)
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="for the script")
    return parser


def main(argv: list[str] | None = None) -> int:
    """Run the command line and return its exit status."""
    parser = _parser()
    args = parser.parse_args(argv)
    if not args.script.is_file():
        parser.error(f"{args.script} is not a file")
    if reason := BROKEN.get((args.mpy_cross, args.processor)):
        parser.error(f"mpy-cross {args.mpy_cross} cannot serve {args.processor}: {reason}")
    try:
        micropython = (build_frozen if args.frozen else build)(args.processor)
        with tempfile.TemporaryDirectory() as folder:
            library = LIB
            if args.mpy_cross:
                library = compile_library(args.mpy_cross, args.processor, Path(folder))
            command = micropython.command(args.script, *args.arguments, path=(library, *TEST_PATH))
            return subprocess.run(command, stdin=subprocess.DEVNULL).returncode
    except (Unavailable, BuildError, OSError) as error:
        print(error, file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
