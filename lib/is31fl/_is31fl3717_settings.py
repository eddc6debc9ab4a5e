"""IS31FL3717 settings, field by field from the datasheet (Rev. B)."""

from ._runtime import const
from ._setting import OFF_ON, Setting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_CONFIGURATION = const(0xA0)
_GLOBAL_CURRENT = const(0xA1)
_FREQUENCY = const(0xA2)
_PULLS = const(0xA4)
_PMS = const(0x08)
_PWMF_32K = const(0b0001)
_PWMF_256K = const(0b1001)
_BOTH_PULLS = const(0x77)

ISET = 350000  # full current in mA, times R_ISET in ohms
MODE_BIT = _PMS

_LEVELS = (None, 2.8, 2.4, 2.0, 1.6, 1.2, 0.8, 0)


current = Setting(range(128), (_GLOBAL_CURRENT, 6, 0), full=128)
dither = Setting(OFF_ON, (_CONFIGURATION, 3, 3))
pwm_frequency = Setting(
    (..., 32000, 8000, 2000, 1000, 500, 250, 125, ..., 256000), (_FREQUENCY, 3, 0)
)
phase_delay = Setting(OFF_ON, (_PULLS, 7, 7))
sink_pull_up = Setting(_LEVELS, (_PULLS, 6, 4))
deghost = Setting(OFF_ON, (_PULLS, 3, 3))
row_pull_down = Setting(_LEVELS, (_PULLS, 2, 0))


def check(chip: "Any", config: dict, asked: dict) -> None:
    dither = bool(config[_CONFIGURATION] & _PMS)
    if dither != (config[_FREQUENCY] & 0x0F == _PWMF_256K):
        if "pwm_frequency" in asked:
            raise ValueError(
                "pwm_frequency=256000 and dither=True go only with each other: "
                "the 6+2-bit mode has that one frequency"
            )
        if "dither" in asked:
            config[_FREQUENCY] = _PWMF_256K if dither else _PWMF_32K
    if config[_PULLS] & _BOTH_PULLS == _BOTH_PULLS:
        raise ValueError(
            "sink_pull_up=0 with row_pull_down=0 puts the whole supply across the LEDs "
            "in reverse, which can destroy them"
        )


def duty(chip: "Any") -> float:
    if chip.height == 1:
        return 1
    return (4 / 4.35 if chip.dither else 32 / 32.82) / chip.height
