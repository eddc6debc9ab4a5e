"""Lets CPython run a program written for MicroPython or CircuitPython, on a simulated board.

    bench = Bench()
    chip = bench.add_i2c(Model3717(clock=bench.clock))
    with shim.install(bench):
        runpy.run_path("main.py")

The shim supplies modules, not the language: CPython's integers, bytearrays and heap stay as
they are, and there is no viper.
"""

import sys

from ..bench import Bench, Installation
from . import (
    _analog,
    _asyncio,
    _board,
    _busio,
    _calendar,
    _digitalio,
    _keypad,
    _language,
    _machine,
    _micropython,
    _rainbowio,
    _rtc,
    _supervisor,
    _time,
    framebuf,
)
from ._preemption import Preemption

__all__ = ["install"]

_MODULES = {
    "analogio": _analog,
    "board": _board,
    "busio": _busio,
    "digitalio": _digitalio,
    "framebuf": framebuf,
    "keypad": _keypad,
    "machine": _machine,
    "micropython": _micropython,
    "rainbowio": _rainbowio,
    "rtc": _rtc,
    "supervisor": _supervisor,
}


def install(bench: Bench | None = None, *, virtual_time: bool = True) -> Installation:
    """Put the board's modules in place, hiding any others of the same names, such as Blinka's.

    Use the result in a ``with`` statement, which gives the bench, or call its ``uninstall()``.

    The program's ``time`` and ``asyncio`` run on ``bench.clock`` and never really wait, unless
    ``virtual_time`` is False. The standard library, pytest and Hypothesis keep the real time,
    and ``time.perf_counter`` is real for everyone.
    """
    installation = Installation(Bench() if bench is None else bench)
    for name, module in _MODULES.items():
        installation._replace(sys.modules, name, module)
    _time.install(installation, virtual_time)
    _calendar.install(installation)
    _asyncio.install(installation)
    _language.install(installation)
    Preemption(installation)
    return installation
