"""Lets one call at a time use a bus, without ever making another wait.

A callback runs on top of the call that it interrupts, so it cannot wait for that call to end.
A call that finds the bus in use therefore leaves its work at the gate and returns, and the call
that has the bus does that work before it returns. Threads are treated alike.
"""

# ruff: noqa: SLF001  # gates that are joined use each other's members

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, TypeVar

    T = TypeVar("T")
    R = TypeVar("R")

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


EBUSY = 16

_gates: "list[tuple[object, Gate]]" = []  # of the buses that were last given to a driver
_changing = allocate_lock()


def indivisibly(change: "Callable[[T], R]", argument: "T") -> "R":
    """Make one call that changes a list or a set. Only between two cores is that not atomic."""
    # The other core gives the lock back within microseconds. If nobody does, this call has
    # interrupted its holder, and can safely go ahead.
    tries = 20
    while tries and not _changing.acquire(False):
        tries -= 1
    try:
        return change(argument)
    finally:
        if tries:
            _changing.release()


class Gate:
    """Guards one bus, or all the buses of one display."""

    def __init__(self) -> None:
        self._lock = allocate_lock()
        self._heir: "Gate | None" = None  # the gate that has taken over from this one
        # A set keeps its room on MicroPython, so leaving work allocates nothing.
        self._waiting: "set[Callable[[], None]]" = set(range(8))  # type: ignore[arg-type]
        while self._waiting:
            self._waiting.pop()
        # Binding a method allocates.
        self._add, self._serving = self._waiting.add, self._serve

    def _in_charge(self) -> "Gate":
        return self._heir._in_charge() if self._heir else self

    def join(self, other: "Gate") -> None:
        """Guard the other gate's buses too, from now on."""
        ours, theirs = self._in_charge(), other._in_charge()
        if ours is not theirs:
            if not theirs._lock.acquire(False):  # for good, so that its callers find the heir
                raise OSError(EBUSY, "a display cannot be made while a call is using its buses")
            theirs._heir = ours
            for work in list(theirs._waiting):
                ours.leave(work)

    def attempt(self, work: "Callable[[], object]") -> bool:
        """Do `work` and whatever is left meanwhile. Return False if another call has the bus."""
        held: "bool | None" = False
        try:
            held = self._lock.acquire(False)
            if held:
                work()
                held = self._lock.release()  # type: ignore[func-returns-value]
        except:  # noqa: E722  # unlike `finally`, this also covers a Ctrl-C just before the release
            if held:
                self._lock.release()
            if work is not self._serving:
                self._answer()
            raise
        if held is False:
            return self._heir is not None and self._heir.attempt(work)
        if self._waiting and work is not self._serving:
            self._answer()
        return True

    def leave(self, work: "Callable[[], None]") -> None:
        """Leave `work` to the call that has the bus, or do it if that call has just ended."""
        gate = self._in_charge()
        indivisibly(gate._add, work)
        gate._answer()

    def _answer(self) -> None:
        """Do all the waiting work, unless a call has the bus and will do so itself."""
        failure = None
        while self._waiting:
            try:
                if not self.attempt(self._serving):
                    break
            except OSError as error:
                failure = failure or error
        if failure:
            raise failure

    def _serve(self) -> None:
        if self._waiting:
            indivisibly(_pop, self._waiting)()


def _pop(items: "set[T]") -> "T":
    return items.pop()


def gate_for(bus: object) -> Gate:
    """Return the one gate of a bus."""
    for known, gate in _gates:
        if known is bus:
            return gate
    # A program that makes its bus again and again must not fill the heap with gates.
    _gates[:] = _gates[-15:] + [(bus, Gate())]
    return gate_for(bus)
