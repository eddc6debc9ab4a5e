"""Measure this library and its peer on the emulated Pico, and print the figures as Markdown."""

import argparse
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from bench import chips, frame, page, pixel, ram, wall
from bench.lab import Lab
from pico import ROOT, BoardError, firmware

PAGE = ROOT / "docs" / "performance.md"

# Each boots its own boards, so its figures do not depend on which others run.
SECTIONS = {
    "frame": frame.report,
    "pixel": pixel.report,
    "chips": chips.report,
    "ram": ram.report,
    "wall": wall.report,
}


def _parse(argv: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument(
        "sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)}; all by default"
    )
    parser.add_argument("--runtime", choices=firmware.VERSIONS, help="measure only this one")
    parser.add_argument(
        "--quick", action="store_true", help="precompile for the frame section's MicroPython too"
    )
    parser.add_argument("--jobs", type=int, default=1, help="sections to measure at a time")
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--write", action="store_true", help=f"refresh the tables in {PAGE.name}")
    action.add_argument("--check", action="store_true", help="fail if those tables are stale")
    args = parser.parse_args(argv)
    for name in args.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section {name!r}; choose from {', '.join(SECTIONS)}")
    if args.jobs < 1:
        parser.error("--jobs must be at least 1")
    if (args.write or args.check) and (args.runtime or args.quick):
        parser.error("the page holds full figures, which --runtime and --quick do not give")
    return args


def _measure(lab: Lab, name: str) -> str:
    start = time.monotonic()
    tables = SECTIONS[name](lab)
    print(f"{name} took {time.monotonic() - start:.0f} s", file=sys.stderr)
    return tables


def _measure_each(lab: Lab, names: list[str], jobs: int) -> Iterator[str]:
    if jobs == 1:
        yield from map(partial(_measure, lab), names)
    else:
        with ProcessPoolExecutor(jobs) as pool:
            yield from pool.map(partial(_measure, lab), names)


def _run(args: argparse.Namespace) -> int:
    names = args.sections or list(SECTIONS)
    runtimes = [args.runtime] if args.runtime else list(firmware.VERSIONS)
    # Fail now, not minutes into the run.
    for runtime in runtimes:
        firmware.find(runtime)
    if args.write or args.check:
        for name in names:
            page.read(PAGE, name)

    lab = Lab(runtimes, args.quick)
    stale = []
    for name, tables in zip(names, _measure_each(lab, names, args.jobs), strict=True):
        print(f"## {name}\n\n{tables}\n", flush=True)
        if args.write:
            page.write(PAGE, name, tables)
        elif args.check and (difference := page.compare(PAGE, name, tables)):
            print(difference, file=sys.stderr)
            stale.append(name)
    if stale:
        print(f"{PAGE.name} is stale; refresh it with --write {' '.join(stale)}", file=sys.stderr)
    elif args.check:
        print(f"{PAGE.name} matches", file=sys.stderr)
    return 1 if stale else 0


def main(argv: list[str] | None = None) -> int:
    """Run the command line and return its exit status. A missed target is not a failure."""
    try:
        return _run(_parse(argv))
    except (firmware.NoFirmware, page.NoMarkers, BoardError, OSError) as error:
        print(error, file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
