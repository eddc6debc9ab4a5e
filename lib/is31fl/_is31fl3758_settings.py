"""IS31FL3758 settings, field by field from the datasheet (Rev. A)."""

from ._runtime import const
from ._setting import OFF_ON, Setting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_CONFIGURATION = const(0xF0)
_GCCR = const(0xF1)
_GCCG = const(0xF2)
_GCCB = const(0xF3)
_PULL_UP = const(0xF5)
_PFS = const(0xF6)
_SPREAD = const(0xF7)
_TIMING = const(0xF8)
_PWMM = const(0x04)

ISET = 603000  # full current in mA, times R_ISET in ohms
MODE_BIT = _PWMM

# By PWMM and then by PFS.
_FREQUENCIES = (
    (..., 260000, 66000, 16600, 8300, 4100),
    (..., 70000, 17600, 4400, 2200, 1100, 550, 275),
)

current = Setting(range(256), (_GCCR, 7, 0), (_GCCG, 7, 0), (_GCCB, 7, 0), full=255)
dither = Setting((True, False), (_CONFIGURATION, 2, 2))
deghost_period = Setting(("blanking", "off"), (_CONFIGURATION, 1, 1))
precharge = Setting((0, 20e-9, 40e-9, 80e-9), (_PULL_UP, 7, 6))
deghost_strong = Setting(OFF_ON, (_PULL_UP, 5, 5))
deghost = Setting(OFF_ON, (_PULL_UP, 4, 4))
sink_pull_up = Setting(
    (None, 3.2, 3, 2.8, 2.6, 2.4, 2.2, 2, 1.8, 1.6, 1.4, 1.2, 1, 0.8, 0.6, 0), (_PULL_UP, 3, 0)
)
phase_delay = Setting(OFF_ON, (_PFS, 7, 7))
over_current_ma = Setting((None, ..., 90, 120), (_PFS, 5, 4))
pwm_frequency = Setting(lambda config: _FREQUENCIES[config[_CONFIGURATION] >> 2 & 1], (_PFS, 2, 0))
current_precision = Setting(OFF_ON, (_SPREAD, 7, 7))
oscillator_enabled = Setting(OFF_ON, (_SPREAD, 5, 5))
spread_spectrum = Setting(OFF_ON, (_SPREAD, 4, 4))
spread_range = Setting((5, 15, 20), (_SPREAD, 1, 0))
deghost_point = Setting((0.75, 0.5, ..., 1), (_TIMING, 3, 2))
deghost_clocks = Setting((4, 2, 8, 16), (_TIMING, 1, 0))


def check(chip: "Any", config: dict, asked: dict) -> None:
    pfs = config[_PFS] & 7
    if pfs > 5 and (chip.height > (4 if pfs == 6 else 2) or not config[_CONFIGURATION] & _PWMM):
        raise ValueError(
            "pwm_frequency would flicker: it needs dither=False, "
            "and at most 4 rows for 550 or 2 rows for 275"
        )


def duty(chip: "Any") -> float:
    return 113 / 120.72 / chip.height if chip._switches else 1
