"""`show()` for asyncio."""

import asyncio

from ._runtime import load, packers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_paint = packers("_paint").paint


async def show(display: "Any") -> None:
    if not hasattr(display, "_lock"):
        display._lock = asyncio.Lock()
    # Without the lock, one task could send a frame that another has painted but not yet dimmed.
    async with display._lock:
        for job in display._jobs:
            _paint(job)
            await asyncio.sleep(0)
        chips = display._chips
        limit = display._limit
        if limit:
            for share in limit.shares:
                share.weigh()
                await asyncio.sleep(0)
            scale = limit.scale()
            for share in limit.shares:
                share.dim(scale)
                await asyncio.sleep(0)
            chips = list(limit.falling_first())
        failures = []
        for chip in chips:
            try:
                chip.show()
            except OSError as error:
                failures.append(error)
            await asyncio.sleep(0)
    if failures:
        raise load("_errors").several_failures(failures)
