"""CircuitPython's ``rtc``."""

import time
from collections.abc import Sequence

from . import _calendar

__all__ = ["RTC"]


class RTC:
    """The clock behind ``time.time()``."""

    @property
    def datetime(self) -> time.struct_time:
        return time.struct_time((*_calendar.date_of(), -1))

    @datetime.setter
    def datetime(self, moment: Sequence[int]) -> None:
        year, month, day, hours, minutes, seconds, _, _, _ = moment
        _calendar.RTC().datetime((year, month, day, 0, hours, minutes, seconds, 0))
