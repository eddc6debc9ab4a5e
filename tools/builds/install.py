"""Copies the library and a wiring file to a board. Its messages are for `make install`."""

import argparse
import getpass
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from builds import LIB, ROOT, modules

_WIRING = "wiring.py"
_MOUNT_FOLDERS = ("/Volumes", "/media/{user}", "/run/media/{user}", "/media")


class _InstallError(Exception):
    pass


class _SerialBoard:
    """A MicroPython board, reached through mpremote."""

    def __init__(self, port: str) -> None:
        self._command = [sys.executable, "-m", "mpremote", "connect", port or "auto"]

    def has_wiring(self) -> bool:
        code = f"import os; print({_WIRING!r} in os.listdir())"
        return self._mpremote("exec", code, stdout=subprocess.PIPE).split()[-1:] != ["False"]

    def copy(self, folder: Path) -> None:
        self._mpremote("cp", "-r", *map(str, sorted(folder.iterdir())), ":")

    def _mpremote(self, *arguments: str, stdout: int | None = None) -> str:
        result = subprocess.run([*self._command, *arguments], stdout=stdout, text=True)
        if result.returncode:
            raise _InstallError(
                f"{result.stdout or ''}mpremote failed. Check that the board runs MicroPython and"
                " that no other program has its port open, or name the port with PORT=..."
            )
        return result.stdout


class _Drive:
    """A CircuitPython board, mounted as a drive."""

    def __init__(self, path: str) -> None:
        self._path = Path(path) if path else self._find()
        if not (self._path / "boot_out.txt").is_file():
            raise _InstallError(f"{self._path} is not a CIRCUITPY drive: it has no boot_out.txt")

    @staticmethod
    def _find() -> Path:
        for folder in _MOUNT_FOLDERS:
            path = Path(folder.format(user=getpass.getuser()), "CIRCUITPY")
            if path.is_dir():
                return path
        raise _InstallError("No CIRCUITPY drive is in the usual places. Name it with DRIVE=...")

    def has_wiring(self) -> bool:
        return (self._path / _WIRING).exists()

    def copy(self, folder: Path) -> None:
        # Contents only: FAT has no permissions, and macOS would add a ._ file for each.
        for source in sorted(folder.rglob("*.py")):
            target = self._path / source.relative_to(folder)
            target.parent.mkdir(parents=True, exist_ok=True)
            with target.open("wb") as file:
                file.write(source.read_bytes())
                file.flush()
                os.fsync(file.fileno())  # so that the board can be unplugged at once


def _wiring_file(board: str) -> Path:
    files = {path.stem: path for path in sorted((ROOT / "boards").glob("*.py"))}
    if board not in files:
        problem = f"There is no board {board!r}" if board else "Say which board"
        raise _InstallError(f"{problem}: BOARD is one of {', '.join(files)}.")
    return files[board]


def _connect(board: str, port: str, drive: str) -> _SerialBoard | _Drive:
    if board == "circuitpython":
        if port:
            raise _InstallError("CircuitPython is installed to its drive: use DRIVE, not PORT.")
        return _Drive(drive)
    if drive:
        raise _InstallError(f"DRIVE is for BOARD=circuitpython. For {board}, use PORT.")
    return _SerialBoard(port)


def _install(board: str, port: str, drive: str, wiring: str) -> None:
    if wiring not in ("keep", "replace"):
        raise _InstallError(f"WIRING is keep or replace, not {wiring!r}.")
    template = _wiring_file(board)
    target = _connect(board, port, drive)
    keep = wiring == "keep" and target.has_wiring()
    files = {f"lib/{module}": LIB / module for module in modules()}
    if not keep:
        files[_WIRING] = template
    # Staged, to leave __pycache__ behind.
    with tempfile.TemporaryDirectory() as stage:
        for name, source in files.items():
            Path(stage, name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, Path(stage, name))
        target.copy(Path(stage))
    if keep:
        print(f"Installed lib/is31fl. Kept the board's {_WIRING}; WIRING=replace overwrites it.")
    else:
        print(f"Installed lib/is31fl, and boards/{template.name} as {_WIRING}.")


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for option in "--board", "--port", "--drive":
        parser.add_argument(option, default="")
    parser.add_argument("--wiring", default="keep")
    try:
        _install(**vars(parser.parse_args(argv)))
    except (_InstallError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
