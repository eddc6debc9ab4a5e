"""Lets callbacks interrupt a program between any two lines, by way of Python's trace hook.

The hook slows Python down, so it is set only once the program has something to be interrupted by.
"""

import dis
import sys
import threading
from collections.abc import Callable
from functools import lru_cache
from types import CodeType, FrameType

from .._running.callers import HOST, LIBRARY, PROGRAM, format_error, owner_of, stack
from ..bench import Installation

_Hook = Callable[[FrameType, str, object], "_Hook | None"]

# Drawing is free, but a program that runs this many lines in no time is waiting in a busy loop.
_FREE_LINES = 5000
_LINES_PER_STEP, _STEP_US = 100, 1000


class Preemption:
    """Serves a bench's interrupts on the thread that set them up, until uninstalled."""

    def __init__(self, installation: Installation) -> None:
        self._bench = installation.bench
        self._interrupts = self._bench._interrupts
        self._hooks: dict[str, _Hook | None] = {
            PROGRAM: self._on_program_line,
            LIBRARY: self._on_library_line,
            HOST: None,
        }
        self._hook_by_file: dict[str, _Hook | None] = {}
        self._earlier = threading.local()  # its `hook` is a debugger's or a coverage tool's
        self._installed = True
        self._time_has_passed = False
        self._lines: dict[object, int] = {}  # that each thread has run since time last passed
        self._printed: set[str] = set()
        installation._replace(vars(self._interrupts), "on_arm", self._start)
        installation._replace(vars(self._interrupts), "on_error", self._print_once)
        installation._undo.append(self._stop)
        self._bench.clock.listen(self._on_time)

    def _start(self) -> None:
        if sys.gettrace() in (self._on_call, self._on_shared_call):
            return
        self._earlier.hook = sys.gettrace()
        for frame in stack():
            frame.f_trace = _both(self._on_call(frame, "call", None), frame.f_trace)
        sys.settrace(self._on_call if self._earlier.hook is None else self._on_shared_call)

    def _stop(self) -> None:
        self._installed = False
        self._interrupts.reset()
        if sys.gettrace() in (self._on_call, self._on_shared_call):
            sys.settrace(self._earlier.hook)

    def _on_time(self, now_us: int) -> None:
        self._time_has_passed = True
        self._lines.clear()

    def _on_call(self, frame: FrameType, event: str, argument: object) -> _Hook | None:
        file = frame.f_code.co_filename
        if file not in self._hook_by_file:
            self._hook_by_file[file] = self._hooks[owner_of(frame.f_globals)]
        hook = self._hook_by_file[file]
        if hook is self._hooks[PROGRAM] and _jumps_to_itself(frame.f_code):
            frame.f_trace_opcodes = True
        return hook

    def _on_shared_call(self, frame: FrameType, event: str, argument: object) -> _Hook | None:
        theirs = self._earlier.hook(frame, event, argument)
        sys.settrace(self._on_shared_call)  # coverage puts itself back whenever it is called
        return _both(self._on_call(frame, event, argument), theirs)

    def _on_library_line(self, frame: FrameType, event: str, argument: object) -> _Hook:
        # A side thread keeps its turn here, so that the end of a run never finds it in mid-frame.
        if event == "line" and self._bench._side_thread is None:
            self._between_lines()
        return self._on_library_line

    def _between_lines(self) -> None:
        if self._time_has_passed or self._interrupts.waiting:
            # A hook is not traced itself, but a callback may have a busy loop too.
            sys.call_tracing(self._serve, (0,))

    def _on_program_line(self, frame: FrameType, event: str, argument: object) -> _Hook:
        if event == "line" or event == "opcode" and frame.f_lasti in _jumps_to_itself(frame.f_code):
            self._between_lines()
            thread = self._bench._side_thread
            self._lines[thread] = lines = self._lines.get(thread, 0) + 1
            if lines >= _FREE_LINES + _LINES_PER_STEP:
                sys.call_tracing(self._serve, (_STEP_US,))
                self._lines[thread] = _FREE_LINES
        return self._on_program_line

    def _serve(self, busy_us: int) -> None:
        self._time_has_passed = False
        if not self._installed:
            return
        sys.settrace(sys.gettrace())  # without which Python 3.10 and 3.11 would not trace here
        may_wait = self._bench._is_program() or self._bench._side_thread is not None
        if busy_us and self._interrupts.sources and may_wait:
            self._bench._wait(busy_us, wake=True)
        else:
            self._bench._serve()

    def _print_once(self, error: Exception, culprit: str) -> None:
        text = format_error(error)
        place = text.rstrip().rpartition("\n")[0]
        if place not in self._printed:
            self._printed.add(place)
            heading = f"{culprit} raised an error. As on a board, the program goes on."
            print(heading, file=sys.stderr)
            print(text, end="", file=sys.stderr)
        self._bench._callback_failed(error)


@lru_cache(maxsize=1024)
def _jumps_to_itself(code: CodeType) -> frozenset[int]:
    """Find each `while True: pass` that is on one line, for which Python reports no lines."""
    jumps = [each for each in dis.get_instructions(code) if "JUMP" in each.opname]
    return frozenset(jump.offset for jump in jumps if jump.argval == jump.offset)


def _both(ours: _Hook | None, theirs: _Hook | None) -> _Hook | None:
    """Join two hooks for the lines of one frame."""
    if ours is None or theirs is None:
        return ours or theirs

    def hook(frame: FrameType, event: str, argument: object) -> _Hook:
        theirs(frame, event, argument)
        ours(frame, event, argument)
        return hook

    return hook
