"""``machine``: the bench's pins and buses, and all that needs the shim's control of time."""

from operator import index

from .._controller.alarms import NEVER
from .._controller.machine import Machine
from ..bench import DEEPSLEEP_RESET, PWRON_RESET, WDT_RESET, _current_bench
from ._analog import ADC
from ._calendar import RTC
from ._timers import WDT, Timer

__all__ = ["ADC", "I2C", "RTC", "SPI", "WDT", "Pin", "SoftI2C", "SoftSPI", "Timer"]
__all__ += ["DEEPSLEEP", "DEEPSLEEP_RESET", "PWRON_RESET", "SLEEP", "WDT_RESET"]
__all__ += ["deepsleep", "idle", "lightsleep", "reset", "reset_cause", "soft_reset"]
__all__ += ["disable_irq", "enable_irq", "freq", "unique_id"]

SLEEP, DEEPSLEEP = 2, 4  # for Pin.irq(wake=)

Pin = Machine.Pin
I2C, SoftI2C = Machine.I2C, Machine.SoftI2C
SPI, SoftSPI = Machine.SPI, Machine.SoftSPI
freq, unique_id = Machine.freq, Machine.unique_id
idle, lightsleep = Machine.idle, Machine.lightsleep
disable_irq, enable_irq = Machine.disable_irq, Machine.enable_irq
reset = soft_reset = Machine.reset


def deepsleep(time_ms: int | None = None) -> None:
    """Restart the program after a time, or at an edge on a pin that has an interrupt set."""
    sleep_us = NEVER if time_ms is None else max(0, index(time_ms)) * 1000
    _current_bench()._restart(DEEPSLEEP_RESET, sleep_us)


def reset_cause() -> int:
    """Return why the program last started."""
    return _current_bench()._reset_cause
