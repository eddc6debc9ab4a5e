"""IS31FL3751 diagnostics."""

from . import _raw, _settings
from ._diagnostics import wait_for_scans
from ._runtime import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_CONFIGURATION = const(0xC0)
_RESULTS = const(0xCA)
_ABM_EN = const(0x08)


def conditions(chip: "Any", config: dict) -> None:
    config[_CONFIGURATION] &= ~_ABM_EN
    # Detection needs 1 mA, which a quarter gives up to an R_ISET of 65 kilohms.
    current = 0.25 if getattr(chip, "_r_iset", 0) <= 65000 else 1
    _settings.apply(
        chip, config, {"current": current, "scaling": 1, "dot_enabled": True, "deghost": False}
    )


def detect(chip: "Any", short: bool) -> list:
    idle = chip._on_wire(_CONFIGURATION)
    chip._write(_CONFIGURATION, idle | (0b10 if short else 0b01) << 1)
    wait_for_scans(chip.height, 1 / (chip.pwm_frequency or 220))
    results = _raw.read(chip, _RESULTS, chip.height)
    chip._write(_CONFIGURATION, idle)  # the next detection is triggered from OSDE = 00
    return [[row] for row in results]
