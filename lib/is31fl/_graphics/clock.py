"""Milliseconds on every runtime. They wrap, so a difference is `(now - then) & TICKS_MASK`."""

import time

from .._core import const

TICKS_MASK = const(0x1FFFFFFF)  # CircuitPython's period, which divides MicroPython's

try:
    # CircuitPython's time.monotonic() loses its milliseconds within hours.
    from supervisor import ticks_ms  # type: ignore[import-not-found]
except ImportError:

    def ticks_ms() -> int:
        if hasattr(time, "ticks_ms"):
            return time.ticks_ms()  # type: ignore[return-value]
        return time.monotonic_ns() // 1_000_000  # type: ignore[attr-defined]
