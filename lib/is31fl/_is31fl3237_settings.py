"""IS31FL3237 settings, field by field from the datasheet (Rev. C)."""

from ._per_led import LedSetting
from ._runtime import const
from ._setting import OFF_ON, Setting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_POWER_CONTROL = const(0x00)
_SCALING = const(0x4A)
_GLOBAL_CURRENT = const(0x6E)
_PHASE = const(0x70)
_TEMPERATURE = const(0x77)
_SPREAD = const(0x78)
_CHANNELS = const(36)

ISET = 76492  # full current in mA, times R_ISET in ohms: 58.84 x 1.3 V

# Table 4, by PMS and then by OSC.
_FREQUENCIES = (
    (62000, 32000, 4000, 2000, 1000, 500, 244, 122),
    (16000, 8000, 1000, 500, 244, 122),
    (4000, 2000, 244, 122),
    (244, 122),
)


def _scaling_field(chip: "Any", index: int) -> tuple:
    low = 8 * (_CHANNELS - 1 - index)
    return _SCALING, low + 7, low


current = Setting(range(256), (_GLOBAL_CURRENT, 7, 0), full=256)
scaling = LedSetting(range(256), _scaling_field, full=256)
pwm_frequency = Setting(
    lambda config: _FREQUENCIES[config[_POWER_CONTROL] >> 1 & 3], (_POWER_CONTROL, 6, 4)
)
phase_delay = Setting(OFF_ON, (_PHASE, 7, 7))
phase_shifts = Setting((0, 180), *[(_PHASE, bit, bit) for bit in range(6)])
rolloff_current = Setting((1.0, 0.75, 0.55, 0.3), (_TEMPERATURE, 7, 6))
rolloff_temperature = Setting((140, 120, 100, 90), (_TEMPERATURE, 1, 0))
dc_mode = Setting(OFF_ON, (_SPREAD, 5, 5), (_SPREAD, 6, 6), (_SPREAD, 7, 7))
spread_spectrum = Setting(OFF_ON, (_SPREAD, 4, 4))
spread_range = Setting((5, 15, 24, 34), (_SPREAD, 3, 2))
spread_cycle = Setting((1980e-6, 1200e-6, 820e-6, 660e-6), (_SPREAD, 1, 0))


def duty(chip: "Any") -> float:
    return 1
