"""IS31FL3717: a matrix of 8 x 8 or 7 x 9, 8 bits, I2C. Datasheet Rev. B."""

from .._core import const
from .._core.addressed import AddressedChip, AddressedHardware
from .._core.checks import mode_code
from .._core.chip import declares_settings
from .._core.settings import OFF_ON, Fraction, RegisterMap, Setting, less
from .._packers.frame import Format

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Collection

    from .._buses.protocols import I2C, Pin
    from .._core.request import Request

_PWM = const(0x10)
_CONFIGURATION = const(0xA0)
_GLOBAL_CURRENT = const(0xA1)
_FREQUENCY = const(0xA2)
_PULLS = const(0xA4)
_DETECT = const(0xB0)
_RESULT = const(0xB1)
_RESET = const(0xEF)

_REGISTERS = RegisterMap(
    (_CONFIGURATION, 0x00),
    (_GLOBAL_CURRENT, 0x20),
    (_FREQUENCY, 0b0001),
    (_PULLS, 0xA2),
)
_bits = _REGISTERS.bits

_VOLTS = (None, 2.8, 2.4, 2.0, 1.6, 1.2, 0.8, 0)
_FREQUENCIES = (..., 32000, 8000, 2000, 1000, 500, 250, 125, ..., 256000)


@declares_settings
class IS31FL3717(AddressedChip):
    """x is CS1 to CS8 and y is SW1 to SW9. The ninth row takes the pin of the eighth sink."""

    current: "Fraction[float]" = Fraction(range(128), 128, _bits(_GLOBAL_CURRENT, 6, 0))
    """The global current, from 0 to 1 of what R_ISET allows."""
    dither: "Setting[bool]" = Setting(OFF_ON, _bits(_CONFIGURATION, 3, 3))
    """True for 6+2-bit PWM at 256 kHz, False for 8-bit."""
    pwm_frequency: "Setting[int]" = Setting(_FREQUENCIES, _bits(_FREQUENCY, 3, 0), light=less)
    """In Hz."""
    phase_delay: "Setting[bool]" = Setting(OFF_ON, _bits(_PULLS, 7, 7))
    """Whether odd and even sinks are 180 degrees apart."""
    sink_pull_up: "Setting[float | None]" = Setting(_VOLTS, _bits(_PULLS, 6, 4))
    """Against ghosting: volts below the supply, or None to float."""
    deghost: "Setting[bool]" = Setting(OFF_ON, _bits(_PULLS, 3, 3))
    """Whether the two pulls act."""
    row_pull_down: "Setting[float | None]" = Setting(_VOLTS, _bits(_PULLS, 2, 0))
    """Against ghosting: volts above ground, or None to float."""

    def __init__(
        self,
        i2c: "I2C",
        address: int = 0x34,
        *,
        rows: int = 8,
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
        sws = mode_code("rows", rows, (9, 8, 7, 6, 5, 4, 3, 2, 1))
        width, height = 8 if sws else 7, 9 - sws
        runs = [(_PWM + 8 * y, width * y, width) for y in range(height)]
        link = _Hardware.connect(i2c, address, max_write)
        hardware = _Hardware(link, Format(8), (width, height), height, IS31FL3717.current, runs)
        image = bytearray(_REGISTERS.defaults)
        image[_REGISTERS.at(_CONFIGURATION)] = sws << 4
        super().__init__(
            hardware, image, settings, current, peak_current_ma, r_iset, sdb, retries, blank
        )


class _Hardware(AddressedHardware):
    NAME = "IS31FL3717"
    ISET = 350000
    LEAST_R_ISET = 10000
    ADDRESSES = range(0x34, 0x38)
    REGISTERS = _REGISTERS
    CONTROL = _CONFIGURATION
    GCC = _GLOBAL_CURRENT
    COMMANDS = (_RESET,)
    MODE_BIT = 0x08  # PMS

    def check(self, image: bytearray, asked: "Collection[str]") -> None:
        chip = IS31FL3717
        dither = chip.dither.value(image)
        if dither != (chip.pwm_frequency.value(image) == 256000):
            if "pwm_frequency" in asked:
                raise ValueError(
                    "pwm_frequency=256000 and dither=True go only with each other: "
                    "the 6+2-bit mode has that one frequency"
                )
            if "dither" in asked:
                chip.pwm_frequency.put(self, image, 256000 if dither else 32000)
        if chip.sink_pull_up.value(image) == 0 and chip.row_pull_down.value(image) == 0:
            raise ValueError(
                "sink_pull_up=0 with row_pull_down=0 puts the whole supply across the LEDs "
                "in reverse, which can destroy them"
            )

    def duty(self, image: bytearray) -> float:
        if self.height == 1:
            return 1
        # The datasheet has timings for these two. Slower scans lose less, by an unknown amount.
        lit = {256000: 4 / 4.35, 32000: 32 / 32.82}.get(IS31FL3717.pwm_frequency.value(image), 1)
        return lit / self.height

    def test_conditions(self, draft: "Request") -> int:
        chip, image = IS31FL3717, draft.image
        image[_REGISTERS.at(_PULLS)] = 0x00
        chip.current.put(self, image, 0x0F / 128)
        chip.dither.put(self, image, False)
        chip.pwm_frequency.put(self, image, 32000)
        return 0x80  # the datasheet names no level; this is what the IS31FL3758 needs

    def detect(self, image: bytearray, short: bool) -> "list[bytearray]":
        from .._core.faults import wait_for_scans

        rows = []
        for switch in range(1, self.height + 1):
            self.write(_DETECT, 0)  # detection is triggered from OSDE = 00
            self.write(_DETECT, (0b10 if short else 0b01) << 5 | switch)
            wait_for_scans(self.height, 1 / 32000)
            rows.append(self.read(_RESULT))
        return rows
