"""Measure this library and its peer on the emulated Pico, and print the figures as Markdown."""

import argparse
import os
import sys
from pathlib import Path

from bench import page, plan
from bench.lab import LIBRARY, README, Lab
from bench.plan import SECTIONS
from bench.report import Report, Skipped
from builds.compiler import CompileError
from cpus import BuildError, ScriptError
from pico import ROOT, BoardError, firmware

PAGE = ROOT / "docs" / "performance.md"
IN_README = ("frame", "ram")  # the sections that have a table there too
_FAILURES = BoardError, BuildError, CompileError, ScriptError, OSError


def _parse(argv: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument(
        "sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)}; all by default"
    )
    parser.add_argument("--runtime", choices=firmware.VERSIONS, help="measure only this one")
    parser.add_argument(
        "--quick", action="store_true", help="leave out MicroPython's run from source"
    )
    parser.add_argument(
        "--jobs", type=int, default=os.cpu_count() or 1, help="processors to use; all by default"
    )
    parser.add_argument(
        "--library", type=Path, default=LIBRARY, help="another version's is31fl folder, to compare"
    )
    action = parser.add_mutually_exclusive_group()
    action.add_argument(
        "--write", action="store_true", help=f"refresh the tables in {PAGE.name} and {README.name}"
    )
    action.add_argument("--check", action="store_true", help="fail if those tables are stale")
    args = parser.parse_args(argv)
    for name in args.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section {name!r}; choose from {', '.join(SECTIONS)}")
    if args.jobs < 1:
        parser.error("--jobs must be at least 1")
    if (args.write or args.check) and (args.runtime or args.quick):
        parser.error("the page holds full figures, which --runtime and --quick do not give")
    if not (args.library / "__init__.py").is_file():
        parser.error(f"{args.library} is not an is31fl folder: it has no __init__.py")
    if args.library != LIBRARY and (args.write or args.check):
        parser.error("the page holds this version's figures, which --library does not give")
    if args.library != LIBRARY and "frozen" in (args.sections or SECTIONS):
        parser.error("--library needs sections to be named, and frozen cannot be one of them")
    return args


def _pages(section: str) -> list[Path]:
    return [PAGE, README] if section in IN_README else [PAGE]


def _is_stale(args: argparse.Namespace, section: str, report: Report) -> bool:
    """Write or check a section's tables, if either was asked for."""
    stale = False
    for path, table in zip(_pages(section), (report.page, report.readme)):
        assert table is not None
        if args.write:
            page.write(path, section, table.compact())
        elif args.check and (difference := page.compare(path, section, table.compact())):
            print(difference, file=sys.stderr)
            stale = True
    return stale


def _run(args: argparse.Namespace) -> int:
    names = args.sections or list(SECTIONS)
    runtimes = [args.runtime] if args.runtime else list(firmware.VERSIONS)
    # Fail now, not minutes into the run.
    for runtime in runtimes:
        firmware.find(runtime)
    if args.write or args.check:
        for name in names:
            for path in _pages(name):
                page.read(path, name)

    results = plan.measure(Lab(args.library), names, runtimes, args.quick, args.jobs)
    stale, targets = [], []
    for name in names:
        try:
            report = SECTIONS[name](results)
        except Skipped as reason:
            print(f"## {name}\n\nSkipped: {reason}\n", flush=True)
            continue
        print(f"## {name}\n\n{report.printed()}\n", flush=True)
        targets += report.targets
        if _is_stale(args, name, report):
            stale.append(name)
    if targets:
        print(f"{sum(target.met for target in targets)} of {len(targets)} targets are met")
    if stale:
        print(f"the pages are stale; refresh them with --write {' '.join(stale)}", file=sys.stderr)
    elif args.check:
        print("the pages match", file=sys.stderr)
    return 1 if stale else 0


def main(argv: list[str] | None = None) -> int:
    """Run the command line and return its exit status. A missed target is not a failure."""
    try:
        return _run(_parse(argv))
    except (firmware.NoFirmware, page.NoMarkers, *_FAILURES) as error:
        print(error, file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
