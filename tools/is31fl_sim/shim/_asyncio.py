"""``asyncio`` with MicroPython's additions, and an event loop that runs on the bench's clock."""

import asyncio
import math
import selectors
import sys
from collections.abc import Awaitable, Callable, Coroutine
from contextvars import Context
from typing import Any, Literal, TypeVar

from .._running.halt import Restart
from ..bench import Installation, _installed
from . import _time

_T = TypeVar("_T")
_real_run = asyncio.run

# The longest that the loop sleeps while a callback might give it work.
_ALERT_SECONDS = 0.02

# For each installation, the loop that get_event_loop() gives outside asyncio.run(), once made.
_default_loops: list["_Loop | None"] = []


class _Selector(selectors.DefaultSelector):
    """Sleeps in the program's time where the loop would wait for its next timer."""

    def select(self, timeout: float | None = None) -> list[tuple[selectors.SelectorKey, int]]:
        if _installed and _installed[-1].bench._interrupts.sources:
            timeout = _ALERT_SECONDS if timeout is None else min(timeout, _ALERT_SECONDS)
        # With no timer pending, only a thread or a socket can wake the loop.
        events = super().select(None if timeout is None else 0)
        if timeout and not events:
            _time.pause_us(math.ceil(timeout * 1e6), wake=True)
        return events


class _Task(asyncio.Task):
    """Reports its error at once if nothing awaits it. CPython would wait until it is collected."""

    _awaited = False

    def add_done_callback(
        self, callback: Callable[..., object], /, *, context: Context | None = None
    ) -> None:
        self._awaited = True
        super().add_done_callback(callback, context=context)

    def watch(self) -> "_Task":
        super().add_done_callback(_Task._report)
        return self

    def _report(self) -> None:
        error = None if self._awaited or self.cancelled() else self.exception()
        if isinstance(error, Exception):
            context = {"message": "Task exception wasn't retrieved", "future": self}
            self.get_loop().call_exception_handler({**context, "exception": error})


class _Loop(asyncio.SelectorEventLoop):
    def __init__(self) -> None:
        super().__init__(_Selector())
        self.set_task_factory(lambda loop, work, **how: _Task(work, loop=loop, **how).watch())

    def default_exception_handler(self, context: dict[str, object]) -> None:
        error = context.get("exception")
        if _installed and isinstance(context.get("future"), _Task) and isinstance(error, Exception):
            _installed[-1].bench._interrupts.on_error(error, "A task")
        else:
            super().default_exception_handler(context)

    def time(self) -> float:
        return _time.now_us() / 1e6

    def call_exception_handler(self, context: dict[str, object]) -> None:
        # A board does not complain of the tasks that a restart or Ctrl-C leaves behind.
        if not (self.is_closed() or isinstance(context.get("exception"), Restart)):
            super().call_exception_handler(context)


class ThreadSafeFlag(asyncio.Event):
    """An event for a callback to set, which clears itself when its one waiter wakes."""

    async def wait(self) -> Literal[True]:
        await super().wait()
        self.clear()
        return True


async def sleep_ms(ms: int) -> None:
    await asyncio.sleep(ms / 1000)


async def wait_for_ms(awaitable: Awaitable[_T], timeout: int) -> _T:
    return await asyncio.wait_for(awaitable, timeout / 1000)


def get_event_loop() -> asyncio.AbstractEventLoop:
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        loop = _default_loops[-1] = _default_loops[-1] or _Loop()
        return loop


def create_task(work: Coroutine[object, object, _T], **how: Any) -> "asyncio.Task[_T]":
    """As on a board, this also works before the loop runs."""
    return get_event_loop().create_task(work, **how)


def run(main: Coroutine[object, object, _T], **how: Any) -> _T:
    """As on a board, the tasks that were created earlier run too."""
    loop = _default_loops[-1] if _default_loops else None
    if loop is None or not asyncio.all_tasks(loop):
        return _real_run(main, **how)
    try:
        return loop.run_until_complete(main)
    finally:
        end_tasks()


def end_tasks() -> None:
    """Cancel what a program left in the default loop, as asyncio.run() does in its own."""
    loop = _default_loops[-1]
    if loop is not None and (tasks := asyncio.all_tasks(loop)):
        for task in tasks:
            task.cancel()
        loop.run_until_complete(asyncio.gather(*tasks, return_exceptions=True))


def _close_default_loop() -> None:
    if loop := _default_loops.pop():
        loop.close()


def install(installation: Installation) -> None:
    """Patch ``asyncio`` until the installation is undone."""
    _default_loops.append(None)
    installation._undo.append(_close_default_loop)
    for added in (sleep_ms, wait_for_ms, get_event_loop, create_task, run, ThreadSafeFlag):
        installation._replace(vars(asyncio), added.__name__, added)
    # asyncio.run() finds its loop in asyncio.events.
    for module in (asyncio, asyncio.events):
        installation._replace(vars(module), "new_event_loop", _Loop)
    installation._replace(sys.modules, "uasyncio", asyncio)
