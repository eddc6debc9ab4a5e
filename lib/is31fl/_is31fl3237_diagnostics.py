"""IS31FL3237 diagnostics."""

from . import _raw, _settings
from ._diagnostics import checked_read, flag_names, wait_for_scans
from ._runtime import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_DETECT = const(0x71)
_RESULTS = const(0x72)
_TEMPERATURE = const(0x77)


def conditions(chip: "Any", config: dict) -> None:
    _settings.apply(chip, config, {"current": 0x01 / 256, "scaling": 1, "dc_mode": False})


def detect(chip: "Any", short: bool) -> list:
    chip._write(_DETECT, 0b00)
    chip._write(_DETECT, 0b10 if short else 0b11)
    wait_for_scans(1, 1 / chip.pwm_frequency)
    return [_raw.read(chip, _RESULTS, 5)]


def flags(chip: "Any") -> "set[str]":
    status = checked_read(chip, lambda chip: _raw.read(chip, _TEMPERATURE))
    return flag_names(status[0] >> 4, ("over_temperature",))
