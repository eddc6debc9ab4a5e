"""`show()` for asyncio."""

import asyncio

from .._runtime import load
from .display import _paint

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterator


def _steps(display: "Any", failures: list) -> "Iterator[None]":
    """Do the work of `show()`, pausing after each chip's share of each stage."""
    limit, chips = display._limit, display._chips
    for job in display._jobs:
        _paint(job)
        yield
    if limit:
        for share in limit.shares:
            share.weigh()
            yield
        scale = limit.scale()
        for share in limit.shares:
            share.dim(scale)
            yield
        chips = limit.falling_first()
    for chip in chips:
        try:
            chip.show()
        except OSError as error:
            failures.append((chip, error))
        yield


async def _run(display: "Any", failures: list) -> bool:
    """Return False if the power limit was replaced on the way, which spoils the sums."""
    limit = display._limit
    applied = limit and limit.applied
    for _ in _steps(display, failures):
        await asyncio.sleep(0)
        if display._limit is not limit:
            return False
        if limit and limit.applied != applied:
            break  # a plain show() has overtaken this one
    return True


async def show(display: "Any") -> None:
    if not hasattr(display, "_lock"):
        display._lock = asyncio.Lock()
    failures: list = []
    # Without the lock, one task could send a frame that another has painted but not yet dimmed.
    async with display._lock:
        while not await _run(display, failures):
            failures.clear()
    if failures:
        raise load("_core.errors").several_failures(display._chips, failures)
