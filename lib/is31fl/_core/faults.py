"""Open and short detection, and fault flags.

Each chip has a module, `_is31fl<number>_diagnostics`, with `conditions(chip, config)`, which
puts the datasheet's test conditions into a draft of the registers, and `detect(chip, short)`,
which returns a bit map for each row, lowest sink first. Some also have `flags(chip, ...)`.
"""

import time

from ._chip import RESTART
from ._lifecycle import verify
from ._runtime import ALL, load
from ._setting import draft

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable


class Faults:
    """The LEDs that are `open` or `short`, as sorted lists of (x, y). False if there are none."""

    def __init__(self, opens: list, shorts: list) -> None:
        self.open = opens
        self.short = shorts

    def __bool__(self) -> bool:
        return bool(self.open or self.short)

    def __repr__(self) -> str:
        return "Faults(open=%r, short=%r)" % (self.open, self.short)


def _procedures(chip: "Any") -> "Any":
    return load("_%s_diagnostics" % chip._NAME.lower())


def wait_for_scans(rows: int, period: float) -> None:
    """Wait out the two scan cycles that detection takes, with a third to spare."""
    time.sleep(3 * rows * period + 0.002)


def flag_names(bits: int, names: tuple) -> "set[str]":
    """Return the names, listed from bit 0, of the bits that are set."""
    return {name for bit, name in enumerate(names) if bits >> bit & 1}


def checked_read(chip: "Any", action: "Callable[[Any], Any]") -> "Any":
    """Run a read, then make sure that a stuck line or a power loss did not make it up."""
    result = chip._transact(action)
    verify(chip)
    return result


def under_test_conditions(chip: "Any", action: "Callable[[Any], Any]") -> "Any":
    """Run `action` with every LED lit at low current, then put everything back."""
    config = draft(chip._config)
    _procedures(chip).conditions(chip, config)
    saved = (chip._config, chip._enabled, bytes(chip._frame), bytes(chip._shown))
    finished = False
    try:
        # Going in and out through a reset means that neither frame is ever lit with the
        # other's current, and leaves no detection running.
        chip._stale |= RESTART
        chip._config, chip._enabled = config, True
        chip.fill(chip.max_value * 3 // 4)
        chip.show()
        result = checked_read(chip, action)
        finished = True
    finally:
        chip._stale |= RESTART
        chip._config, chip._enabled, chip._frame[ALL], chip._shown[ALL] = saved
        try:
            chip._transact()
        except OSError:
            if finished:  # otherwise the first failure is the one to report
                raise
    return result


def find_faults(chip: "Any") -> Faults:
    detect = _procedures(chip).detect
    maps = under_test_conditions(chip, lambda chip: (detect(chip, False), detect(chip, True)))
    leds = [(x, y) for x in range(chip.width) for y in range(chip.height)]
    return Faults(*[[(x, y) for x, y in leds if rows[y][x // 8] >> x % 8 & 1] for rows in maps])


def read_flags(chip: "Any", *arguments: object) -> "set[str]":
    return _procedures(chip).flags(chip, *arguments)
