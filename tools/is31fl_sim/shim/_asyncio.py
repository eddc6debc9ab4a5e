"""``asyncio`` with MicroPython's additions, and an event loop that runs on the bench's clock."""

import asyncio
import math
import selectors
import sys
from collections.abc import Awaitable
from typing import Any

from ..bench import Installation
from . import _time


class _Selector(selectors.DefaultSelector):
    """Sleeps in the program's time where the loop would wait for its next timer."""

    def select(self, timeout: float | None = None) -> list[Any]:
        # With no timer pending, only a thread or a socket can wake the loop.
        events = super().select(None if timeout is None else 0)
        if timeout and not events:
            _time.pause_us(math.ceil(timeout * 1e6))
        return events


class _Loop(asyncio.SelectorEventLoop):
    def __init__(self) -> None:
        super().__init__(_Selector())

    def time(self) -> float:
        return _time.now_us() / 1e6


async def sleep_ms(ms: int) -> None:
    await asyncio.sleep(ms / 1000)


async def wait_for_ms(awaitable: Awaitable[Any], timeout: int) -> Any:
    return await asyncio.wait_for(awaitable, timeout / 1000)


def install(installation: Installation) -> None:
    """Patch ``asyncio`` until the installation is undone."""
    default_loop: list[_Loop] = []

    def get_event_loop() -> asyncio.AbstractEventLoop:
        try:
            return asyncio.get_running_loop()
        except RuntimeError:
            if not default_loop:
                default_loop.append(_Loop())
                installation._undo.append(default_loop[0].close)
            return default_loop[0]

    for function in (sleep_ms, wait_for_ms, get_event_loop):
        installation._replace(vars(asyncio), function.__name__, function)
    # asyncio.run() finds its loop in asyncio.events.
    for module in (asyncio, asyncio.events):
        installation._replace(vars(module), "new_event_loop", _Loop)
    installation._replace(sys.modules, "uasyncio", asyncio)
