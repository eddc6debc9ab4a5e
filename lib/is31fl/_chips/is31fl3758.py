"""IS31FL3758: from 48 channels to a 40 x 9 matrix, 8 bits, I2C or SPI. Datasheet Rev. A."""

from .._core import const
from .._core.addressed import AddressedChip, AddressedHardware
from .._core.checks import check_flag, code_of, invalid, mode_code
from .._core.chip import declares_settings
from .._core.settings import OFF_ON, Fraction, RegisterMap, Setting, get_field, less, more
from .._packers.frame import Format

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Collection, Sequence

    from .._buses import Link
    from .._buses.protocols import I2C, SPI, Pin
    from .._core.request import Request

_PAGE = const(0xE7)
_PAGE_LOCK = const(0xE8)
_FAULT_STATE = const(0xEF)
_CONFIGURATION = const(0xF0)
_GCCR = const(0xF1)
_GCCG = const(0xF2)
_GCCB = const(0xF3)
_PULL_UP = const(0xF5)
_PFS = const(0xF6)
_SPREAD = const(0xF7)
_TIMING = const(0xF8)
_DETECT = const(0xF9)
_RESULTS = const(0xFA)
_RESET = const(0x1FF)

_RP = const(0x08)
_OC_SEL = const(0x30)

_REGISTERS = RegisterMap(
    (_CONFIGURATION, 0x00),
    (_GCCR, 0x3F),
    (_GCCG, 0x3F),
    (_GCCB, 0x3F),
    (_PULL_UP, 0x08),
    (_PFS, 0b001),  # 260 kHz, so that even nine rows scan above the audible band
    (_SPREAD, 0xA0),
    (_TIMING, 0x00),
)
_bits = _REGISTERS.bits
_PWMM = _bits(_CONFIGURATION, 2, 2)
_PFS_CODE = _bits(_PFS, 2, 0)

# Figure 16: the register of CS1 in each row, and of CS41 in the rows that can have one.
CS1 = (0x01, 0x29, 0x51, 0x79, 0xA1, 0x101, 0x129, 0x151, 0x179)
CS41 = (0xC9, 0xD1, 0xD9, 0xE1, 0xE9, 0x1A1, 0x1A9)

# By PWMM and then by PFS.
_FREQUENCIES = (
    (..., 260000, 66000, 16600, 8300, 4100),
    (..., 70000, 17600, 4400, 2200, 1100, 550, 275),
)
_VOLTS = (None, 3.2, 3, 2.8, 2.6, 2.4, 2.2, 2, 1.8, 1.6, 1.4, 1.2, 1, 0.8, 0.6, 0)


@declares_settings
class IS31FL3758(AddressedChip):
    """x is the sink from CS1, and y the row from SW1. Each row up to the eighth takes a sink."""

    current: "Fraction[float | Sequence[float]]" = Fraction(
        range(256), 255, _bits(_GCCR, 7, 0), _bits(_GCCG, 7, 0), _bits(_GCCB, 7, 0)
    )
    """The global current, from 0 to 1 of what R_ISET allows: one value, or (r, g, b)."""
    dither: "Setting[bool]" = Setting((True, False), _PWMM)
    """True for 6+2-bit PWM, False for 8-bit."""
    deghost_period: "Setting[str]" = Setting(("blanking", "off"), _bits(_CONFIGURATION, 1, 1))
    """Pull sinks up only during "blanking", or whenever their PWM is "off"."""
    precharge: "Setting[float]" = Setting((0, 20e-9, 40e-9, 80e-9), _bits(_PULL_UP, 7, 6))
    """How long a sink is precharged, in seconds."""
    deghost_strong: "Setting[bool]" = Setting(OFF_ON, _bits(_PULL_UP, 5, 5))
    """Whether the pull-up is the stronger of two."""
    deghost: "Setting[bool]" = Setting(OFF_ON, _bits(_PULL_UP, 4, 4))
    """Whether sinks are pulled up between rows, against ghosting."""
    sink_pull_up: "Setting[float | None]" = Setting(_VOLTS, _bits(_PULL_UP, 3, 0))
    """How far they are pulled: volts below the supply, or None for no pull."""
    phase_delay: "Setting[bool]" = Setting(OFF_ON, _bits(_PFS, 7, 7))
    """Whether odd and even sinks are 180 degrees apart."""
    over_current_ma: "Setting[int | None]" = Setting((None, ..., 90, 120), _bits(_PFS, 5, 4))
    """The sink current that raises the "over_current" flag, or None for no check."""
    pwm_frequency: "Setting[int]" = Setting(
        lambda image: _FREQUENCIES[get_field(image, _PWMM)], _PFS_CODE
    )
    """In Hz. `dither` decides which values there are."""
    current_precision: "Setting[bool]" = Setting(OFF_ON, _bits(_SPREAD, 7, 7))
    """True for a more exact current with under 1 V on a sink."""
    oscillator_enabled: "Setting[bool]" = Setting(OFF_ON, _bits(_SPREAD, 5, 5), light=more)
    """Whether the oscillator runs."""
    spread_spectrum: "Setting[bool]" = Setting(OFF_ON, _bits(_SPREAD, 4, 4))
    """Whether the oscillator wanders, to lower interference."""
    spread_range: "Setting[int]" = Setting((5, 15, 20), _bits(_SPREAD, 1, 0))
    """How far it wanders either way, in percent."""
    deghost_point: "Setting[float]" = Setting((0.75, 0.5, ..., 1), _bits(_TIMING, 3, 2))
    """How far into a row's time the pull-up acts."""
    deghost_clocks: "Setting[int]" = Setting((4, 2, 8, 16), _bits(_TIMING, 1, 0), light=less)
    """The blanking between rows, in PWM clocks."""

    def __init__(
        self,
        bus: "I2C | SPI",
        address: int = 0x10,
        *,
        cs: "Pin | None" = None,
        rows: int = 9,
        scan: "str | None" = None,
        current: "float | Sequence[float] | None" = None,
        peak_current_ma: "float | Sequence[float] | None" = None,
        r_iset: "float | None" = None,
        sdb: "Pin | None" = None,
        retries: int = 0,
        max_write: "int | None" = None,
        baudrate: "int | None" = None,
        blank: bool = True,
        **settings: object,
    ) -> None:
        """Start the chip, dark unless `blank` is False. Any setting can be a keyword too.

        `rows=0` gives 48 unscanned channels. `scan="odd"` scans 2, 3 or 4 of SW1, SW3, SW5, SW7.
        """
        if code_of("scan", scan, (None, "odd")):
            sws = 9 + mode_code('rows, with scan="odd",', rows, (4, 3, 2))
            switches = range(0, 2 * int(rows) - 1, 2)
        else:
            sws = mode_code("rows", rows, (9, 8, 7, 6, 5, 4, 3, 2, 1, ..., ..., ..., 0))
            switches = range(rows)
        self._hardware = _Hardware(_connect(bus, address, cs, max_write, baudrate), switches)
        image = bytearray(_REGISTERS.defaults)
        image[_REGISTERS.at(_CONFIGURATION)] = sws << 4
        super().__init__(
            self._hardware, image, settings, current, peak_current_ma, r_iset, sdb, retries, blank
        )

    def read_flags(self, *, scan: bool = False) -> "set[str]":
        """Return which of "open", "short", "over_current" and "over_temperature" are raised.

        With `scan`, the chip first looks for open and shorted LEDs, without saying which.
        """
        from .._core.faults import flag_names, under_test_conditions
        from .._core.recovery import checked_read

        state, hardware, scan = self._state, self._hardware, check_flag("scan", scan)
        # Read first: the scan's low current would hide an over-current.
        flags = checked_read(state, lambda: hardware.read(_FAULT_STATE))[0]
        if scan:
            flags |= state.ask(
                under_test_conditions, state, lambda _: hardware.trigger(0b11 << 6, _FAULT_STATE, 1)
            )[0]
        return flag_names(flags, ("open", "short", "over_current", "over_temperature"))


def _connect(
    bus: "I2C | SPI", address: int, cs: "Pin | None", max_write: "int | None", baud: "int | None"
) -> "Link":
    if hasattr(bus, "writeto"):
        if cs is not None:
            raise ValueError("cs is for SPI, but the bus is I2C")
        if baud is not None:
            raise TypeError("baudrate is for SPI, but the bus is I2C")
        return _Hardware.connect(bus, address, max_write)  # type: ignore[arg-type]
    if not hasattr(bus, "write"):
        raise invalid("the bus of an IS31FL3758", bus, "an I2C or SPI of machine or busio")
    if address != 0x10:
        raise ValueError("address is for I2C; on SPI, pass the chip select as cs=")
    if max_write is not None:
        raise TypeError("max_write is for I2C, but the bus is SPI")
    from .._core.spi import connect

    return connect(bus, cs, baud, 12_000_000)


class _Hardware(AddressedHardware):
    NAME = "IS31FL3758"
    ISET = 603000
    LEAST_R_ISET = 10000
    ADDRESSES = range(0x10, 0x20)
    REGISTERS = _REGISTERS
    CONTROL = _CONFIGURATION
    GCC = _GCCR
    COMMANDS = (_RESET, _PAGE, _PAGE_LOCK, 0x100 | _PAGE, 0x100 | _PAGE_LOCK)
    MODE_BIT = 0x04  # PWMM
    ARMED = _PFS, _OC_SEL

    def __init__(self, link: "Link", switches: range) -> None:
        self.switches = switches  # the rows that are scanned, from 0 for SW1
        width = max(40, 47 - switches[-1]) if switches else 48
        runs = []
        for y, switch in enumerate(switches or (0,)):
            runs.append((CS1[switch], width * y, 40))
            if width > 40:
                runs.append((CS41[switch], width * y + 40, width - 40))
        # On SPI each command names its page. On I2C the page register must be unlocked each time.
        on_i2c = (b"\xe8\xc5", b"\xe7\x00"), (b"\xe8\xc5", b"\xe7\x01")
        turns = ((), ()) if link.address is None else on_i2c
        size = width, len(switches) or 1
        super().__init__(link, Format(8), size, len(switches), IS31FL3758.current, runs, turns)

    def reset(self) -> None:
        self.write(_CONFIGURATION, _RP)
        self.write(_RESET, 0)

    def check(self, image: bytearray, asked: "Collection[str]") -> None:
        pfs = get_field(image, _PFS_CODE)
        if pfs > 5 and (self.height > (4 if pfs == 6 else 2) or not get_field(image, _PWMM)):
            raise ValueError(
                "pwm_frequency would flicker: it needs dither=False, "
                "and at most 4 rows for 550 or 2 rows for 275"
            )

    def duty(self, image: bytearray) -> float:
        if not self.switches:
            return 1
        # Formula 2 in PWM clocks: its 113 us are 64 of them, and its 7.72 us are 4.372.
        lit = 256 if get_field(image, _PWMM) else 64
        gap = IS31FL3758.deghost_clocks.value(image) - 4 + 64 * 7.72 / 113
        return lit / (lit + gap) / self.height

    def test_conditions(self, draft: "Request") -> int:
        chip, image = IS31FL3758, draft.image
        chip.current.put(self, image, 0x10 / 255)
        chip.dither.put(self, image, True)
        chip.pwm_frequency.put(self, image, 8300)  # at which the thresholds are specified
        chip.oscillator_enabled.put(self, image, True)
        chip.deghost.put(self, image, False)
        return 0x80

    def trigger(self, test: int, result: int, count: int) -> bytearray:
        """Start a test through F9h, and return the `count` registers from `result`."""
        from .._core.faults import wait_for_scans

        self.write(_DETECT, 0)  # detection is triggered from 00
        self.write(_DETECT, test)
        wait_for_scans(self.height, 1 / 8300)
        return self.read(result, count)

    def detect(self, image: bytearray, short: bool) -> "list[bytearray]":
        test, rows = (0b10 if short else 0b01) << 6, []
        for switch in self.switches or (0,):
            rows.append(self.trigger(test | switch + 1, _RESULTS, 6))
        return rows
