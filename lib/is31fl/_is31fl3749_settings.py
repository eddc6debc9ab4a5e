"""IS31FL3749 settings, field by field from the datasheet (Rev. A)."""

from ._per_led import LedSetting
from ._runtime import const
from ._setting import OFF_ON, Setting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FC0 = const(0x20)
_FC1 = const(0x22)
_SL = const(0x40)  # and 2 more for each row
_SYNC = const(-1)  # the MS field of FC1, which differs from chip to chip
_SINKS = const(24)

ISET = 60000  # full current in mA, times R_ISET in ohms

_OSCILLATORS = (
    16_000_000,
    32_000_000,
    8_000_000,
    250_000,
    12_000_000,
    24_000_000,
    6_000_000,
    190_000,
)
# Table 7, by PWMM and then by OSC. A dithered mode is named by the top of its range.
_FREQUENCIES = (
    (..., 488, ..., ..., ..., 366),
    (..., 125000, ..., ..., ..., 93700),
    (62500, 125000, 31200, ..., 46800, 93700, 23400),
    (62500, 125000, 31200, 970, 46800, 93700, 23400, 740),
)
# Which depth the chip is in decides what `dither` can be. By PWMM.
_DITHERS = (OFF_ON, OFF_ON, (..., ..., True), (..., ..., ..., False))
_PULL_UPS = (None, 10.8, 10.1, 9.4, 8.7, 8.0, 7.3, 6.6, 5.9, 5.2, 4.5, 3.8, 3.1, 2.4, 1.7, 1.0)


def _pwmm(config: dict) -> int:
    return config[_FC0][5] >> 1 & 3


def _scaling_field(chip: "Any", index: int) -> tuple:
    y, x = divmod(index, _SINKS)
    position, row = divmod(y, len(chip._switches))
    low = 8 * (_SINKS * position + x)
    return _SL + 2 * chip._switches[row], low + 7, low


class _ChipSetting(Setting):
    """The SYNC mode, with a part for each chip of the cascade."""

    def fields(self, chip: "Any") -> list:
        return [(_SYNC, 8 * position + 1, 8 * position) for position in range(chip.chips)]


dither = Setting(lambda config: _DITHERS[_pwmm(config)], (_FC0, 2, 1))
oscillator = Setting(_OSCILLATORS, (_FC0, 5, 3))
pwm_frequency = Setting(lambda config: _FREQUENCIES[_pwmm(config)], (_FC0, 5, 3))
current = Setting(range(256), (_FC0, 16, 9), (_FC0, 24, 17), (_FC0, 32, 25), full=256)
phase_delay = Setting(OFF_ON, (_FC0, 33, 33))
di_edge = Setting(("rising", "falling"), (_FC0, 34, 34))
do_edge = Setting(("falling", "rising"), (_FC0, 35, 35))
do_delay = Setting((0, 2e-9, 1e-9, 3e-9), (_FC0, 37, 36))
random_scan = Setting(OFF_ON, (_FC0, 38, 38))

sync = _ChipSetting((None, ..., "slave", "master"))
spread_cycle = Setting((1980e-6, 1200e-6), (_FC1, 3, 2))
spread_spectrum = Setting(OFF_ON, (_FC1, 6, 6))
thermal_shutdown = Setting(OFF_ON, (_FC1, 7, 7))
rolloff_current = Setting((1.0, 0.75, 0.55, 0.3), (_FC1, 9, 8))
rolloff_temperature = Setting((140, 120, 100, 90), (_FC1, 11, 10))
pwm_override = Setting((None, ..., "off", "on"), (_FC1, 13, 12))
row_pull_down = Setting((None, 0, 1.4, 2.1, 2.8, 3.5, 4.2, 5.6), (_FC1, 16, 14))
deghost_period = Setting(("off", "blanking"), (_FC1, 17, 17))
deghost_clocks = Setting((5, 12, 30), (_FC1, 19, 18))
sink_pull_up = Setting(_PULL_UPS, (_FC1, 23, 20), (_FC1, 27, 24))
power_saving = Setting(OFF_ON, (_FC1, 28, 28))
open_threshold = Setting((0.15, 0.2, 0.25, 0.1), (_FC1, 30, 29))
short_threshold = Setting((0.925, 0.943, 0.962, 0.907), (_FC1, 32, 31))
reply_pin = Setting(("DI", "DO"), (_FC1, 47, 47))

scaling = LedSetting(range(256), _scaling_field, full=256)


def check(chip: "Any", config: dict, asked: dict) -> None:
    if "oscillator" in asked and "pwm_frequency" in asked:
        raise ValueError("give oscillator or pwm_frequency, not both: they are one field")
    allowed = _FREQUENCIES[_pwmm(config)]
    osc = config[_FC0][5] >> 3 & 7
    if osc >= len(allowed) or allowed[osc] is ...:
        needs = "6 MHz or more with bits=12" if _pwmm(config) == 2 else "24 or 32 MHz with bits=16"
        raise ValueError("oscillator must be " + needs)
    if list(config[_SYNC]).count(0b11) > 1:
        raise ValueError('sync allows one "master": give a value for each chip, nearest first')


def duty(chip: "Any") -> float:
    return (4.095 / 4.0963 if _pwmm(chip._config) == 0 else 16.5 / 17.6) / len(chip._switches)
