"""IS31FL3758 diagnostics."""

from . import _raw, _settings
from ._core.checks import check_flag
from ._diagnostics import checked_read, flag_names, under_test_conditions, wait_for_scans
from ._runtime import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FAULT_STATE = const(0xEF)
_DETECT = const(0xF9)
_RESULTS = const(0xFA)

_FLAGS = ("open", "short", "over_current", "over_temperature")


def conditions(chip: "Any", config: dict) -> None:
    # The thresholds are specified at the power-on frequency.
    asked = {"current": 0x10 / 255, "dither": True, "pwm_frequency": 8300}
    _settings.apply(chip, config, dict(asked, oscillator_enabled=True, deghost=False))


def _trigger(chip: "Any", value: int) -> None:
    chip._write(_DETECT, 0)  # detection is triggered from 00
    chip._write(_DETECT, value)
    wait_for_scans(chip.height, 1 / chip.pwm_frequency)


def detect(chip: "Any", short: bool) -> list:
    rows = []
    for switch in chip._switches or (0,):
        _trigger(chip, (0b10 if short else 0b01) << 6 | switch + 1)
        rows.append(_raw.read(chip, _RESULTS, 6))
    return rows


def _read_state(chip: "Any") -> int:
    return _raw.read(chip, _FAULT_STATE)[0]


def _scan(chip: "Any") -> int:
    _trigger(chip, 0b11 << 6)
    return _read_state(chip)


def flags(chip: "Any", scan: bool) -> "set[str]":
    check_flag("scan", scan)
    # Read first: the scan's low current would hide an over-current.
    state = checked_read(chip, _read_state)
    if scan:
        state |= under_test_conditions(chip, _scan)
    return flag_names(state, _FLAGS)
