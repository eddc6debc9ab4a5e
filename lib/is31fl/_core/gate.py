"""Lets one call at a time use a bus, without ever making another wait.

A callback runs on top of the call that it interrupts, so it cannot wait for that call to end.
A call that finds the bus in use therefore leaves its work in a `Seat` and returns, and the call
that has the bus does that work before it returns. Threads are treated alike.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, TypeVar

    T = TypeVar("T")

try:
    from _thread import allocate_lock
except ImportError:

    class allocate_lock:  # type: ignore[no-redef]
        """Without threads a flag will do: a callback ends before the call beneath it goes on."""

        _locked = False

        def acquire(self, wait: bool) -> bool:
            was_free, self._locked = not self._locked, True
            return was_free

        def release(self) -> None:
            self._locked = False

        def locked(self) -> bool:
            return self._locked


_EBUSY = 16

_gates: "dict[int, Gate]" = {}


class Seat:
    """Where one driver or display leaves its work. Doing so allocates nothing."""

    work: "Callable[[], None] | None" = None


class Gate:
    """Guards one bus, or all the buses of one display."""

    def __init__(self) -> None:
        self._lock = allocate_lock()
        self._seats: "list[Seat]" = []
        self._knocked = False  # a seat may hold work
        self._heir: "Gate | None" = None  # the gate that has taken over from this one

    def _in_charge(self) -> "Gate":
        return self._heir._in_charge() if self._heir else self

    def new_seat(self) -> Seat:
        seat = Seat()
        seat.work = None  # now, so that a store allocates nothing later
        self._in_charge()._seats.append(seat)
        return seat

    def join(self, other: "Gate") -> None:
        """Guard the other gate's buses too, from now on."""
        ours, theirs = self._in_charge(), other._in_charge()
        if ours is not theirs:
            if not theirs._lock.acquire(False):  # for good, so that its callers find the heir
                raise OSError(_EBUSY, "a display cannot be made while a call is using its buses")
            ours._seats += theirs._seats
            theirs._heir = ours
            ours._answer()

    def run(self, seat: Seat, work: "Callable[[], None]") -> None:
        """Do `work` now, or leave it to the call that has the bus."""
        if not self.attempt(work):
            seat.work = work
            self._in_charge()._answer()  # that call may have ended meanwhile

    def ask(self, asker: str, work: "Callable[[], T]") -> "T":
        """Return what `work` does, or raise OSError if another call has the bus."""
        answers = []
        if not self.attempt(lambda: answers.append(work())):
            raise OSError(
                _EBUSY, asker + ": another call is using the bus, so this one cannot read"
            )
        return answers[0]

    def attempt(self, work: "Callable[[], object]", answer: bool = True) -> bool:
        """Do `work` and whatever is left meanwhile. Return False if another call has the bus."""
        lock, held = self._lock, False
        try:
            try:
                held = lock.acquire(False)
                if not held:
                    return self._heir.attempt(work) if self._heir else False
                work()
                return True
            finally:
                if held:
                    held = lock.release()  # type: ignore[func-returns-value]
        finally:
            if held:  # Ctrl-C came just before the release
                lock.release()
            if self._knocked and answer:
                self._answer()

    def _answer(self) -> None:
        """Do the work in every seat, unless a call has the bus and will do so itself."""
        self._knocked = True
        failure = None
        while self._knocked and not self._lock.locked():
            self._knocked = False
            for seat in self._seats:
                work = seat.work
                if work:
                    seat.work = None
                    try:
                        if not self.attempt(work, False):
                            seat.work, self._knocked = work, True
                    except OSError as error:
                        failure = failure or error
        if failure:
            raise failure


def gate_for(bus: object) -> Gate:
    """Return the one gate of a bus. This keeps no bus alive."""
    gate = _gates.get(id(bus))
    if gate is None:
        gate = _gates.setdefault(id(bus), Gate())
        if sys.implementation.name == "cpython" and hasattr(bus, "__weakref__"):
            from weakref import finalize  # type: ignore[import-not-found]

            finalize(bus, _gates.pop, id(bus), None)  # test suites make buses by the thousand
    return gate
