"""A program's ``_thread``, on simulated time.

Only one thread runs at a time, so that every run is the same. The main thread gives each of the
others its turn from an alarm, and waits until that one sleeps or has used up its slice.
"""

import _thread
import sys
import threading
from collections.abc import Callable
from functools import partial
from types import BuiltinFunctionType

from ..bench import Bench, Installation
from ..shim._time import pause_us
from . import halt
from .callers import PROGRAM, owner_of

_SLICE_US = 100
_LOCK_POLL_US = 500


class SideThread:
    """A thread other than the main one. It counts as a source of interrupts while it lives."""

    def __init__(self, bench: Bench, work: Callable[[], object]) -> None:
        self._bench = bench
        self._turn, self._given_back = threading.Semaphore(0), threading.Semaphore(0)
        self._turn_began_us = 0
        self._halted = False
        self._thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self._thread.start()
        bench._interrupts.arm(self)
        self._wake_in(0)

    @property
    def ident(self) -> int:
        return self._thread.ident or 0

    def sleep_us(self, us: float) -> None:
        """In this thread: let the others run."""
        if not self._halted:
            self._wake_in(us)
            self._given_back.release()
            self._await_turn()

    def share(self) -> None:
        """In this thread: let the others run, if it has had its slice."""
        if self._bench.clock() - self._turn_began_us >= _SLICE_US:
            self.sleep_us(0)

    def _wake_in(self, us: float) -> None:
        # Never at once, or the main thread would not get its own turn.
        self._bench._alarms.set(self, self._bench.clock() + max(1, us), self._take_turn)

    def _take_turn(self) -> None:
        self._bench._side_thread = self
        self._turn_began_us = self._bench.clock()
        try:
            self._turn.release()
            self._given_back.acquire()
        finally:
            self._bench._side_thread = None

    def _await_turn(self) -> None:
        self._turn.acquire()
        if self._halted:
            halt.halt()

    def _run(self, work: Callable[[], object]) -> None:
        interrupts = self._bench._interrupts
        try:
            self._await_turn()
            interrupts.on_arm()  # so that a busy loop takes time here too
            work()
        except (SystemExit, halt.Restart):
            pass
        except Exception as error:
            if not self._halted:
                interrupts.on_error(error, "A thread")
        finally:
            interrupts.disarm(self)
            self._given_back.release()

    def _disarm(self) -> None:
        self._halted = True
        self._bench._alarms.cancel(self)
        self._bench._interrupts.disarm(self)
        self._turn.release()
        self._thread.join(timeout=1)  # it may be stuck in input()


class Lock:
    """Waiting takes simulated time, and those who wait get the lock in turn."""

    def __init__(self) -> None:
        self._locked = False
        self._queue: list[object] = []

    def acquire(self, waitflag: int = 1, timeout: float = -1) -> bool:
        """Take the lock. As on a board, `timeout` is ignored."""
        ticket = object()
        self._queue.append(ticket)
        try:
            while self._locked or self._queue[0] is not ticket:
                if not waitflag:
                    return False
                pause_us(_LOCK_POLL_US)
            self._locked = True
            return True
        finally:
            self._queue.remove(ticket)

    def release(self) -> None:
        if not self._locked:
            raise RuntimeError("release unlocked lock")
        self._locked = False

    def locked(self) -> bool:
        return self._locked

    __enter__ = acquire

    def __exit__(self, *exception: object) -> None:
        self.release()


def install(installation: Installation) -> None:
    """Patch ``_thread`` for the program until uninstalled. The host keeps real threads."""

    def start_new_thread(
        function: Callable[..., object], args: tuple, kwargs: dict | None = None, /
    ) -> int:
        return SideThread(installation.bench, partial(function, *args, **kwargs or {})).ident

    def stack_size(size: int = 0, /) -> int:
        return 0  # a board's sizes are too small for CPython

    in_program = installation.bench._has_program
    _patch(installation, "start_new_thread", start_new_thread, in_program)
    _patch(installation, "stack_size", stack_size, in_program)
    # Also while a test loads the program's file, which may well make the lock at its top.
    _patch(installation, "allocate_lock", Lock, lambda: True)


def _patch(
    installation: Installation,
    name: str,
    simulated: Callable[..., object],
    applies: Callable[[], bool],
) -> None:
    real: BuiltinFunctionType = getattr(_thread, name)

    def function(*args: object) -> object:
        from_program = owner_of(sys._getframe(1).f_globals) == PROGRAM
        return (simulated if from_program and applies() else real)(*args)

    installation._replace(vars(_thread), name, function)
