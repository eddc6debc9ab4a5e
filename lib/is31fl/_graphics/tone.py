"""Gamma, brightness and white balance: from a drawn value of 0 to 255 to a chip's level."""

from array import array

from .._core.checks import check_number, invalid
from .._packers.paint import ONE, Curve, Curves, kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .dimmer import Dimmer


class Tone:
    """`gamma`, `brightness` and `balance`, each as a pair: as it was set, and in integers.

    Setting one only notes it. The tables are made by the next `show()`, which has the display to
    itself, so a callback can never change one that is in use.
    """

    def __init__(self, colors: int) -> None:
        self._colors = colors
        self.keep_lit = False
        self.version = 0  # counts changes

    def changed(self) -> None:
        self.version = self.version + 1 & 0xFFFFFF

    def set_gamma(self, gamma: "float | Sequence[float]") -> None:
        """Work out the light for each drawn value: by an exponent or a table of steps."""
        if isinstance(gamma, (int, float)) or not _is_sequence(gamma):
            power = check_number("gamma", gamma, 0.1, 10)
            light = [int((value / 255) ** power * ONE + 0.5) for value in range(256)]
        elif 2 <= len(gamma) <= 256:
            steps = [check_number("each step of gamma", step, 0, 255) for step in gamma]
            light = [int(steps[value * len(steps) >> 8] / 255 * ONE + 0.5) for value in range(256)]
        else:
            raise invalid("gamma", gamma, "an exponent, or a table of 2 to 256 steps")
        self.gamma = gamma, array("I", light)
        self.changed()

    def set_brightness(self, brightness: float) -> None:
        brightness = check_number("brightness", brightness, 0, 1)
        self.brightness = brightness, int(brightness * ONE + 0.5)
        self.changed()

    def set_balance(self, balance: "Sequence[float] | None") -> None:
        given = (1,) * self._colors if balance is None else balance
        if not _is_sequence(given) or isinstance(given, bytes) or len(given) != self._colors:
            allowed = "None, or %d fractions: one for each colour of the layout" % self._colors
            raise invalid("white_balance", balance, allowed)
        parts = tuple([check_number("each part of white_balance", part, 0, 1) for part in given])
        self.balance = parts, [int(part * ONE + 0.5) for part in parts]
        self.changed()


def _is_sequence(value: object) -> bool:
    try:
        len(value)  # type: ignore[arg-type]
    except TypeError:
        return False
    return not (isinstance(value, (str, dict)) or hasattr(value, "isdisjoint"))  # as sets have


class ToneCurves(Curves):
    """The tables for LEDs of one depth. Each of `kinds` is (colour, part of the chip's current)."""

    def __init__(self, kinds: "list[tuple[int, int]]", bits: int) -> None:
        super().__init__(len(kinds), bits > 8)
        self._kinds = kinds
        self._most = (1 << bits) - 1 << 8
        self._curves = [Curve() for _ in kinds]
        self.version = -1  # of the tone that they were made from

    def tune(self, tone: Tone, dimmer: "Dimmer | None") -> None:
        """Make the tables again, without allocating."""
        version, times = tone.version, kernels.times
        (_, light), (_, gain), (_, tints) = tone.gamma, tone.brightness, tone.balance
        self.version = -1
        if dimmer:
            dimmer.aimed = gain
        first, tinted = self._curves[0], False
        for at in range(len(self._kinds)):
            (color, part), curve = self._kinds[at], self._curves[at]
            curve.full = times(tints[color], self._most)
            curve.top = times(dimmer.shape(part, curve) if dimmer else gain, curve.full)
            curve.least = 1 if tone.keep_lit and gain and tints[color] else 0
            if at and not tinted:
                tinted = curve.top != first.top or curve.least != first.least
                if dimmer and not tinted:
                    tinted = curve.full != first.full or curve.step != first.step
        for at in range(len(self._kinds) if tinted else 1):
            kernels.make_curve(self, at, light, self._curves[at])
        self.tinted, self.version = tinted, version
