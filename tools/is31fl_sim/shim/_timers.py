"""``machine.Timer`` and ``machine.WDT``, on the bench's clock."""

import math
from collections.abc import Callable
from operator import index
from typing import TYPE_CHECKING, TypedDict

from ..bench import WDT_RESET, _current_bench

if TYPE_CHECKING:
    from typing_extensions import Unpack

_LONGEST_RP2_WATCHDOG_MS = 8388


class _Settings(TypedDict, total=False):
    mode: int
    period: int | None
    freq: float | None
    tick_hz: int
    callback: Callable[["Timer"], object] | None
    hard: bool


class Timer:
    """Calls ``callback(timer)`` every ``period`` milliseconds or ``freq`` times a second."""

    ONE_SHOT = 0
    PERIODIC = 1

    def __init__(self, id: int = -1, **settings: "Unpack[_Settings]") -> None:
        self._bench = _current_bench()
        # An id names a piece of hardware, so a second Timer(0) takes over from the first.
        self._id = index(id)
        if settings:
            self.init(**settings)

    def init(
        self,
        *,
        mode: int = PERIODIC,
        period: int | None = None,
        freq: float | None = None,
        tick_hz: int = 1000,
        callback: Callable[["Timer"], object] | None = None,
        hard: bool = False,
    ) -> None:
        """Start counting, from now."""
        if mode not in (Timer.ONE_SHOT, Timer.PERIODIC):
            raise ValueError(f"mode must be Timer.ONE_SHOT or Timer.PERIODIC, not {mode!r}")
        if not (callback is None or callable(callback)):
            raise TypeError(f"callback must be a function, not {callback!r}")
        period_us = _period_us(period, freq, tick_hz)
        self.deinit()
        if callback is not None:
            self._mode, self._period_us, self._callback = mode, period_us, callback
            self._due_us = self._bench.clock() + period_us
            self._bench._alarms.set(self, self._due_us, self._expire)
            self._bench._interrupts.arm(self)

    def deinit(self) -> None:
        """Stop. A callback that is already waiting still runs."""
        for source in list(self._bench._interrupts.sources):
            if source is self or isinstance(source, Timer) and source._id == self._id >= 0:
                source._disarm()

    def _expire(self) -> None:
        queued = self._bench._interrupts.request(self._callback, self)
        if self._mode == Timer.ONE_SHOT:
            self._disarm()
            return
        # Once the queue is full, all the ticks up to now are lost.
        lost = 0 if queued else (self._bench.clock() - self._due_us) // self._period_us
        self._due_us += (lost + 1) * self._period_us
        self._bench._alarms.set(self, self._due_us, self._expire)

    def _disarm(self) -> None:
        self._bench._alarms.cancel(self)
        self._bench._interrupts.disarm(self)


def _period_us(period: int | None, freq: float | None, tick_hz: int) -> int:
    if freq is not None:
        if not 0 < freq < math.inf:
            raise ValueError(f"freq must be above 0, not {freq!r}")
        return max(1, int(1e6 / freq))
    if period is None or index(period) < 0:
        raise ValueError(f"give freq, or a period from 0 ms, not {period!r}")
    return max(1, period * 1_000_000 // tick_hz)


class WDT:
    """Restarts the program unless it is fed every ``timeout`` milliseconds."""

    def __init__(self, id: int = 0, timeout: int = 5000) -> None:
        self._bench = _current_bench()
        if id != 0:
            raise ValueError(f"WDT({id}) doesn't exist")
        if index(timeout) <= 0:
            raise ValueError(f"timeout must be above 0 ms, not {timeout}")
        if self._bench.port == "rp2" and timeout > _LONGEST_RP2_WATCHDOG_MS:
            raise ValueError(f"timeout exceeds {_LONGEST_RP2_WATCHDOG_MS}")
        self._timeout_us = timeout * 1000
        self._bench._interrupts.arm(self)
        self.feed()

    def feed(self) -> None:
        """Start the wait again."""
        bench = self._bench
        # The class owns the alarm, since a controller has only one watchdog.
        bench._alarms.set(WDT, bench.clock() + self._timeout_us, lambda: bench._restart(WDT_RESET))

    def _disarm(self) -> None:
        self._bench._alarms.cancel(WDT)
        self._bench._interrupts.disarm(self)
