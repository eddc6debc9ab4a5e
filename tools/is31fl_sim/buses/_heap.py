"""Let simulated hardware allocate while the code under test holds MicroPython's heap lock."""

import sys

_depths: "list[int]" = []


class _LiftLock:
    """A context manager, because a decorator's ``*args`` would allocate before it could act.

    For the same reason, a method that uses it must not have variables captured by a lambda or
    a comprehension: their cells are allocated on entry.
    """

    def __enter__(self) -> None:
        # Most builds lack heap_locked(), but heap_unlock() returns the depth that remains.
        micropython.heap_lock()
        depth = micropython.heap_unlock()
        for _ in range(depth):
            micropython.heap_unlock()
        _depths.append(depth)

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        for _ in range(_depths.pop()):
            micropython.heap_lock()


class _NoLock:
    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        pass


heap_unlocked: "_LiftLock | _NoLock" = _NoLock()

if sys.implementation.name == "micropython":
    micropython = __import__("micropython")
    heap_unlocked = _LiftLock()
