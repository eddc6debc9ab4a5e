"""`show()` for asyncio: the same steps, with a pause after each."""

import asyncio

from .._core import ALL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Iterator

    from .limit import PowerLimit
    from .output import Output
    from .tile import Tile


class AsyncShow:
    """Shows whichever output a display has at the time."""

    def __init__(self, output: "Callable[[], Output]") -> None:
        self._output = output
        self._turns = asyncio.Lock()

    async def show(self, slice_bytes: int) -> None:
        async with self._turns:
            # A task that never stops changing the current must not keep this from ending.
            if not (await self._try(slice_bytes) or await self._try(slice_bytes)):
                self._output().show()

    async def _try(self, slice_bytes: int) -> bool:
        """Return False if the conditions changed on the way, or the bus was taken."""
        output = self._output()
        attempt = _Attempt(output, slice_bytes)
        step = attempt.step
        while attempt.shown is None:
            if not output.gate.attempt(step):
                return False  # another thread has the bus, and can be left only a plain show()
            await asyncio.sleep(0)
        return attempt.shown


class _Attempt:
    """The steps of one frame. They go on only while what its sums rest on stays the same."""

    def __init__(self, output: "Output", slice_bytes: int) -> None:
        output.latch()
        output.overtaken = False
        self.shown: "bool | None" = None  # until it has ended
        self._output = output
        self._steps = _steps(output, slice_bytes)
        self._begun = False

    def step(self) -> None:
        if self._begun and self._output.overtaken:
            self.shown = True  # by a plain show()
        elif self._output.successor or self._begun and self._conditions_changed():
            self.shown = False
        else:
            self.shown = True
            for _ in self._steps:
                self.shown = None
                break
            if not self._begun:
                self._note_conditions()

    def _note_conditions(self) -> None:
        output = self._output
        self._begun, self._limit = True, output.limit
        sensitive = output.tiles if output.limit or output.tiles[0].dimmer else ()
        self._settings = [(tile.state, tile.state.adopted) for tile in sensitive]

    def _conditions_changed(self) -> bool:
        for state, request in self._settings:
            if state.adopted is not request:
                return True
        return self._output.limit is not self._limit


def _steps(output: "Output", slice_bytes: int) -> "Iterator[None]":
    tiles, due = output.tiles, output.begin()
    for tile in tiles:
        tile.state.adopt()  # before the conditions are noted
    yield
    if due:
        for tile in tiles:
            tile.tune()
            yield
            tile.paint()
            yield
        limit = output.limit
        if limit:
            for share in limit.shares:
                share.weigh_painted()
                yield
            limit.find_scale()
            for share in limit.shares:
                limit.dim_painted(share)
                yield
            if slice_bytes:
                yield from _lower_first(limit, tiles, slice_bytes)
            tiles = list(limit.falling_first())
    for tile in tiles:
        if due:
            tile.hand_over(tile.levels)
        yield from _send(tile, slice_bytes)
    output.finish()


def _send(tile: "Tile", slice_bytes: int) -> "Iterator[None]":
    tile.failure = None
    try:
        while tile.state.send_slice(slice_bytes):
            yield
    except OSError as error:
        tile.failure = error
    yield


def _lower_first(limit: "PowerLimit", tiles: "list[Tile]", slice_bytes: int) -> "Iterator[None]":
    """Between slices a chip shows part of each frame. If that could pass the limit, go dark first.

    Only the LEDs that fall are lowered, and no further than they are going anyway.
    """
    from .limit import kernels

    for tile in tiles:
        yield from _send(tile, slice_bytes)  # what a cancelled show has left
    if sum([tile.load + tile.shown_load for tile in tiles]) > limit.budget:
        for tile in tiles:
            frame = tile.state.hardware.frame
            lowest = frame.new_levels()
            lowest[ALL] = tile.levels  # type: ignore[assignment]
            kernels.lower_to(lowest, tile.state.shown, len(lowest), frame.bits)
            tile.hand_over(lowest)
            yield
            yield from _send(tile, slice_bytes)
