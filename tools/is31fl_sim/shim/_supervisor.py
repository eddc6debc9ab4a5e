"""CircuitPython's ``supervisor``: only its clock."""

import time

__all__ = ["ticks_ms"]

_TICKS_PERIOD = 1 << 29


def ticks_ms() -> int:
    # By way of ``time``, since the library keeps this function after the shim has gone.
    board_ticks = getattr(time, "ticks_ms", None)
    return (board_ticks() if board_ticks else time.monotonic_ns() // 1_000_000) % _TICKS_PERIOD
