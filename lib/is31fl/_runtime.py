"""What differs between MicroPython, CircuitPython and CPython."""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def const(value: int) -> int:
    """Stand in on CPython. The embedded compilers inline `const()` and never call this."""
    return value


class _Slicer:
    def __getitem__(self, key: slice) -> slice:
        return key


# Writing `a[:] = b` allocates a slice, and MicroPython has no `slice()` to make one ahead.
ALL = _Slicer()[:]
del _Slicer


def load(module: str) -> "Any":
    """Import one of this package's modules at the moment it is needed."""
    return __import__("is31fl." + module, None, None, ("*",))


def packers(stem: str) -> "Any":
    """Import the viper module `stem` where it can run, and else its plain twin."""
    if sys.implementation.name == "micropython":
        try:
            return load(stem + "_viper")
        except (SyntaxError, ValueError):
            pass  # no native emitter, or a .mpy built for another processor
    return load(stem + "_plain")
