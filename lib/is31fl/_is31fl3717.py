"""IS31FL3717: a matrix of 8 x 8 or 7 x 9, 8 bits, I2C. Datasheet Rev. B."""

from ._chip import OFF_ON, Setting, choose
from ._register_chip import RegisterChip
from ._runtime import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_PWM = const(0x10)
_CONFIGURATION = const(0xA0)
_GLOBAL_CURRENT = const(0xA1)
_FREQUENCY = const(0xA2)
_PULLS = const(0xA4)
_RESET = const(0xEF)

_PMS = const(0x08)
_PWMF_32K = const(0b0001)
_PWMF_256K = const(0b1001)
_BOTH_PULLS = const(0x77)

_LEVELS = (None, 2.8, 2.4, 2.0, 1.6, 1.2, 0.8, 0)


class IS31FL3717(RegisterChip):
    """x is CS1 to CS8 and y is SW1 to SW9. The ninth row takes the pin of the eighth sink.

    Further keywords: `sdb`, `current`, `r_iset`, `retries`, `max_write` and any setting.
    """

    _NAME = "IS31FL3717"
    _ADDRESSES = range(0x34, 0x38)
    _CONTROL = _CONFIGURATION
    _MODE_BIT = _PMS
    _GCC = _GLOBAL_CURRENT
    _COMMANDS = (_RESET,)
    _ISET = 350000

    current = Setting(range(128), (_GLOBAL_CURRENT, 6, 0), full=128)
    dither = Setting(OFF_ON, (_CONFIGURATION, 3, 3))
    pwm_frequency = Setting(
        (..., 32000, 8000, 2000, 1000, 500, 250, 125, ..., 256000), (_FREQUENCY, 3, 0)
    )
    phase_delay = Setting(OFF_ON, (_PULLS, 7, 7))
    sink_pull_up = Setting(_LEVELS, (_PULLS, 6, 4))
    deghost = Setting(OFF_ON, (_PULLS, 3, 3))
    row_pull_down = Setting(_LEVELS, (_PULLS, 2, 0))

    def __init__(self, i2c: "Any", address: int = 0x34, *, rows: int = 8, **options: "Any") -> None:
        sws = choose("rows", rows, (9, 8, 7, 6, 5, 4, 3, 2, 1))
        self._connect(i2c, address, options)
        self.width = width = 7 if rows == 9 else 8
        self.height = rows
        self._lay_out([(_PWM + 8 * y, width * y, width) for y in range(rows)], 1)
        self._config = {
            _CONFIGURATION: sws << 4,
            _GLOBAL_CURRENT: 0x20,
            _FREQUENCY: _PWMF_32K,
            _PULLS: 0xA2,
        }
        super().__init__(8, **options)

    def _check(self, config: "dict[int, Any]", asked: dict) -> None:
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

    def _duty(self) -> float:
        if self.height == 1:
            return 1
        return (4 / 4.35 if self.dither else 32 / 32.82) / self.height
