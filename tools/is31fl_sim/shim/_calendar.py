"""Dates as a board has them: ``machine.RTC`` and ``time.localtime``. There are no time zones."""

import calendar
import datetime
import time
from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from .._running.callers import program_caller
from ..bench import Bench, Installation, _current_bench
from ..buses import BusioI2C, BusioSPI
from . import _time

_EPOCH = datetime.datetime(1970, 1, 1)
_MEMORY_BYTES = 2048  # as on an ESP32

_memories: WeakKeyDictionary[Bench, bytes] = WeakKeyDictionary()


class Date(NamedTuple):
    """MicroPython's eight numbers, with CircuitPython's names for them."""

    tm_year: int
    tm_mon: int
    tm_mday: int
    tm_hour: int
    tm_min: int
    tm_sec: int
    tm_wday: int
    tm_yday: int

    def __repr__(self) -> str:
        return repr(tuple(self))

    @property
    def tm_isdst(self) -> int:
        return -1


def date_of(seconds: float | None = None) -> Date:
    """Return the date of a time, or of now."""
    whole = _time.calendar_ns() // 10**9 if seconds is None else int(seconds)
    return Date(*(_EPOCH + datetime.timedelta(seconds=whole)).timetuple()[:8])


def _localtime(seconds: float | None = None) -> Date | time.struct_time:
    date = date_of(seconds)
    return time.struct_time((*date, -1)) if _is_circuitpython() else date


def _is_circuitpython() -> bool:
    """Guess, from what the caller has imported or opened. Its dates have a ninth number."""
    caller = program_caller()
    imports_board = caller is not None and "board" in caller.f_globals
    buses = _current_bench().buses
    return imports_board or any(isinstance(bus, (BusioI2C, BusioSPI)) for bus in buses)


def _mktime(date: Sequence[int]) -> int:
    if len(date) not in (8, 9):
        raise TypeError("mktime needs a tuple of length 8 or 9")
    years, month = divmod(date[1] - 1, 12)
    return calendar.timegm((date[0] + years, month + 1, 1, *date[3:6])) + (date[2] - 1) * 86_400


def _strftime(form: str, date: Sequence[int] | None = None) -> str:
    return time.strftime(form, time.struct_time((*(date or date_of()), -1)[:9]))


class RTC:
    """The clock behind ``time.time()``. It runs on through a restart."""

    def __init__(self, id: int = 0) -> None:
        pass

    def datetime(self, moment: Sequence[int] | None = None) -> tuple[int, ...] | None:
        """Get or set (year, month, day, weekday, hours, minutes, seconds, subseconds)."""
        if moment is None:
            now = date_of()
            return (*now[:3], now.tm_wday, *now[3:6], 0)
        if len(moment) != 8:
            raise ValueError(f"requested length 8 but object has length {len(moment)}")
        year, month, day, _, hours, minutes, seconds, _ = moment
        since = datetime.datetime(year, month, day, hours, minutes, seconds) - _EPOCH
        _time.set_calendar_ns(int(since.total_seconds()) * 10**9)
        return None

    def memory(self, data: bytes | str | None = None) -> bytes | None:
        """Get or set the bytes that an ESP32 keeps through deep sleep."""
        if data is None:
            return _memories.get(_current_bench(), b"")
        kept = data.encode() if isinstance(data, str) else bytes(memoryview(data))
        if len(kept) > _MEMORY_BYTES:
            raise ValueError("buffer too long")
        _memories[_current_bench()] = kept
        return None


_PATCHES = _time.Patches(
    {"localtime": _localtime, "gmtime": _localtime, "mktime": _mktime, "strftime": _strftime}
)


def install(installation: Installation) -> None:
    """Patch the dates of ``time`` until the installation is undone."""
    _PATCHES.install(installation)
