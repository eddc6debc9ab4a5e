"""Puts the library and a wiring file on a board. Its messages are for `make install`."""

import argparse
import sys
from collections.abc import Collection, Sequence
from pathlib import Path

from builds import ROOT, modules, sources
from builds.change import WIRING, ours, plan, source_of
from builds.compiler import CompileError, compile_for
from builds.package import stand_ins
from builds.parts import divide, is_chip, own_files
from builds.targets import PACKAGE, Drive, InstallError, SerialBoard

_WIRING_FILES = (WIRING, "wiring.mpy", f"lib/{WIRING}", "lib/wiring.mpy")
_CUT_SHORT = f"""\
The install stopped midway, so {PACKAGE} may be incomplete. Your own files are as they were.
Connect the board again and repeat the command. If the board is full, make room, or install
less with PARTS=..."""


def _choose(name: str, value: str, *allowed: str) -> None:
    if value not in allowed:
        raise InstallError(f"{name} is {' or '.join(allowed)}, not {value!r}.")


def _wiring_file(board: str) -> Path:
    files = {path.stem: path for path in sorted((ROOT / "boards").glob("*.py"))}
    if board not in files:
        problem = f"There is no board {board!r}" if board else "Say which board"
        raise InstallError(f"{problem}: BOARD is one of {', '.join(files)}.")
    return files[board]


def _select(text: str) -> tuple[list[str], dict[str, bytes]]:
    """Return the parts that PARTS names, and their source."""
    parts = divide(sources())
    named = [word.removeprefix("is31fl") for word in text.lower().replace(",", " ").split()]
    for word in named:
        if word not in parts:
            raise InstallError(f"There is no part {word!r}: PARTS takes {' '.join(parts)}.")
    if named and not any(map(is_chip, named)):
        raise InstallError(
            f'PARTS lists all that the board is to hold, so name a chip too: PARTS="3758 {text}".'
        )
    chosen = [part for part in parts if part in named or not named]
    files = sorted({file for part in chosen for file in parts[part]})
    return chosen, stand_ins(chosen) | sources(files)


def _connect(board: str, port: str, drive: str) -> SerialBoard | Drive:
    if board == "circuitpython":
        if port:
            raise InstallError("CircuitPython is installed to its drive: use DRIVE, not PORT.")
        return Drive(drive)
    if drive:
        raise InstallError(f"DRIVE is for BOARD=circuitpython. For {board}, use PORT.")
    return SerialBoard(port)


def _refuse_shadows(on_board: Collection[str]) -> None:
    for name in "is31fl", "is31fl.py", "is31fl.mpy":
        if name in on_board:
            raise InstallError(
                f"The board has {name} outside its lib folder, and would import that instead."
                f" Delete /{name} from the board, and install again. Nothing was changed."
            )


def _report_the_rest(on_board: Collection[str], parts: list[str]) -> None:
    before = set(map(source_of, ours(on_board))) - set(stand_ins(()))
    own = own_files(modules())
    if dropped := [part for part in own if part not in parts and before & set(own[part])]:
        print(f"Removed {' '.join(dropped)}, which PARTS does not name.")
    inside = {path for path in on_board if path.startswith(PACKAGE + "/")}
    if others := sorted(inside - ours(on_board)):
        print(f"Kept what is not the library's: {', '.join(others)}.")


def _install(board: str, port: str, drive: str, wiring: str, parts: str, format: str) -> None:
    _choose("WIRING", wiring, "keep", "replace")
    _choose("FORMAT", format, "auto", "source")
    template = _wiring_file(board)
    chosen, library = _select(parts)
    target = _connect(board, port, drive)
    on_board, firmware = target.survey()
    _refuse_shadows(on_board)
    form = "source"
    if format == "auto" and isinstance(target, SerialBoard):
        library, form = compile_for(firmware, library)
    kept = [name for name in _WIRING_FILES if name in on_board and wiring == "keep"]
    change = plan(on_board, library, None if kept else template.read_bytes())
    try:
        target.apply(change)
    except (InstallError, OSError, KeyboardInterrupt) as error:
        raise InstallError(f"{error}\n{_CUT_SHORT}".lstrip())
    target.check()
    print(f"Installed {' '.join(chosen)} in {PACKAGE}: {form}.")
    _report_the_rest(on_board, chosen)
    if kept:
        print(f"Kept the board's {kept[0]}; WIRING=replace overwrites it.")
    else:
        print(f"Installed boards/{template.name} as {WIRING}. Name your chip in it.")


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for option in "--board", "--port", "--drive", "--parts":
        parser.add_argument(option, default="")
    parser.add_argument("--wiring", default="keep")
    parser.add_argument("--format", default="auto")
    try:
        _install(**vars(parser.parse_args(argv)))
    except (InstallError, CompileError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
