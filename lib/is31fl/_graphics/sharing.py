"""Keeps track of which displays show on a chip. Several can, side by side or in turn."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.request import Request
    from .._core.state import State
    from .tile import Tile


class Tiles:
    """The tiles on one chip. The chip's state knows this as its `displays`."""

    def __init__(self) -> None:
        # The last tile to show each set of LEDs. A place is made in advance, for that allocates.
        self._by_leds: "dict[bytes, Tile]" = {}

    def add(self, tile: "Tile") -> None:
        """Keep a place for a tile's LEDs. The first to ask has it."""
        holder = self._by_leds.get(tile.leds)
        if not (holder and holder.on_chip):
            by_leds = self._by_leds.copy()  # the call beneath this one may be looping over it
            by_leds[tile.leds], tile.on_chip = tile, True
            self._by_leds = by_leds

    def beside(self, tile: "Tile") -> "list[Tile]":
        """Return the tiles that are showing on none of this one's LEDs."""
        others = list(self._by_leds.values())
        return [other for other in others if other.on_chip and not _overlap(tile, other)]

    def hand_to(self, tile: "Tile") -> None:
        """Note that a tile's LEDs now show its picture."""
        if not tile.on_chip:
            by_leds = self._by_leds
            for leds in by_leds:
                if leds == tile.leds or _overlap(tile, by_leds[leds]):
                    by_leds[leds].on_chip = False
            by_leds[tile.leds], tile.on_chip = tile, True

    def prepare_for(self, request: "Request") -> None:
        by_leds = self._by_leds
        for leds in by_leds:
            if by_leds[leds].on_chip:
                by_leds[leds].prepare_for(request)

    def dim(self, image: bytearray) -> None:
        by_leds = self._by_leds
        for leds in by_leds:
            tile = by_leds[leds]
            if tile.on_chip and tile.dimmer:
                tile.dimmer.dim(image)

    def forget(self) -> None:
        for tile in self._by_leds.values():
            if not any(tile.state.shown):
                tile.on_chip = False
            elif tile.on_chip and tile.levels == tile.state.shown:
                tile.show_again()  # a show() overlapped the reset, and painted for the old settings


def tiles_on(state: "State") -> Tiles:
    if not isinstance(state.displays, Tiles):
        state.displays = Tiles()
    return state.displays


def _overlap(tile: "Tile", other: "Tile") -> bool:
    for at in range(len(tile.leds)):
        if tile.leds[at] & other.leds[at]:
            return True
    return False
