"""IS31FL3749: a 24 x 4 matrix, up to 16 bits, SPI or VSB, in cascade. Datasheet Rev. A."""

from ._cascade import Cascade
from ._chip import Deferred, choose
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


class IS31FL3749(Cascade):
    """x is CS0 to CS23, and y the row from PSW0. In a cascade the nearest chip's come first.

    Give `cs` for SPI or `latch` for VSB. `scan` is "paired" with 2 rows, or "PSW0" to "PSW3"
    with 1. `fault` is the pin wired to FAULTB.
    Further keywords: `sdb`, `current`, `r_iset`, `retries`, `baudrate` and any setting.
    """

    _NAME = "IS31FL3749"
    _CONTROL = _FC0

    # _is31fl3749_settings.py has the register and the values of each.
    dither = Deferred()
    oscillator = Deferred()
    di_edge = Deferred()
    do_edge = Deferred()
    do_delay = Deferred()
    random_scan = Deferred()
    sync = Deferred()
    spread_cycle = Deferred()
    spread_spectrum = Deferred()
    thermal_shutdown = Deferred()
    rolloff_current = Deferred()
    rolloff_temperature = Deferred()
    pwm_override = Deferred()
    row_pull_down = Deferred()
    deghost_period = Deferred()
    deghost_clocks = Deferred()
    sink_pull_up = Deferred()
    power_saving = Deferred()
    open_threshold = Deferred()
    short_threshold = Deferred()
    reply_pin = Deferred()
    scaling = Deferred()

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
            raise load("_core.errors").not_one_of("scan", scan, sorted(_SCANS) + [None])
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
        super().__init__(bits, options)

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
