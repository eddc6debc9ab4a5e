"""Dims a painted frame until its estimated supply current is under a limit.

`show()` may not allocate, so this works in small integers, and always rounds towards less light.
"""

from array import array

from .._core import const
from .._core.loads import Loads
from .._packers import packers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.request import Request
    from .._packers import weigh_plain as kernels
    from .._packers.frame import Levels
    from .tile import Tile
    from .tone import Tone
else:
    kernels = packers("weigh")

_UNITS_PER_MA = const(500)  # the finest step at which any LED's current fits in 16 bits
UNDIMMED = const(4096)


def _units(milliamps: float) -> int:
    return int(milliamps * _UNITS_PER_MA * 1.00001) + 1 if milliamps else 0


def _scaled(load: int, scale: int) -> int:
    """Return `scale` / 4096 of a load, rounded up, in two halves that stay small integers."""
    return (load >> 12) * scale + ((load & 4095) * scale + 4095 >> 12)


class Share:
    """One chip's part in the load: `own` can be dimmed, and `other` cannot."""

    def __init__(self, tile: "Tile") -> None:
        self.tile = tile
        self.own = self.other = self.lit = 0
        self._bits = tile.state.hardware.frame.bits
        self.refresh(tile.state.latest())

    def refresh(self, request: "Request") -> None:
        """Work out what each LED draws under these settings."""
        hardware = self.tile.state.hardware
        loads, width = Loads(hardware, request), hardware.width
        if loads.shares:
            by_led = (loads.by_sink * width)[:width] * hardware.height
            weights = array("H", [_units(ma * share) for ma, share in zip(by_led, loads.shares)])
        else:
            by_sink = bytes(array("H", [_units(ma) for ma in loads.by_sink]))
            weights = array("H", (by_sink * width)[: 2 * width] * hardware.height)
        self.loads, self._weights, self._fixed = loads, weights, _units(loads.fixed)
        self.image = request.image

    def weigh(self, levels: "Levels", showing: bool = False) -> None:
        """`showing` says that these are the levels on the chip, and not those just painted."""
        self.own, self.other = self._weigh(levels, self.tile.spans), self._fixed
        if self.tile.gaps[1]:
            self.other += self._weigh(levels, self.tile.gaps)
        if self.tile.dimmer:
            self.own = self._dimmed(self.own, showing)
            self.other = self._dimmed(self.other, showing)

    def _weigh(self, levels: "Levels", spans: "array[int]") -> int:
        return kernels.weigh(levels, self._weights, spans, self._bits)

    def _dimmed(self, load: int, showing: bool) -> int:
        """Return what is left of a load if the display dims by current."""
        dimmer = self.tile.dimmer
        if not dimmer:
            return load
        return _scaled(load, dimmer.share(dimmer.showing if showing else dimmer.aimed))

    def weigh_painted(self) -> None:
        state = self.tile.state
        if self.image is not state.adopted.image:
            self.refresh(state.adopted)
        self.weigh(self.tile.levels)

    def weigh_lit(self, showing: bool) -> int:
        """Return the load of one step in every LED that is lit."""
        levels = self.tile.state.shown if showing else self.tile.levels
        lit = kernels.weigh_lit(levels, self._weights, self.tile.spans, self._bits)
        self.lit = self._dimmed(lit, showing)
        return self.lit

    def dim(self, levels: "Levels", scale: int, keep_lit: bool) -> None:
        kernels.dim(levels, self.tile.spans, self._bits, scale, keep_lit)

    def dim_showing(self, scale: int, keep_lit: bool) -> None:
        self.tile.state.rework(lambda levels: self.dim(levels, scale, keep_lit))

    def load_at(self, scale: int, keep_lit: bool) -> int:
        return _scaled(self.own, scale) + self.other + (self.lit if keep_lit else 0)


class PowerLimit:
    """Once `find_scale` has run, `scale` and `keep_lit` say how to dim."""

    def __init__(self, tiles: "list[Tile]", tone: "Tone", milliamps: float) -> None:
        self.milliamps = milliamps
        self.budget = int(milliamps * _UNITS_PER_MA)
        self.shares = [Share(tile) for tile in tiles]
        self.scale, self.keep_lit = UNDIMMED, False
        self._tone = tone
        self._order = list(tiles)
        self._unfit = False
        for share in self.shares:
            share.weigh(share.tile.state.shown, True)
            share.tile.shown_load = share.own + share.other

    def apply(self) -> "list[Tile]":
        """Dim the painted frames if need be, and return the tiles in the order to show them."""
        for share in self.shares:
            share.weigh_painted()
        self.find_scale()
        for share in self.shares:
            self.dim_painted(share)
        return self.falling_first()

    def find_scale(self, showing: bool = False) -> None:
        spare, wanted = self.budget, 0
        for at in range(len(self.shares)):
            spare -= self.shares[at].other
            wanted += self.shares[at].own
        self.scale, self.keep_lit = UNDIMMED, False
        if wanted > spare:
            self._fit(wanted, spare, showing)

    def _fit(self, wanted: int, spare: int, showing: bool) -> None:
        if self._tone.keep_lit:
            lit = self._weigh_lit(showing)
            if lit <= spare:  # else the limit comes first
                spare -= lit
                self.keep_lit = True
        while spare >> 17 > 0:  # keep the product a small integer
            spare >>= 1
            wanted = wanted + 1 >> 1
        self.scale = spare * UNDIMMED // wanted if spare > 0 else 0

    def _weigh_lit(self, showing: bool) -> int:
        lit = 0
        for share in self.shares:
            lit += share.weigh_lit(showing)
        return lit

    def dim_painted(self, share: Share) -> None:
        tile = share.tile
        tile.load = share.own + share.other
        if self.scale < UNDIMMED:
            tile.painter.painted = False
            share.dim(tile.levels, self.scale, self.keep_lit)
            tile.load = share.load_at(self.scale, self.keep_lit)

    def falling_first(self) -> "list[Tile]":
        """Order the chips so that none gets brighter before the others have got dimmer."""
        front, back = 0, len(self._order) - 1
        for share in self.shares:
            if share.tile.load <= share.tile.shown_load:
                self._order[front] = share.tile
                front += 1
            else:
                self._order[back] = share.tile
                back -= 1
        return self._order

    def prepare_for(self, tile: "Tile", request: "Request") -> None:
        """Dim what is showing, on every chip, if one is about to draw more."""
        share = [share for share in self.shares if share.tile is tile][0]
        before, unfit, self._unfit = share.loads, self._unfit, True
        share.refresh(request)
        if unfit or tile.dimmer or share.loads.may_exceed(before):
            self._refit(tile)
        self._unfit = False

    def _refit(self, rising: "Tile") -> None:
        for share in self.shares:
            share.weigh(share.tile.state.shown, True)
        self.find_scale(True)
        scale, keep_lit = self.scale, self.keep_lit
        for share in self.shares:
            if scale < UNDIMMED:
                share.dim_showing(scale, keep_lit)
            share.tile.shown_load = share.load_at(scale, keep_lit)
        for share in self.shares:
            if share.tile is not rising:  # whose own frame goes just before its new current
                share.tile.state.send()  # if that fails, the next show() reports it
