"""``time`` as a program on a board sees it.

The real module is patched rather than replaced, so that code imported before the shim is served
too. Each patched function looks at who calls it: the program gets the bench's time, and the host
(the standard library, test tools, the simulator itself) gets the real thing.
"""

import operator
import sys
import time
from collections.abc import Callable

from .._running.callers import HOST, owner_of
from ..bench import Bench, Installation, _current_bench

_TICKS_PERIOD = 1 << 30

_real_sleep = time.sleep
_real_monotonic_ns = time.monotonic_ns
_real_time_ns = time.time_ns


def _local_time_ns() -> int:
    """A board knows no time zones, so its clock is set to the local time."""
    return _real_time_ns() + time.localtime().tm_gmtoff * 10**9


class _HostTime:
    """For a module that took a function from the shim, and calls it when the shim is gone."""

    def __init__(self) -> None:
        self.epoch_ns = _local_time_ns() - _real_monotonic_ns()

    def now_us(self) -> int:
        return _real_monotonic_ns() // 1000

    def sleep_us(self, us: float, wake: bool) -> None:
        _real_sleep(us / 1e6)


class _VirtualTime:
    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.epoch_ns = _local_time_ns() - bench.clock() * 1000

    def now_us(self) -> int:
        return self.bench.poll()

    def sleep_us(self, us: float, wake: bool) -> None:
        self.bench.sleep_us(us, wake=wake)


class _PacedTime(_VirtualTime):
    """Keeps the bench's clock, which the chips follow, in step with the host's."""

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self._origin_us = _real_monotonic_ns() // 1000 - bench.clock()

    def now_us(self) -> int:
        self.bench.clock.advance(max(0, -self._lead_us()))
        return self.bench.clock()

    def sleep_us(self, us: float, wake: bool) -> None:
        self.now_us()
        self.bench.sleep_us(us, wake=wake)
        _real_sleep(max(0, self._lead_us()) / 1e6)

    def _lead_us(self) -> int:
        return self.bench.clock() - (_real_monotonic_ns() // 1000 - self._origin_us)


_timelines: list[_HostTime | _VirtualTime] = [_HostTime()]


def now_us() -> int:
    """Read the program's time."""
    return _timelines[-1].now_us()


def pause_us(us: float, *, wake: bool = False) -> None:
    """Sleep in the program's time. With `wake`, a callback ends the sleep."""
    _timelines[-1].sleep_us(us, wake)


def calendar_ns() -> int:
    """Read the program's date, as nanoseconds since 1970."""
    return _timelines[-1].epoch_ns + now_us() * 1000


def set_calendar_ns(ns: int) -> None:
    """Set the program's date."""
    _timelines[-1].epoch_ns = ns - now_us() * 1000


def ticks_us() -> int:
    return now_us() % _TICKS_PERIOD


def ticks_ms() -> int:
    return now_us() // 1000 % _TICKS_PERIOD


def ticks_add(ticks: int, delta: int) -> int:
    if abs(operator.index(delta)) >= _TICKS_PERIOD // 2:
        raise OverflowError("ticks interval overflow")
    return (operator.index(ticks) + delta) % _TICKS_PERIOD


def ticks_diff(end: int, start: int) -> int:
    half = _TICKS_PERIOD // 2
    return (operator.index(end) - operator.index(start) + half) % _TICKS_PERIOD - half


def sleep_us(us: int) -> None:
    pause_us(max(0, operator.index(us)))


def sleep_ms(ms: int) -> None:
    sleep_us(operator.index(ms) * 1000)


def _sleep(seconds: float) -> None:
    if seconds < 0:
        raise ValueError("sleep length must be non-negative")
    pause_us(seconds * 1e6)


def _time() -> float:
    """A board counts whole seconds. A test that times something keeps the fraction."""
    return calendar_ns() // 10**9 if _current_bench()._has_program() else calendar_ns() / 1e9


def _by_caller(
    real: Callable[..., object], simulated: Callable[..., object]
) -> Callable[..., object]:
    def function(*args: object) -> object:
        if len(_timelines) == 1 or owner_of(sys._getframe(1).f_globals) == HOST:
            return real(*args)
        return simulated(*args)

    # Like the built-in it stands for, it must not become a method when stored in a class.
    return staticmethod(function)


class Patches:
    """Stand-ins for functions of ``time``, by name."""

    def __init__(self, simulated: dict[str, Callable[..., object]]) -> None:
        self._real = {name: getattr(time, name) for name in simulated}
        self._patched = {name: _by_caller(self._real[name], simulated[name]) for name in simulated}

    def install(self, installation: Installation) -> None:
        """Put them in ``time``, and in modules that have already run "from time import"."""
        for name, function in self._patched.items():
            installation._replace(vars(time), name, function)
        for module in list(sys.modules.values()):
            namespace = getattr(module, "__dict__", {})
            for name, real in self._real.items():
                if namespace.get(name) is real and owner_of(namespace) != HOST:
                    installation._replace(namespace, name, self._patched[name])


_ADDED = {
    function.__name__: function
    for function in (ticks_us, ticks_ms, ticks_add, ticks_diff, sleep_us, sleep_ms)
}
_PATCHES = Patches(
    {
        "sleep": _sleep,
        "monotonic": lambda: now_us() / 1e6,
        "monotonic_ns": lambda: now_us() * 1000,
        "time": _time,
        "time_ns": calendar_ns,
    }
)


def install(installation: Installation, virtual: bool) -> None:
    """Patch ``time`` until the installation is undone."""
    _timelines.append((_VirtualTime if virtual else _PacedTime)(installation.bench))
    installation._undo.append(_timelines.pop)
    for name, function in {**_ADDED, "ticks_cpu": ticks_us}.items():
        installation._replace(vars(time), name, function)
    _PATCHES.install(installation)
    installation._replace(sys.modules, "utime", time)
