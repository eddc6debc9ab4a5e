"""LED and supply current in mA, by the datasheets' formulas."""

from .checks import as_number, check_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .hardware import Hardware
    from .request import Request


def max_ma(hardware: "Hardware", request: "Request") -> float:
    if request.r_iset is None:
        raise ValueError("%s needs r_iset=, in ohms, to work in mA" % hardware.label)
    return hardware.ISET / request.r_iset


def _strongest_ma(hardware: "Hardware", request: "Request") -> float:
    """The current of the most strongly scaled LED at a global current of 1."""
    scalings = hardware.scalings(request.image) or (1,)
    return max_ma(hardware, request) * hardware.reach(request.image) * max(scalings)


def peak_ma(hardware: "Hardware", request: "Request") -> "float | tuple[float, ...]":
    strongest = _strongest_ma(hardware, request)
    peaks = [strongest * part for part in hardware.current.parts(hardware, request.image)]
    return peaks[0] if peaks.count(peaks[0]) == len(peaks) else tuple(peaks)


def share_of(milliamps: object, reach: float, least: float) -> float:
    """Return `peak_current_ma` as a share of `reach` mA, which may be from `least` to 1."""
    # The margin lets the datasheets' rounded figures stand for the two ends.
    asked = as_number(milliamps)
    if asked is None or not reach * least * 0.9999 <= asked <= reach * 1.005:
        asked = check_number("peak_current_ma", milliamps, reach * least, reach, " mA")
    return max(least, min(asked / reach, 1)) if reach else least


def set_global_current(hardware: "Hardware", draft: "Request", peaks: "Sequence[object]") -> None:
    reach, current = _strongest_ma(hardware, draft), hardware.current
    current.write(hardware, draft.image, [share_of(peak, reach, current.least) for peak in peaks])


class Loads:
    """What a chip's LEDs draw on average, under one version of its settings.

    At a level of 2**bits, sink x draws `by_sink[x % len(by_sink)]` mA, times the LED's entry in
    `shares` if there are any. `fixed` mA flow whatever the frame.
    """

    def __init__(self, hardware: "Hardware", request: "Request") -> None:
        image = request.image
        full = max_ma(hardware, request) * hardware.reach(image) * hardware.duty(image)
        self.by_sink = by_sink = [full * part for part in hardware.current.parts(hardware, image)]
        self.shares = hardware.scalings(image)
        self.fixed = 0.0
        overrides = hardware.overrides(image)
        if overrides:
            self.shares = shares = list(self.shares or [1] * (hardware.width * hardware.height))
            for led, lit in overrides.items():
                if lit:
                    self.fixed += by_sink[led % hardware.width % len(by_sink)] * shares[led]
                shares[led] = 0

    def may_exceed(self, other: "Loads") -> bool:
        """Whether some frame could draw more under these settings than under the others."""
        rises = [ours > theirs for ours, theirs in zip(self.by_sink, other.by_sink)]
        return any(rises) or self.shares != other.shares or self.fixed > other.fixed


def supply_ma(hardware: "Hardware", request: "Request", levels: "Sequence[int]") -> float:
    loads, width = Loads(hardware, request), hardware.width
    if not request.enabled:
        return 0.0
    drawn: "Sequence[float]" = levels
    if loads.shares:
        drawn = [level * share for level, share in zip(levels, loads.shares)]
    by_sink = (loads.by_sink * width)[:width]
    total = sum([level * ma for level, ma in zip(drawn, by_sink * hardware.height) if level])
    return total / (1 << hardware.frame.bits) + loads.fixed
