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
        self.shows = 0  # counts plain ones
        self.curves: "dict[object, ToneCurves]" = {}  # those that tiles can share
        self._picture = picture
        self._unfinished = False
        self.tiles = [
            Tile(self, at, state_of(layout.chips[at]), sources, layout.colors, rgb565, by_current)
            for at, sources in enumerate(sources_of(layout))
        ]
        self.failures: "list[OSError | None]" = [None] * len(self.tiles)
        self.gate = self.tiles[0].state.gate
        for tile in self.tiles:
            self.gate.join(tile.state.gate)
        self._seat = self.gate.new_seat()
        self._work = self._show  # binding a method allocates

    def watch(self) -> None:
        """Have the chips tell this of their settings, unless another display has their LEDs."""
        for tile in self.tiles:
            tile.state.watch(tile.leds, tile)

    def set_limit(self, milliamps: "float | None") -> None:
        if milliamps is None:
            self.limit = None
        else:
            from .limit import PowerLimit

            self.limit = PowerLimit(self.tiles, self.tone, milliamps)
        self.due = True

    def latch(self) -> None:
        while self.owed != self._picture:  # twice only if another call has drawn meanwhile
            self.due = True  # in case Ctrl-C comes next
            self.owed[ALL] = self._picture
            self.due = True  # in case another thread has just cleared it

    def show(self) -> None:
        self.latch()
        self.gate.run(self._seat, self._work)

    # What follows runs inside the gate.

    def begin(self) -> bool:
        """Take up any new settings, and return whether the picture needs painting."""
        for tile in self.tiles:
            tile.begin()
        due = self._unfinished or self.due
        for tile in self.tiles:
            due = due or tile.is_stale()
        self._unfinished = due
        if due:
            self.due = False
        return due

    def _show(self) -> None:
        self.shows = self.shows + 1 & 0xFFFFFF
        tiles, due = self.tiles, self.begin()
        if due:
            for tile in tiles:
                tile.paint()
            limit = self.limit
            if limit:
                tiles = limit.apply()
        for tile in tiles:
            if due:
                tile.hand_over(tile.levels)
            tile.send()
        self.finish()

    def finish(self) -> None:
        """Raise what the chips have, now that all the others are updated."""
        self._unfinished = False
        for failure in self.failures:
            if failure:
                raise together(self.failures, failure)


def together(errors: "Sequence[OSError | None]", fallback: OSError) -> OSError:
    """Make one error of those from a display's chips, with the errno of the first."""
    try:
        failed = [(at, error) for at, error in enumerate(errors) if error]
        lines = ["%s (layout.chips[%d])" % ((e.args or "?")[-1], at) for at, e in failed]
        return OSError(error_number(failed[0][1]), "\n".join(lines))
    except MemoryError:
        return fallback
