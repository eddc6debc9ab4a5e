"""Helpers that behave alike on CPython and MicroPython."""

import time

# MicroPython has no monotonic_ns, and its ticks wrap.
_nanoseconds = getattr(time, "monotonic_ns", time.time_ns)


def real_clock() -> int:
    """Real time in microseconds."""
    return _nanoseconds() // 1000


def field(value: int, high: int, low: int) -> int:
    """Bits `high` down to `low` of `value`, numbered as the datasheets number them."""
    return (value >> low) & ((2 << (high - low)) - 1)


def roll_off(temperature: float, point: int, amount: int) -> float:
    """The share of current that the 3237's and 3749's TS and TROF codes leave."""
    return (1.0, 0.75, 0.55, 0.30)[amount] if past_roll_off(temperature, point) else 1.0


def past_roll_off(temperature: float, point: int) -> bool:
    """Whether the die has reached the temperature that a TS code selects."""
    return temperature >= (140, 120, 100, 90)[point]


class Noise:
    """Seeded random bytes, the same on every runtime."""

    def __init__(self, seed: int) -> None:
        self._state = seed

    def byte(self) -> int:
        self._state = (self._state * 0x5DEECE66D + 11) & 0xFFFFFFFFFFFF
        return self._state >> 40

    def take(self, count: int) -> bytes:
        return bytes([self.byte() for _ in range(count)])
