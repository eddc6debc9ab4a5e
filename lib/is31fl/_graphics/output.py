"""The way from a display's picture to its chips."""

from .._buses import error_number
from .._core import ALL
from .._core.chip import state_of
from .layout import sources_of
from .tile import Tile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .layout import Layout
    from .limit import PowerLimit
    from .tone import Tone, ToneCurves


class Output:
    """Paints, limits and sends a picture, with the buses of all its chips to itself.

    Nothing reaches a chip's frame until it is finished, so whoever else shows that chip can
    never send one that is half painted or not yet dimmed.
    """

    def __init__(
        self, layout: "Layout", picture: bytearray, rgb565: bool, tone: "Tone", by_current: bool
    ) -> None:
        self.tone = tone
        self.limit: "PowerLimit | None" = None
        self.owed = bytearray(picture)  # the picture at the last show()
        self.due = True  # something has changed that the tiles cannot tell for themselves
        self.overtaken = False  # for `show_async`: a plain show() has run since it cleared this
        self.curves: "dict[object, ToneCurves]" = {}  # those that tiles can share
        self.successor: "Output | None" = None  # takes over when the way of dimming changes
        self._picture = picture
        self._unfinished = False
        self.tiles = [
            Tile(self, state_of(chip), sources, layout.colors, rgb565, by_current)
            for chip, sources in zip(layout.chips, sources_of(layout))
        ]
        self.gate = self.tiles[0].state.gate
        for tile in self.tiles:
            self.gate.join(tile.state.gate)
        self._work = self._show  # binding a method allocates

    def set_limit(self, milliamps: "float | None") -> None:
        if milliamps is None:
            self.limit = None
        else:
            from .limit import PowerLimit

            self.limit = PowerLimit(self.tiles, self.tone, milliamps)
        self.due = True
        if self.successor:  # a callback has just changed the way of dimming
            self.successor.set_limit(milliamps)

    def limit_ma(self) -> "float | None":
        limit = self.limit
        return limit.milliamps if limit else None

    def pass_to(self, successor: "Output") -> None:
        """Have another output take over, with the same limit."""
        successor.set_limit(self.limit_ma())
        successor.join()
        self.successor = successor
        if successor.limit_ma() != self.limit_ma():  # a callback has changed it meanwhile
            successor.set_limit(self.limit_ma())

    def join(self) -> None:
        for tile in self.tiles:
            tile.join()

    def latch(self) -> None:
        self.owed[ALL], self.due = self._picture, True

    def show(self) -> None:
        if self.owed != self._picture:
            self.latch()
        if not self.gate.attempt(self._work):
            self.gate.leave(self._work)

    def show_again(self) -> None:
        """Have the last picture painted and sent again, before the call that has the bus ends."""
        self.due = True
        self.gate.leave(self._work)

    # What follows runs inside the gate.

    def begin(self) -> bool:
        """Return whether the picture needs painting. It does until `finish` is called."""
        if self.due:
            self._unfinished, self.due = True, False
        else:
            for tile in self.tiles:
                self._unfinished = self._unfinished or tile.is_stale()
        return self._unfinished

    def _show(self) -> None:
        if self.successor:
            return self.successor.show()
        self.overtaken, tiles = True, self.tiles
        if self.begin():
            for tile in tiles:
                tile.paint()
            limit = self.limit  # once, for a callback may remove it
            if limit:
                tiles = limit.apply()
        for tile in tiles:
            if self._unfinished:
                tile.hand_over(tile.levels)
            tile.failure = tile.state.send()
        self.finish()

    def finish(self) -> None:
        """Raise what the chips have, now that all the others are updated."""
        self._unfinished = False
        for tile in self.tiles:
            if tile.failure:
                raise self._all_failures(tile.failure)

    def _all_failures(self, first: OSError) -> OSError:
        try:
            return together([tile.failure for tile in self.tiles], first)
        except MemoryError:
            return first


def together(errors: "Sequence[OSError | None]", fallback: OSError) -> OSError:
    """Make one error of those from a display's chips, with the errno of the first."""
    try:
        failed = [(at, error) for at, error in enumerate(errors) if error]
        lines = ["%s (layout.chips[%d])" % ((e.args or "?")[-1], at) for at, e in failed]
        return OSError(error_number(failed[0][1]), "\n".join(lines))
    except MemoryError:
        return fallback
