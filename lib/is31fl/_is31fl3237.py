"""IS31FL3237: 36 channels, up to 16 bits, I2C. Datasheet Rev. C."""

from ._chip import OFF_ON, Setting, choose
from ._per_led import LedSetting
from ._pins import settle
from ._register_chip import RegisterChip
from ._runtime import const, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_POWER_CONTROL = const(0x00)
_PWM = const(0x01)
_UPDATE = const(0x49)
_SCALING = const(0x4A)
_GLOBAL_CURRENT = const(0x6E)
_PHASE = const(0x70)
_TEMPERATURE = const(0x77)
_SPREAD = const(0x78)
_RESET = const(0x7F)

_CHANNELS = const(36)

# Table 4, by PMS and then by OSC.
_FREQUENCIES = (
    (62000, 32000, 4000, 2000, 1000, 500, 244, 122),
    (16000, 8000, 1000, 500, 244, 122),
    (4000, 2000, 244, 122),
    (244, 122),
)
# The fastest that is not audible, by PMS.
_QUIET = (62000, 244, 244, 244)


def _scaling_field(chip: "IS31FL3237", index: int) -> tuple:
    low = 8 * (_CHANNELS - 1 - index)
    return _SCALING, low + 7, low


class IS31FL3237(RegisterChip):
    """36 current sinks in one row: x is OUT1 to OUT36.

    Further keywords: `sdb`, `current`, `r_iset`, `retries`, `max_write` and any setting.
    """

    _NAME = "IS31FL3237"
    _ADDRESSES = range(0x34, 0x38)
    _CONTROL = _POWER_CONTROL
    _GCC = _GLOBAL_CURRENT
    _COMMANDS = (_RESET, _UPDATE)
    _ISET = 76492  # 58.84 x 1.3 V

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

    def __init__(self, i2c: "Any", address: int = 0x34, *, bits: int = 8, **options: "Any") -> None:
        pms = choose("bits", bits, (8, 10, 12, 16))
        self._connect(i2c, address, options)
        self.width, self.height = _CHANNELS, 1
        self._lay_out([(_PWM, 0, _CHANNELS)], 2)
        if bits > 8:
            self._word = b"\x02\x00\x00"  # low byte first, right-justified
        self._config = {
            _POWER_CONTROL: _FREQUENCIES[pms].index(_QUIET[pms]) << 4 | pms << 1,
            _SCALING: bytearray([_SCALING] + [0xFF] * _CHANNELS),
            _GLOBAL_CURRENT: 0x40,
            _PHASE: 0x00,
            _TEMPERATURE: 0x80,  # down to 55% from 140 C; at power-on there is no roll-off
            _SPREAD: 0x00,
        }
        super().__init__(bits, **options)

    def _duty(self) -> float:
        return 1

    def _reset_registers(self) -> None:
        # Reset is assumed to need the chip running, and with no current it runs dark.
        self._write(_GLOBAL_CURRENT, 0)
        self._write(_POWER_CONTROL, 1)
        try:
            self._write(_RESET, 0)
        finally:
            settle()  # a write that fails may still have landed

    def _send_frame(self) -> None:
        super()._send_frame()
        self._write(_UPDATE, 0)

    def _send_changes(self) -> None:
        super()._send_changes()
        self._write(_UPDATE, 0)

    def read_flags(self) -> "set[str]":
        """Return {"over_temperature"} above `rolloff_temperature`, else an empty set."""
        return load("_diagnostics").read_flags(self)
