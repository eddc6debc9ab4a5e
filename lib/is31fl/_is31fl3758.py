"""IS31FL3758: from 48 channels to a 40 x 9 matrix, 8 bits, I2C or SPI. Datasheet Rev. A."""

from ._chip import OFF_ON, Setting, choose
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
_PWMM = const(0x04)
_OC_SEL = const(0x30)

# By PWMM and then by PFS.
_FREQUENCIES = (
    (..., 260000, 66000, 16600, 8300, 4100),
    (..., 70000, 17600, 4400, 2200, 1100, 550, 275),
)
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
    _MODE_BIT = _PWMM
    _GCC = _GCCR
    _COMMANDS = (_RESET, _PAGE, _PAGE_LOCK, 0x100 | _PAGE, 0x100 | _PAGE_LOCK)
    _PAGES = 2
    _ISET = 603000

    current = Setting(range(256), (_GCCR, 7, 0), (_GCCG, 7, 0), (_GCCB, 7, 0), full=255)
    dither = Setting((True, False), (_CONFIGURATION, 2, 2))
    deghost_period = Setting(("blanking", "off"), (_CONFIGURATION, 1, 1))
    precharge = Setting((0, 20e-9, 40e-9, 80e-9), (_PULL_UP, 7, 6))
    deghost_strong = Setting(OFF_ON, (_PULL_UP, 5, 5))
    deghost = Setting(OFF_ON, (_PULL_UP, 4, 4))
    sink_pull_up = Setting(
        (None, 3.2, 3, 2.8, 2.6, 2.4, 2.2, 2, 1.8, 1.6, 1.4, 1.2, 1, 0.8, 0.6, 0), (_PULL_UP, 3, 0)
    )
    phase_delay = Setting(OFF_ON, (_PFS, 7, 7))
    over_current_ma = Setting((None, ..., 90, 120), (_PFS, 5, 4))
    pwm_frequency = Setting(
        lambda config: _FREQUENCIES[config[_CONFIGURATION] >> 2 & 1], (_PFS, 2, 0)
    )
    current_precision = Setting(OFF_ON, (_SPREAD, 7, 7))
    oscillator_enabled = Setting(OFF_ON, (_SPREAD, 5, 5))
    spread_spectrum = Setting(OFF_ON, (_SPREAD, 4, 4))
    spread_range = Setting((5, 15, 20), (_SPREAD, 1, 0))
    deghost_point = Setting((0.75, 0.5, ..., 1), (_TIMING, 3, 2))
    deghost_clocks = Setting((4, 2, 8, 16), (_TIMING, 1, 0))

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
            raise load("_errors").not_one_of("scan", scan, (None, "odd"))
        if cs is None and hasattr(bus, "writeto"):
            self._connect(bus, address, options)
        else:
            self._bus = load("_bus_spi").for_is31fl3758(bus, address, cs, options)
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
        super().__init__(8, **options)

    def _check(self, config: "dict[int, Any]", asked: dict) -> None:
        pfs = config[_PFS] & 7
        if pfs > 5 and (self.height > (4 if pfs == 6 else 2) or not config[_CONFIGURATION] & _PWMM):
            raise ValueError(
                "pwm_frequency would flicker: it needs dither=False, "
                "and at most 4 rows for 550 or 2 rows for 275"
            )

    def _duty(self) -> float:
        return 113 / 120.72 / self.height if self._switches else 1

    def _turn_to(self, page: int) -> None:
        if self._skip:
            self._page = -1  # unknown, should either write fail
            self._bus.write(b"\xe8\xc5")
            self._bus.write(b"\xe7\x01" if page else b"\xe7\x00")
        self._stage[0] = 0x10 | page  # on SPI each command names its page
        self._page = page

    def _write(self, register: int, value: "Any") -> None:
        if register == _PFS and value & _OC_SEL:
            super()._write(_PFS, value & ~_OC_SEL)  # a threshold is armed only from 00
        super()._write(register, value)

    def _send_state(self) -> None:
        self._page = -1  # a restarted controller or a power loss leaves it unknown
        super()._send_state()

    def _reset_registers(self) -> None:
        self._write(_CONFIGURATION, _RP)
        self._write(_RESET, 0)

    def read_flags(self, *, scan: bool = False) -> "set[str]":
        """Return which of "open", "short", "over_current" and "over_temperature" are raised.

        With `scan`, the chip first looks for open and shorted LEDs, without saying which.
        """
        return load("_diagnostics").read_flags(self, scan)
