"""LED and supply current in mA, by the datasheets' formulas."""

from . import _settings
from ._core.checks import check_number
from ._runtime import load
from ._setting import spread

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_POWER_SAVING = 3.5  # what the IS31FL3749's power saving divides the current by


def max_current_ma(chip: "Any") -> float:
    if not hasattr(chip, "_r_iset"):
        name = load("_core.errors").name_of(chip)
        raise ValueError("%s needs r_iset=, in ohms, to work in mA" % name)
    return _settings.table(chip).ISET / chip._r_iset


def _values(chip: "Any", config: dict, name: str, missing: object) -> "list[Any]":
    """Return each part of a setting, or `[missing]` on a chip that lacks it."""
    setting = _settings.find(chip, name)
    return setting.parts(chip, config) if setting else [missing]


def _ceiling_ma(chip: "Any", config: dict) -> float:
    """The current at a global current and scaling of 1."""
    saving = _values(chip, config, "power_saving", False)[0]
    return max_current_ma(chip) / _POWER_SAVING if saving else max_current_ma(chip)


def _reach_ma(chip: "Any", config: dict) -> float:
    """The current of the most strongly scaled LED at a global current of 1."""
    return _ceiling_ma(chip, config) * max(_values(chip, config, "scaling", 1))


def peak_current_ma(chip: "Any") -> "Any":
    reach, current = _reach_ma(chip, chip._config), chip.current
    if isinstance(current, tuple):
        return tuple(reach * part for part in current)
    return reach * current


def fraction_for(chip: "Any", config: dict, milliamps: "Any") -> "list[float]":
    """Return the `current`, part by part, that gives a peak of `milliamps`."""
    reach = _reach_ma(chip, config)
    setting = _settings.table(chip).current
    least = min(setting.values) / setting.full
    fractions = []
    for part in spread("peak_current_ma", milliamps, len(setting.fields(chip))):
        # The margin lets the datasheets' rounded figures stand for the two ends.
        check_number("peak_current_ma", part, reach * least * 0.9999, reach * 1.005, " mA")
        fractions.append(max(least, min(part / reach, 1)) if reach else 0)
    return fractions


def loads_ma(chip: "Any") -> "list[tuple[float, float]]":
    """Return each LED's average current as (mA at a level of 2**bits, mA at any level)."""
    config = chip._config
    ceiling = _ceiling_ma(chip, config) * _settings.table(chip).duty(chip)
    currents = _values(chip, config, "current", 1)
    scalings = _values(chip, config, "scaling", 1)
    enabled = _values(chip, config, "dot_enabled", True)
    always_on = _values(chip, config, "dc_mode", False)
    override = _values(chip, config, "pwm_override", None)[0]
    breathing = getattr(chip, "breathing", ())
    loads = []
    for index in range(len(chip)):
        y, x = divmod(index, chip.width)
        full = ceiling * currents[x % len(currents)] * scalings[index % len(scalings)]
        if override == "off" or not enabled[index % len(enabled)]:
            loads.append((0.0, 0.0))
        elif override == "on" or always_on[x * len(always_on) // chip.width] or (x, y) in breathing:
            loads.append((0.0, full))  # a breathing LED counts at its brightest
        else:
            loads.append((full, 0.0))
    return loads


def supply_current_ma(chip: "Any") -> float:
    steps = chip.max_value + 1
    total = sum(full * chip[i] / steps + fixed for i, (full, fixed) in enumerate(loads_ma(chip)))
    return total if chip.enabled else 0.0
