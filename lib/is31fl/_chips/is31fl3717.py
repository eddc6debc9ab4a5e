"""IS31FL3717: a matrix of 8 x 8 or 7 x 9, 8 bits, I2C. Datasheet Rev. B."""

from ._chip import Deferred, choose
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

_PWMF_32K = const(0b0001)


class IS31FL3717(RegisterChip):
    """x is CS1 to CS8 and y is SW1 to SW9. The ninth row takes the pin of the eighth sink.

    Further keywords: `sdb`, `current`, `r_iset`, `retries`, `max_write` and any setting.
    """

    _NAME = "IS31FL3717"
    _ADDRESSES = range(0x34, 0x38)
    _CONTROL = _CONFIGURATION
    _GCC = _GLOBAL_CURRENT
    _COMMANDS = (_RESET,)

    # _is31fl3717_settings.py has the register and the values of each.
    dither = Deferred()
    sink_pull_up = Deferred()
    deghost = Deferred()
    row_pull_down = Deferred()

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
        super().__init__(8, options)
