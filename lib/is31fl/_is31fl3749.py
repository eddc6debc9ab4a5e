"""IS31FL3749: a 24 x 4 matrix, up to 16 bits, SPI or VSB, in cascade. Datasheet Rev. A."""

from ._cascade import Cascade
from ._chip import OFF_ON, Setting, choose
from ._per_led import LedSetting
from ._runtime import const, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FLAG_CLEAR = const(0x02)
_RESET = const(0x0E)
_FC0 = const(0x20)
_FC1 = const(0x22)
_SL = const(0x40)  # and 2 more for each row
_SYNC = const(-1)  # the MS field of FC1, which differs from chip to chip

_SINKS = const(24)

# PSWS and the rows that it scans, by `scan`.
_SCANS = {
    "paired": (0b011, (0, 1)),
    "PSW0": (0b100, (0,)),
    "PSW1": (0b101, (1,)),
    "PSW2": (0b110, (2,)),
    "PSW3": (0b111, (3,)),
}
_OSCILLATORS = (
    16_000_000,
    32_000_000,
    8_000_000,
    250_000,
    12_000_000,
    24_000_000,
    6_000_000,
    190_000,
)
# Table 7, by PWMM and then by OSC. A dithered mode is named by the top of its range.
_FREQUENCIES = (
    (..., 488, ..., ..., ..., 366),
    (..., 125000, ..., ..., ..., 93700),
    (62500, 125000, 31200, ..., 46800, 93700, 23400),
    (62500, 125000, 31200, 970, 46800, 93700, 23400, 740),
)
# Which depth the chip is in decides what `dither` can be. By PWMM.
_DITHERS = (OFF_ON, OFF_ON, (..., ..., True), (..., ..., ..., False))
_PULL_UPS = (None, 10.8, 10.1, 9.4, 8.7, 8.0, 7.3, 6.6, 5.9, 5.2, 4.5, 3.8, 3.1, 2.4, 1.7, 1.0)


def _pwmm(config: "dict[int, Any]") -> int:
    return config[_FC0][5] >> 1 & 3


def _scaling_field(chip: "IS31FL3749", index: int) -> tuple:
    y, x = divmod(index, _SINKS)
    position, row = divmod(y, len(chip._switches))
    low = 8 * (_SINKS * position + x)
    return _SL + 2 * chip._switches[row], low + 7, low


def _sync_fields(chip: "IS31FL3749") -> list:
    return [(_SYNC, 8 * position + 1, 8 * position) for position in range(chip.chips)]


class IS31FL3749(Cascade):
    """x is CS0 to CS23, and y the row from PSW0. In a cascade the nearest chip's come first.

    Give `cs` for SPI or `latch` for VSB. `scan` is "paired" with 2 rows, or "PSW0" to "PSW3"
    with 1. `fault` is the pin wired to FAULTB.
    Further keywords: `sdb`, `current`, `r_iset`, `retries`, `baudrate` and any setting.
    """

    _NAME = "IS31FL3749"
    _CONTROL = _FC0
    _ISET = 60000

    dither = Setting(lambda config: _DITHERS[_pwmm(config)], (_FC0, 2, 1))
    oscillator = Setting(_OSCILLATORS, (_FC0, 5, 3))
    pwm_frequency = Setting(lambda config: _FREQUENCIES[_pwmm(config)], (_FC0, 5, 3))
    current = Setting(range(256), (_FC0, 16, 9), (_FC0, 24, 17), (_FC0, 32, 25), full=256)
    phase_delay = Setting(OFF_ON, (_FC0, 33, 33))
    di_edge = Setting(("rising", "falling"), (_FC0, 34, 34))
    do_edge = Setting(("falling", "rising"), (_FC0, 35, 35))
    do_delay = Setting((0, 2e-9, 1e-9, 3e-9), (_FC0, 37, 36))
    random_scan = Setting(OFF_ON, (_FC0, 38, 38))

    sync = Setting((None, ..., "slave", "master"), _sync_fields)
    spread_cycle = Setting((1980e-6, 1200e-6), (_FC1, 3, 2))
    spread_spectrum = Setting(OFF_ON, (_FC1, 6, 6))
    thermal_shutdown = Setting(OFF_ON, (_FC1, 7, 7))
    rolloff_current = Setting((1.0, 0.75, 0.55, 0.3), (_FC1, 9, 8))
    rolloff_temperature = Setting((140, 120, 100, 90), (_FC1, 11, 10))
    pwm_override = Setting((None, ..., "off", "on"), (_FC1, 13, 12))
    row_pull_down = Setting((None, 0, 1.4, 2.1, 2.8, 3.5, 4.2, 5.6), (_FC1, 16, 14))
    deghost_period = Setting(("off", "blanking"), (_FC1, 17, 17))
    deghost_clocks = Setting((5, 12, 30), (_FC1, 19, 18))
    sink_pull_up = Setting(_PULL_UPS, (_FC1, 23, 20), (_FC1, 27, 24))
    power_saving = Setting(OFF_ON, (_FC1, 28, 28))
    open_threshold = Setting((0.15, 0.2, 0.25, 0.1), (_FC1, 30, 29))
    short_threshold = Setting((0.925, 0.943, 0.962, 0.907), (_FC1, 32, 31))
    reply_pin = Setting(("DI", "DO"), (_FC1, 47, 47))

    scaling = LedSetting(range(256), _scaling_field, full=256)

    def __init__(
        self,
        spi: "Any",
        cs: "Any" = None,
        *,
        latch: "Any" = None,
        rows: int = 4,
        bits: int = 8,
        chips: int = 1,
        scan: "str | None" = None,
        fault: "Any" = None,
        baudrate: "int | None" = None,
        **options: "Any",
    ) -> None:
        pwmm = choose("bits", bits, (..., 16, 12, 8))
        if scan is None:
            psws = choose("rows", rows, (4, 3, 2, ..., 1))
            switches = tuple(range(rows))
        elif scan in tuple(_SCANS):
            psws, switches = _SCANS[scan]
            choose("rows, with scan=%r," % scan, rows, (len(switches),))
        else:
            raise load("_errors").not_one_of("scan", scan, sorted(_SCANS) + [None])
        if cs is not None and latch is not None:
            raise ValueError("give cs for SPI or latch for VSB, not both")
        self._lay_out(chips, switches, bits)
        self._fault = None if fault is None else load("_pins").pulled_up_input("fault", fault)
        vsb = latch is not None
        self._bus = load("_bus_spi").SPI(spi, latch if vsb else cs, baudrate, 33_000_000, vsb)

        # As at power-on, but for a quarter of the current, roll-off to 55% from 140 C, and
        # 32 MHz, which suits every depth and scans four rows above the audible band.
        low_bits = psws << 6 | 0b001 << 3 | pwmm << 1
        self._config = {
            _FC0: bytearray((0x00, 0x3A, 0x80, 0x80, 0x80 | low_bits >> 8, low_bits & 0xFF)),
            _FC1: bytearray((0x80, 0x00, 0x00, 0x00, 0x02, 0x80)),
            _SYNC: bytearray(chips),
        }
        for switch in switches:
            self._config[_SL + 2 * switch] = bytearray(b"\xff" * (_SINKS * chips))
        super().__init__(bits, **options)

    def _check(self, config: "dict[int, Any]", asked: dict) -> None:
        if "oscillator" in asked and "pwm_frequency" in asked:
            raise ValueError("give oscillator or pwm_frequency, not both: they are one field")
        allowed = _FREQUENCIES[_pwmm(config)]
        osc = config[_FC0][5] >> 3 & 7
        if osc >= len(allowed) or allowed[osc] is ...:
            needs = "24 or 32 MHz" if self._bits == 16 else "6 MHz or more"
            raise ValueError("oscillator must be %s with bits=%d" % (needs, self._bits))
        if list(config[_SYNC]).count(0b11) > 1:
            raise ValueError('sync allows one "master": give a value for each chip, nearest first')

    def _duty(self) -> float:
        return (4.095 / 4.0963 if _pwmm(self._config) == 0 else 16.5 / 17.6) / len(self._switches)

    def _finish(self, command: int, packet: bytearray, end: int, position: int) -> None:
        """Add what is not stored in FC0 and FC1 to one chip's data, which stops at `end`."""
        if command == _FC0 and not self._enabled:
            packet[end - 1] |= 1  # SSD
        elif command == _FC1:
            packet[end - 1] = packet[end - 1] & 0xFC | self._config[_SYNC][-1 - position]
            if not self._enabled:
                # De-ghost must be off in shutdown: bits 16:14 and 27:20.
                packet[end - 2] &= 0x3F
                packet[end - 3] &= 0x0E
                packet[end - 4] &= 0xF0

    def _silence(self) -> None:
        # Reset needs the chip running, and with no current it runs dark.
        self._write(_FC0, b"\x00\x3a\x00\x00\x00\x0e")

    def _reset_registers(self) -> None:
        self._write(_RESET, b"")

    def _send_config(self) -> None:
        # FC1 may turn de-ghost on, so it goes to a running chip only.
        first, second = _FC0, _FC1
        if not self._enabled:
            first, second = second, first
        self._write(first, self._config[first])
        self._write(second, self._config[second])
        for command in self._config:
            if self._enabled and command >= 0 and command != _FC0 and command != _FC1:
                self._write(command, self._config[command])

    def read_flags(self, chip: "int | None" = None) -> "set[str]":
        """Return the raised fault flags of one chip in the cascade, or of all together.

        They are "open", "short", "thermal_shutdown", "iset_short" and "over_current", which
        comes with "over_current_psw0" to "over_current_psw3" to say where.
        """
        return load("_diagnostics").read_flags(self, chip)

    def clear_flags(self) -> None:
        """Clear the fault flags, and so release FAULTB."""
        if not self._enabled:
            raise ValueError("flags can be cleared only while enabled is True")
        self._transact(lambda chip: chip._write(_FLAG_CLEAR, b""))

    @property
    def faulted(self) -> bool:
        """Whether a chip is pulling FAULTB low. Needs `fault`, and uses no bus."""
        if self._fault is None:
            raise ValueError("faulted needs fault=, the pin that is wired to FAULTB")
        return not self._fault()
