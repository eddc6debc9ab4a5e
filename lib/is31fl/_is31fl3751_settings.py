"""IS31FL3751 settings, field by field from the datasheet (Rev. A)."""

from ._per_led import LedSetting
from ._runtime import const
from ._setting import OFF_ON, Setting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SCALING = const(0x90)
_GLOBAL_CURRENT = const(0xC1)
_FREQUENCY = const(0xC2)
_PULLS = const(0xC3)
_SPREAD = const(0xC9)
_DOTS_OFF = const(-1)  # a bit for each dot, which goes out as ENB in its PWM registers

ISET = 260000  # full current in mA, times R_ISET in ohms

# By PWMR and then by PFS. Codes 110 and 111 repeat 010 and 011.
_FREQUENCIES = ((1950, 920, 460, 220, 4000, 8000), (31000, 16000, 8000, 4000, 62000, 124000))


def _scaling_field(chip: "Any", index: int) -> tuple:
    y, x = divmod(index, chip.width)
    low = 8 * (35 - 4 * y - x // 2) + 4 * (x % 2)
    return _SCALING, low + 3, low


current = Setting(range(4, 0, -1), (_GLOBAL_CURRENT, 1, 0), full=4)
scaling = LedSetting(range(1, 17), _scaling_field, full=16)
dot_enabled = LedSetting((True, False), lambda chip, index: (_DOTS_OFF, index, index))
phase_delay = Setting(OFF_ON, (_FREQUENCY, 7, 7))
pwm_frequency = Setting(
    lambda config: _FREQUENCIES[config[_FREQUENCY] >> 3 & 1], (_FREQUENCY, 2, 0)
)
deghost_period = Setting(("blanking", "always"), (_PULLS, 5, 5))
deghost = Setting(OFF_ON, (_PULLS, 4, 4))
sink_pull_up = Setting((0.8, 1.0, 1.2, 1.4, 1.6, 2.0, 2.4, 2.8), (_PULLS, 2, 0))
spread_spectrum = Setting(OFF_ON, (_SPREAD, 4, 4))


def duty(chip: "Any") -> float:
    return 1 if chip.height == 1 else 460 / 469.337 / chip.height
