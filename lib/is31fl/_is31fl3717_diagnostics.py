"""IS31FL3717 diagnostics."""

from . import _raw, _settings
from ._diagnostics import wait_for_scans
from ._runtime import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_PULLS = const(0xA4)
_DETECT = const(0xB0)
_RESULT = const(0xB1)


def conditions(chip: "Any", config: dict) -> None:
    config[_PULLS] = 0x00
    _settings.apply(chip, config, {"current": 0x0F / 128, "dither": False, "pwm_frequency": 32000})


def detect(chip: "Any", short: bool) -> list:
    rows = []
    for switch in range(1, chip.height + 1):
        chip._write(_DETECT, 0)  # detection is triggered from OSDE = 00
        chip._write(_DETECT, (0b10 if short else 0b01) << 5 | switch)
        wait_for_scans(chip.height, 1 / chip.pwm_frequency)
        rows.append(_raw.read(chip, _RESULT))
    return rows
