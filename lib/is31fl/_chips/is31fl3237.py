"""IS31FL3237: 36 channels, up to 16 bits, I2C. Datasheet Rev. C."""

from .._buses.pins import settle
from .._core import const
from .._core.addressed import AddressedChip, AddressedHardware
from .._core.checks import mode_code
from .._core.chip import declares_settings
from .._core.per_led import LedSetting
from .._core.settings import OFF_ON, Fraction, RegisterMap, Setting, get_field, more
from .._packers.frame import Format, kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .._buses.protocols import I2C, Pin
    from .._core.request import Request

_POWER_CONTROL = const(0x00)
_PWM = const(0x01)
_UPDATE = const(0x49)
_SCALING = const(0x4A)
_GLOBAL_CURRENT = const(0x6E)
_PHASE = const(0x70)
_DETECT = const(0x71)
_RESULTS = const(0x72)
_TEMPERATURE = const(0x77)
_SPREAD = const(0x78)
_RESET = const(0x7F)

_CHANNELS = const(36)

_REGISTERS = RegisterMap(
    (_POWER_CONTROL, 0x00),
    (_SCALING, b"\xff" * _CHANNELS),
    (_GLOBAL_CURRENT, 0x40),
    (_PHASE, 0x00),
    (_TEMPERATURE, 0x80),  # down to 55% from 140 C; at power-on there is no roll-off
    (_SPREAD, 0x00),
)
_bits = _REGISTERS.bits
_SCALING_AT = _REGISTERS.at(_SCALING)
_PMS = _bits(_POWER_CONTROL, 2, 1)

_DEPTHS = (8, 10, 12, 16)
# Table 4, by PMS and then by OSC.
_FREQUENCIES = (
    (62000, 32000, 4000, 2000, 1000, 500, 244, 122),
    (16000, 8000, 1000, 500, 244, 122),
    (4000, 2000, 244, 122),
    (244, 122),
)
# By PMS, the OSC code of the fastest PWM that is not audible: 62 kHz, or else 244 Hz.
_QUIET = (0b000, 0b100, 0b010, 0b000)


@declares_settings
class IS31FL3237(AddressedChip):
    """36 current sinks in one row: x is OUT1 to OUT36."""

    current: "Fraction[float]" = Fraction(range(256), 256, _bits(_GLOBAL_CURRENT, 7, 0))
    """The global current, from 0 to 1 of what R_ISET allows."""
    scaling: "LedSetting[float]" = LedSetting(
        Fraction(range(256), 256), lambda hardware, led: (_SCALING_AT + led, 0, 0xFF)
    )
    """Each LED's share of the global current, from 0 to 1."""
    pwm_frequency: "Setting[int]" = Setting(
        lambda image: _FREQUENCIES[get_field(image, _PMS)], _bits(_POWER_CONTROL, 6, 4)
    )
    """In Hz. More bits allow less."""
    phase_delay: "Setting[bool]" = Setting(OFF_ON, _bits(_PHASE, 7, 7))
    """Whether the groups of outputs switch on in turn."""
    phase_shifts: "Setting[int | Sequence[int]]" = Setting(
        (0, 180), *[_bits(_PHASE, bit, bit) for bit in range(6)]
    )
    """0 or 180 degrees, for all outputs or for each of six groups."""
    rolloff_current: "Setting[float]" = Setting(
        (1.0, 0.75, 0.55, 0.3), _bits(_TEMPERATURE, 7, 6), light=more
    )
    """The share of the current that is left when the chip is hot."""
    rolloff_temperature: "Setting[int]" = Setting(
        (140, 120, 100, 90), _bits(_TEMPERATURE, 1, 0), light=more
    )
    """Where the roll-off begins, in degrees Celsius."""
    dc_mode: "Setting[bool | Sequence[bool]]" = Setting(
        OFF_ON, *[_bits(_SPREAD, bit, bit) for bit in (5, 6, 7)], light=more
    )
    """True holds outputs fully on, whatever the frame: all of them, or each group of twelve."""
    spread_spectrum: "Setting[bool]" = Setting(OFF_ON, _bits(_SPREAD, 4, 4))
    """Whether the oscillator wanders, to lower interference."""
    spread_range: "Setting[int]" = Setting((5, 15, 24, 34), _bits(_SPREAD, 3, 2))
    """How far it wanders either way, in percent."""
    spread_cycle: "Setting[float]" = Setting(
        (1980e-6, 1200e-6, 820e-6, 660e-6), _bits(_SPREAD, 1, 0)
    )
    """How long one such sweep takes, in seconds."""

    def __init__(
        self,
        i2c: "I2C",
        address: int = 0x34,
        *,
        bits: int = 8,
        current: "float | None" = None,
        peak_current_ma: "float | None" = None,
        r_iset: "float | None" = None,
        sdb: "Pin | None" = None,
        retries: int = 0,
        max_write: "int | None" = None,
        blank: bool = True,
        **settings: object,
    ) -> None:
        """Start the chip, dark unless `blank` is False. Any setting can be a keyword too."""
        pms = mode_code("bits", bits, _DEPTHS)
        link = _Hardware.connect(i2c, address, max_write)
        form, runs = Format(_DEPTHS[pms], pitch=2), [(_PWM, 0, _CHANNELS)]
        self._hardware = _Hardware(link, form, (_CHANNELS, 1), 1, IS31FL3237.current, runs)
        image = bytearray(_REGISTERS.defaults)
        image[_REGISTERS.at(_POWER_CONTROL)] = _QUIET[pms] << 4 | pms << 1
        super().__init__(
            self._hardware, image, settings, current, peak_current_ma, r_iset, sdb, retries, blank
        )

    def read_flags(self) -> "set[str]":
        """Return {"over_temperature"} above `rolloff_temperature`, else an empty set."""
        from .._core.recovery import checked_read

        status = checked_read(self._state, lambda: self._hardware.read(_TEMPERATURE))
        return {"over_temperature"} if status[0] & 0x10 else set()


class _Hardware(AddressedHardware):
    NAME = "IS31FL3237"
    ISET = 76492  # 58.84 x 1.3 V
    LEAST_R_ISET = 2000
    ADDRESSES = range(0x34, 0x38)
    REGISTERS = _REGISTERS
    CONTROL = _POWER_CONTROL
    GCC = _GLOBAL_CURRENT
    COMMANDS = (_RESET, _UPDATE)
    UPDATE = _UPDATE

    def reset(self) -> None:
        # Reset is assumed to need the chip running, and with no current it runs dark.
        self.write(_GLOBAL_CURRENT, 0)
        self.write(_POWER_CONTROL, 1)
        try:
            self.write(_RESET, 0)
        finally:
            settle()  # a write that fails may still have landed

    def read_settings(self, image: bytearray) -> "bytearray | None":
        found = super().read_settings(image)
        if found:
            found[_SCALING_AT : _SCALING_AT + _CHANNELS] = self.read(_SCALING, _CHANNELS)
        return found

    def keep_dimmer(self, image: bytearray, other: bytearray) -> None:
        kernels.keep_lower(image, other, _SCALING_AT, _SCALING_AT + _CHANNELS, 0xFF)

    def scalings(self, image: bytearray) -> "list[float]":
        return [code / 256 for code in image[_SCALING_AT : _SCALING_AT + _CHANNELS]]

    def overrides(self, image: bytearray) -> "dict[int, bool]":
        groups = IS31FL3237.dc_mode.parts(self, image)
        return {led: True for led in range(_CHANNELS) if groups[led // 12]} if any(groups) else {}

    def test_conditions(self, draft: "Request") -> int:
        chip, image = IS31FL3237, draft.image
        chip.current.put(self, image, 0x01 / 256)
        chip.scaling.put(self, image, 1)  # which even so is only about 0.1 mA
        chip.dc_mode.put(self, image, False)
        return 1 << self.frame.bits - 1  # the datasheet names no level; the IS31FL3758 needs half

    def detect(self, image: bytearray, short: bool) -> "list[bytearray]":
        from .._core.faults import wait_for_scans

        self.write(_DETECT, 0b00)
        self.write(_DETECT, 0b10 if short else 0b11)
        wait_for_scans(1, 1 / (IS31FL3237.pwm_frequency.value(image) or 122))
        return [self.read(_RESULTS, 5)]
