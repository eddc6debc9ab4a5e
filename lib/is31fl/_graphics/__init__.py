"""Layouts, displays and what draws on them. Here is how all of those read places and time."""

import sys

from .._core import const
from .._core.checks import as_number, invalid

_ROUNDING = 1e-4  # a position this far below 0 was meant for the edge

# Milliseconds wrap, so a difference is `(now - then) & TICKS_MASK`.
TICKS_MASK = const(0x1FFFFFFF)  # CircuitPython's period, which divides MicroPython's

TYPE_CHECKING = False
if TYPE_CHECKING:

    def ticks_ms() -> int: ...

elif sys.implementation.name == "micropython":
    from time import ticks_ms
elif sys.implementation.name == "circuitpython":
    from supervisor import ticks_ms  # its time.monotonic() loses the milliseconds within hours
else:
    import time

    def ticks_ms() -> int:
        return time.monotonic_ns() // 1_000_000


def position(name: str, value: float) -> int:
    """Return the row or column that a number falls in."""
    if type(value) is int:
        return value
    number = int(value) if isinstance(value, bool) else as_number(value)
    if number is None or number - number != 0:  # as is so of infinity and NaN
        raise invalid(name, value, "a number")
    return 0 if -_ROUNDING < number < 0 else int(number // 1)
