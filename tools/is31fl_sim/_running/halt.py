"""Ends a program at once, as a restart of its controller does.

An exception alone would run the program's `finally` and `with` blocks, which might darken the
LEDs, and a bare `except` would swallow it. So it is raised again at whatever the program does next.
"""

import sys
from types import FrameType
from typing import TYPE_CHECKING, NoReturn

from .callers import PROGRAM, owner_of, stack

if TYPE_CHECKING:
    from _typeshed import TraceFunction


class Restart(BaseException):
    """Unwinds the program. The library's calls that are under way may still tidy up."""


def halt() -> NoReturn:
    """Raise Restart, and let no more of the program run on this thread until `release`."""
    _set_hooks()
    raise Restart


def release(earlier_trace: "TraceFunction | None") -> None:
    """Let programs run again, under the trace hook that there was before."""
    sys.setprofile(None)
    sys.settrace(earlier_trace)


def _set_hooks() -> None:
    # Python removes a hook that raises, so there are two, and each puts the other back.
    for frame in stack():
        frame.f_trace = _refuse if owner_of(frame.f_globals) == PROGRAM else None
    sys.settrace(_refuse)
    sys.setprofile(_refuse)


def _refuse(frame: FrameType, event: str, argument: object) -> None:
    # A call counts as its caller's doing too, or `with` would still reach the library's __exit__.
    acting = [frame, frame.f_back] if event == "call" else [frame]
    if event in ("line", "call", "c_call"):
        if any(each and owner_of(each.f_globals) == PROGRAM for each in acting):
            halt()
