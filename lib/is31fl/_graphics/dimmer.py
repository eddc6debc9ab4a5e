"""Dims a display with its chip's current register, so that PWM keeps its levels."""

from .._packers import packers
from .._packers.paint import ONE, kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .._core.hardware import Hardware
    from .._core.request import Request
    from .._packers import weigh_plain as weigh
    from .._packers.paint import Curve
    from .tile import Tile
else:
    weigh = packers("weigh")


class Dimmer:
    """Takes the lowest step of current that is enough. PWM then makes up the rest.

    Brightness is an integer up to ONE. Only `follow` allocates.
    """

    def __init__(self, hardware: "Hardware", request: "Request") -> None:
        self._hardware = hardware
        self.aimed = ONE  # the brightness that the tone curves are for
        self.showing = ONE  # the brightness of the frame that the chip has been given
        self._ladders = hardware.ladders(request.image)
        self.image = request.image

    def follow(self, request: "Request", tile: "Tile") -> None:
        """Take the program's own current, which is the ceiling, from these settings.

        If the step in use is now more of the ceiling, the frame that is showing is dimmed to suit.
        """
        ladders = self._hardware.ladders(request.image)
        scale = 4096
        for (old, _), (new, _) in zip(self._ladders, ladders):
            if old and new:
                before, after = old[_rung(old, self.showing)], new[_rung(new, self.showing)]
                scale = min(scale, 4096 * before * new[-1] // (after * old[-1]))
        if scale < 4096 and tile.on_chip:
            bits = self._hardware.frame.bits
            tile.state.rework(lambda levels: weigh.dim(levels, tile.spans, bits, scale, False))
        self._ladders, self.image = ladders, request.image

    def shape(self, part: int, curve: "Curve") -> int:
        """Return the brightness that is left to PWM, for the LEDs of one part of the current.

        It also keeps each level from rounding to less light than the step below can give it,
        or a fade would flicker where the register steps.
        """
        steps = self._ladders[part][0]
        if not steps:
            curve.below, curve.step = 0, 1
            return self.aimed
        rung = _rung(steps, self.aimed)
        curve.below, curve.step = steps[rung - 1] if rung else 0, steps[rung]
        return min((self.aimed >> 2) * steps[-1] // steps[rung] << 2, ONE)

    def dim(self, image: bytearray) -> None:
        for steps, put in self._ladders:
            if steps and self.showing < ONE:
                put(image, steps[_rung(steps, self.showing)])

    def share(self, brightness: int) -> int:
        """Return the most that any LED keeps of its current, in 4096ths, rounded up."""
        most = 0
        for steps, _ in self._ladders:
            if steps:
                most = max(most, (steps[_rung(steps, brightness)] * 4096 - 1) // steps[-1] + 1)
        return most


def _rung(steps: "Sequence[int]", brightness: int) -> int:
    """Return the place of the lowest step that gives `brightness` of the highest."""
    wanted = kernels.times(brightness, steps[-1] << 16) + 0xFFFF >> 16
    rung = max(min(wanted, len(steps)) - 1, 0)  # steps are whole, so none comes later than this
    while rung and steps[rung - 1] >= wanted:
        rung -= 1
    return rung
