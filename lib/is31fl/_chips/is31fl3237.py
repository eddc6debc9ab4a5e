"""IS31FL3237: 36 channels, up to 16 bits, I2C. Datasheet Rev. C."""

from ._chip import Deferred, choose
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

# By PMS, the OSC code of the fastest PWM that is not audible: 62 kHz, or else 244 Hz.
_QUIET = (0b000, 0b100, 0b010, 0b000)


class IS31FL3237(RegisterChip):
    """36 current sinks in one row: x is OUT1 to OUT36.

    Further keywords: `sdb`, `current`, `r_iset`, `retries`, `max_write` and any setting.
    """

    _NAME = "IS31FL3237"
    _ADDRESSES = range(0x34, 0x38)
    _CONTROL = _POWER_CONTROL
    _GCC = _GLOBAL_CURRENT
    _COMMANDS = (_RESET, _UPDATE)

    # _is31fl3237_settings.py has the register and the values of each.
    scaling = Deferred()
    phase_shifts = Deferred()
    rolloff_current = Deferred()
    rolloff_temperature = Deferred()
    dc_mode = Deferred()
    spread_spectrum = Deferred()
    spread_range = Deferred()
    spread_cycle = Deferred()

    def __init__(self, i2c: "Any", address: int = 0x34, *, bits: int = 8, **options: "Any") -> None:
        pms = choose("bits", bits, (8, 10, 12, 16))
        self._connect(i2c, address, options)
        self.width, self.height = _CHANNELS, 1
        self._lay_out([(_PWM, 0, _CHANNELS)], 2)
        if bits > 8:
            self._word = b"\x02\x00\x00"  # low byte first, right-justified
        self._config = {
            _POWER_CONTROL: _QUIET[pms] << 4 | pms << 1,
            _SCALING: bytearray([_SCALING] + [0xFF] * _CHANNELS),
            _GLOBAL_CURRENT: 0x40,
            _PHASE: 0x00,
            _TEMPERATURE: 0x80,  # down to 55% from 140 C; at power-on there is no roll-off
            _SPREAD: 0x00,
        }
        super().__init__(bits, options)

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
