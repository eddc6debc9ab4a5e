"""Tells the program's code from the library's and the host's, on CPython's call stack."""

import os
import sys
import sysconfig
import traceback
from collections.abc import Iterator, Mapping
from pathlib import Path
from types import FrameType

PROGRAM, LIBRARY, HOST = "program", "library", "host"

_STDLIB = sysconfig.get_path("stdlib")
_OWN_FOLDER = str(Path(__file__).parents[1]) + os.sep
_HOST_PACKAGES = "_pytest pytest pluggy xdist execnet hypothesis coverage tqdm".split()


def owner_of(namespace: Mapping[str, object]) -> str:
    """Say whose module this is. The host is the standard library, test tools and the simulator."""
    package = str(namespace.get("__name__")).partition(".")[0]
    if package in sys.stdlib_module_names:
        # The name is not enough: a CircuitPython program is called code.py.
        return HOST if str(namespace.get("__file__") or _STDLIB).startswith(_STDLIB) else PROGRAM
    if package in _HOST_PACKAGES or package.startswith("pytest_") or package == "is31fl_sim":
        return HOST
    return LIBRARY if package == "is31fl" else PROGRAM


def stack() -> Iterator[FrameType]:
    """Yield this thread's frames, innermost first."""
    frame: FrameType | None = sys._getframe(1)
    while frame is not None:
        yield frame
        frame = frame.f_back


def program_caller() -> FrameType | None:
    """Return the frame that called the simulator, unless that was the library."""
    for frame in stack():
        if (owner := owner_of(frame.f_globals)) != HOST:
            return frame if owner == PROGRAM else None
    return None


def program_line() -> str:
    """Return "file:line" for where the program is, passing over installed packages if it can."""
    frames = [frame for frame in stack() if owner_of(frame.f_globals) == PROGRAM]
    own = [frame for frame in frames if "-packages" not in frame.f_code.co_filename]
    for frame in own or frames:
        return f"{frame.f_code.co_filename}:{frame.f_lineno}"
    return ""


def format_error(error: BaseException) -> str:
    """Return a traceback without the simulator's own frames, which a board would not have."""
    report = traceback.TracebackException.from_exception(error)
    link: traceback.TracebackException | None = report
    while link is not None:
        hidden = (_OWN_FOLDER, "<frozen ")
        link.stack[:] = [frame for frame in link.stack if not frame.filename.startswith(hidden)]
        # The library raises each bus error again with the chip's name, and once is enough.
        if link.__context__ and _is_within_library(link.__context__):
            link.__context__ = link.__context__.__context__
        link = link.__cause__ or link.__context__
    return "".join(report.format())


def _is_within_library(report: traceback.TracebackException) -> bool:
    """Whether the library caught this error itself."""
    folder = str(Path(str(__import__("is31fl").__file__)).parent) + os.sep
    return bool(report.stack) and report.stack[0].filename.startswith(folder)
