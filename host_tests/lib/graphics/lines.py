"""Interrupts a call at each line of the library in turn, as a callback might. CPython only."""

import os
import sys
from itertools import count

import is31fl

LIBRARY = os.path.dirname(is31fl.__file__)


def at_every_line(start, outer, inner):
    """Run `start`, then `outer` with `inner` before one of its lines. Yield what `outer` gives."""
    for stop_at in count():
        lines = count()

        def trace(frame, event, _, lines=lines, stop_at=stop_at):
            if not frame.f_code.co_filename.startswith(LIBRARY):
                return None
            if event == "line" and next(lines) == stop_at:
                inner()
            return trace

        start()
        earlier = sys.gettrace()
        sys.settrace(trace)
        try:
            answer = outer()
        finally:
            sys.settrace(earlier)
        if next(lines) <= stop_at:
            assert stop_at > 3
            return
        yield answer
