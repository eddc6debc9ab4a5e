"""IS31FL3758: from 48 channels to a 40 x 9 matrix, 8 bits, I2C or SPI. Datasheet Rev. A."""

from ._chip import Deferred, choose
from ._register_chip import RegisterChip
from ._runtime import const, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_PAGE = const(0xE7)
_PAGE_LOCK = const(0xE8)
_CONFIGURATION = const(0xF0)
_GCCR = const(0xF1)
_GCCG = const(0xF2)
_GCCB = const(0xF3)
_PULL_UP = const(0xF5)
_PFS = const(0xF6)
_SPREAD = const(0xF7)
_TIMING = const(0xF8)
_RESET = const(0x1FF)

_RP = const(0x08)
_OC_SEL = const(0x30)

# Figure 16: the register of CS1 in each row, and of CS41 in the rows that can have one.
_CS1 = (0x01, 0x29, 0x51, 0x79, 0xA1, 0x101, 0x129, 0x151, 0x179)
_CS41 = (0xC9, 0xD1, 0xD9, 0xE1, 0xE9, 0x1A1, 0x1A9)


class IS31FL3758(RegisterChip):
    """x is the sink from CS1, and y the row from SW1. Each row up to the eighth takes a sink.

    `rows=0` gives 48 unscanned channels. `scan="odd"` scans 2, 3 or 4 of SW1, SW3, SW5, SW7.
    Further keywords: `sdb`, `current`, `r_iset`, `retries`, any setting, and `max_write`
    on I2C or `baudrate` on SPI.
    """

    _NAME = "IS31FL3758"
    _ADDRESSES = range(0x10, 0x20)
    _CONTROL = _CONFIGURATION
    _GCC = _GCCR
    _COMMANDS = (_RESET, _PAGE, _PAGE_LOCK, 0x100 | _PAGE, 0x100 | _PAGE_LOCK)

    # The page register must be unlocked each time.
    _turns: tuple = ((b"\xe8\xc5", b"\xe7\x00"), (b"\xe8\xc5", b"\xe7\x01"))

    # _is31fl3758_settings.py has the register and the values of each.
    dither = Deferred()
    deghost_period = Deferred()
    precharge = Deferred()
    deghost_strong = Deferred()
    deghost = Deferred()
    sink_pull_up = Deferred()
    over_current_ma = Deferred()
    current_precision = Deferred()
    oscillator_enabled = Deferred()
    spread_spectrum = Deferred()
    spread_range = Deferred()
    deghost_point = Deferred()
    deghost_clocks = Deferred()

    def __init__(
        self,
        bus: "Any",
        address: int = 0x10,
        *,
        cs: "Any" = None,
        rows: int = 9,
        scan: "str | None" = None,
        **options: "Any",
    ) -> None:
        if scan is None:
            sws = choose("rows", rows, (9, 8, 7, 6, 5, 4, 3, 2, 1, ..., ..., ..., 0))
            self._switches = range(rows)
        elif scan == "odd":
            sws = 9 + choose('rows, with scan="odd",', rows, (4, 3, 2))
            self._switches = range(0, 2 * rows - 1, 2)
        else:
            raise load("_core.errors").not_one_of("scan", scan, (None, "odd"))
        if cs is None and hasattr(bus, "writeto"):
            self._connect(bus, address, options)
        else:
            self._bus = load("_bus_spi").for_is31fl3758(bus, address, cs, options)
            self._turns = ((), ())  # each command names its page
            self._skip = 0
            self._gap = 32  # bytes are cheap beside the work of starting a transfer

        self.width = width = max(40, 47 - self._switches[-1]) if rows else 48
        self.height = rows or 1
        runs = []
        for y, switch in enumerate(self._switches or (0,)):
            runs.append((_CS1[switch], width * y, 40))
            if width > 40:
                runs.append((_CS41[switch], width * y + 40, width - 40))
        self._lay_out(runs, 1)
        self._config = {
            _CONFIGURATION: sws << 4,
            _GCCR: 0x3F,
            _GCCG: 0x3F,
            _GCCB: 0x3F,
            _PULL_UP: 0x08,
            _PFS: 0b001,  # 260 kHz, so that even nine rows scan above the audible band
            _SPREAD: 0xA0,
            _TIMING: 0x00,
        }
        super().__init__(8, options)

    def _write(self, register: int, value: "Any") -> None:
        if register == _PFS and value & _OC_SEL:
            super()._write(_PFS, value & ~_OC_SEL)  # a threshold is armed only from 00
        super()._write(register, value)

    def _send_state(self) -> None:
        self._stage[0] = 0  # a restarted controller or a power loss leaves the page unknown
        super()._send_state()

    def _reset_registers(self) -> None:
        self._write(_CONFIGURATION, _RP)
        self._write(_RESET, 0)

    def read_flags(self, *, scan: bool = False) -> "set[str]":
        """Return which of "open", "short", "over_current" and "over_temperature" are raised.

        With `scan`, the chip first looks for open and shorted LEDs, without saying which.
        """
        return load("_diagnostics").read_flags(self, scan)
