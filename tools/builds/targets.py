"""The two ways to a board's files: its serial port, and the drive that CircuitPython offers."""

import ast
import getpass
import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from builds import write_files

PACKAGE = "lib/is31fl"
_MOUNT_FOLDERS = ("/Volumes", "/media/{user}", "/run/media/{user}", "/media")


class InstallError(Exception):
    """Its message says what to do."""


class Survey(NamedTuple):
    files: set[str]  # the names in the root and in lib, and every file of the package
    firmware: int  # sys.implementation._mpy, or 0 for a board that is to have source


class Change(NamedTuple):
    """Steps, in this order. Paths start at the board's root."""

    remove: list[str]  # files, then folders, which stay if they still hold something
    write: dict[str, bytes]
    rename: dict[str, str]


_SURVEY = f"""
import os, sys
def walk(folder):
    try:
        entries = list(os.ilistdir(folder) if folder else os.ilistdir())
    except OSError:
        return
    for entry in entries:
        path = (folder + "/" if folder else "") + entry[0]
        if entry[1] == 0x4000 and (path + "/").startswith("{PACKAGE}/"):
            yield from walk(path)
        else:
            yield path
print("\\n" + repr((list(walk("")) + list(walk("lib")), getattr(sys.implementation, "_mpy", 0))))
"""
_REMOVE = """
import os
for path in %r:
    if os.stat(path)[0] & 0x4000 == 0:
        os.remove(path)
    elif not os.listdir(path):
        os.rmdir(path)
"""
_RENAME = """
import os
for old, new in %r:
    os.rename(old, new)
"""
_LOCATE = """
try:
    import is31fl
    found = getattr(is31fl, "__file__", "")
except Exception as error:
    found = repr(error)
print("\\n" + repr(found))
"""


class SerialBoard:
    """A MicroPython board, reached through mpremote."""

    def __init__(self, port: str) -> None:
        self._port = port or "auto"

    def survey(self) -> Survey:
        try:
            files, firmware = ast.literal_eval(self._ask(_SURVEY))
        except InstallError as error:
            raise InstallError(
                f"{error} Check that the board runs MicroPython and that no other program has its"
                " port open, or name the port with PORT=..."
            )
        return Survey(set(files), firmware)

    def apply(self, change: Change) -> None:
        with tempfile.TemporaryDirectory() as stage:
            write_files(Path(stage), change.write)
            self.mpremote(
                *("exec", _REMOVE % change.remove, "+"),
                *("cp", "-r", str(Path(stage, "lib")), ":", "+"),
                *("exec", _RENAME % list(change.rename.items())),
            )

    def check(self) -> None:
        """Raise unless a program on the board gets the copy that was just installed."""
        found = ast.literal_eval(self._ask(_LOCATE))
        if f"{PACKAGE}/__init__." in found:
            return
        if "is31fl/__init__." in found:
            raise InstallError(
                f"The files are in {PACKAGE}, but the board uses the is31fl that is frozen into"
                " its firmware. Build the firmware again, with this version or without is31fl."
            )
        raise InstallError(
            f"The files are in {PACKAGE}, but `import is31fl` gives {found}. Try FORMAT=source."
        )

    def _ask(self, code: str) -> str:
        return self.mpremote("exec", code, stdout=subprocess.PIPE).splitlines()[-1]

    def mpremote(self, *arguments: str, stdout: int | None = None) -> str:
        command = [sys.executable, "-m", "mpremote", "connect", self._port, *arguments]
        result = subprocess.run(command, stdout=stdout, text=True)
        if result.returncode:
            raise InstallError(f"{result.stdout or ''}mpremote failed.")
        return result.stdout


class Drive:
    """A CircuitPython board, mounted as a drive."""

    def __init__(self, path: str) -> None:
        self._path = Path(path) if path else self._find()
        if not (self._path / "boot_out.txt").is_file():
            raise InstallError(f"{self._path} is not a CIRCUITPY drive: it has no boot_out.txt")

    @staticmethod
    def _find() -> Path:
        for folder in _MOUNT_FOLDERS:
            path = Path(folder.format(user=getpass.getuser()), "CIRCUITPY")
            if path.is_dir():
                return path
        raise InstallError("No CIRCUITPY drive is in the usual places. Name it with DRIVE=...")

    def survey(self) -> Survey:
        paths = [*self._path.glob("*"), *self._path.glob("lib/*")]
        paths += filter(Path.is_file, self._path.glob(f"{PACKAGE}/**/*"))
        # CircuitPython has a .mpy format of its own, and its compiler is not on PyPI.
        return Survey({path.relative_to(self._path).as_posix() for path in paths} - {PACKAGE}, 0)

    def apply(self, change: Change) -> None:
        for path in map(self._path.joinpath, change.remove):
            if not path.is_dir():
                path.unlink(missing_ok=True)  # macOS takes a ._ file away with its owner
            elif not any(path.iterdir()):
                path.rmdir()
        # Contents only: FAT has no permissions, and macOS would add a ._ file for each.
        for name, content in change.write.items():
            (self._path / name).parent.mkdir(parents=True, exist_ok=True)
            with (self._path / name).open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())  # so that the board can be unplugged at once
        for old, new in change.rename.items():
            (self._path / old).replace(self._path / new)
            self._sync((self._path / new).parent)

    def check(self) -> None:
        """A drive runs no code, so there is nothing to ask it."""

    @staticmethod
    def _sync(folder: Path) -> None:
        with suppress(OSError):  # not every system can open a folder
            descriptor = os.open(folder, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)
