"""Dims a painted frame until its estimated supply current is under a limit.

`show()` may not allocate, so this works in small integers, and always rounds towards less light.
"""

from array import array

from .._core.checks import check_number
from .._current import loads_ma
from .._runtime import ALL, const, packers
from .display import spans_of, step_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_UNITS_PER_MA = const(500)  # the finest step at which any LED's current fits in 16 bits
_UNDIMMED = const(4096)

_weigh = packers("weigh").weigh


class _Meter:
    """What each LED of a chip draws. The chip refreshes it whenever a setting changes."""

    def __init__(self, chip: "Any") -> None:
        self._chip = chip
        self.weights = array("H", bytes(2 * len(chip)))
        self.refresh()

    def refresh(self) -> None:
        loads = loads_ma(self._chip)
        self.weights[ALL] = array("H", [_units(full) for full, _ in loads])
        self.fixed = _units(sum(fixed for _, fixed in loads))


def _units(milliamps: float) -> int:
    return int(milliamps * _UNITS_PER_MA * 1.00001) + 1 if milliamps else 0


class _Share:
    """One chip's part in the load: `own` can be dimmed, and `other` is outside the layout."""

    def __init__(self, chip: "Any", spans: "array[int]") -> None:
        if not hasattr(chip, "_meter"):
            chip._meter = _Meter(chip)
        self.chip = chip
        self.own = self.other = self.last = 0
        self._spans = spans
        others = set(range(len(chip)))
        for span in range(0, len(spans), 3):
            others.difference_update(range(spans[span], spans[span] + spans[span + 1]))
        self._other_spans = spans_of(chip, [led for led in range(len(chip)) if led in others])
        bits = bin(chip.max_value).count("1")
        self._style = chip._word + bytes((step_of(chip) + 2, bits))

    def _load(self, spans: "array[int]", scale: int) -> int:
        return _weigh(self.chip._frame, self.chip._meter.weights, spans, self._style, scale)

    def weigh(self) -> None:
        self.own = self._load(self._spans, _UNDIMMED)
        self.other = self._load(self._other_spans, _UNDIMMED) + self.chip._meter.fixed

    def dim(self, scale: int) -> None:
        if scale < _UNDIMMED:
            self.own = self._load(self._spans, scale)


class PowerLimit:
    def __init__(self, display: "Any", milliamps: float) -> None:
        check_number("power_limit_ma", milliamps, 1, 1e6, " mA")
        self.milliamps = milliamps
        self.applied = 0  # counts calls of apply()
        self._budget = int(milliamps * _UNITS_PER_MA)
        self._order = list(display._chips)
        self.shares = [
            _Share(chip, tables[2]) for chip, tables in zip(self._order, display._tables)
        ]

    def scale(self) -> int:
        """Return the fraction of `_UNDIMMED` that brings the weighed frame within the limit."""
        spare, wanted = self._budget, 0
        for share in self.shares:
            spare -= share.other
            wanted += share.own
        if wanted <= spare:
            return _UNDIMMED
        if spare <= 0:
            return 0
        while spare >> 17:  # keep the product a small integer
            spare >>= 1
            wanted = wanted + 1 >> 1
        return spare * _UNDIMMED // wanted

    def falling_first(self) -> list:
        """Order the chips so that none gets brighter before the others have got dimmer."""
        front, back = 0, len(self._order) - 1
        for share in self.shares:
            total = share.own + share.other
            if total <= share.last:
                self._order[front] = share.chip
                front += 1
            else:
                self._order[back] = share.chip
                back -= 1
            share.last = total
        return self._order

    def apply(self) -> list:
        """Dim the painted frames if need be, and return the chips in the order to show them."""
        self.applied = self.applied + 1 & 0xFFFF
        for share in self.shares:
            share.weigh()
        scale = self.scale()
        for share in self.shares:
            share.dim(scale)
        return self.falling_first()
