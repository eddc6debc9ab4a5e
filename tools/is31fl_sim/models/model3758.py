"""IS31FL3758 (datasheet Rev. A): 48 channels, or up to 40 by 9, on I2C or SPI."""

from .base import COMMON_QUIRKS
from .detector import OPEN, SHORT
from .ratings import Ratings
from .registers import (
    CONTROL,
    DATA,
    HOLLOW,
    IDLE,
    PAGE_SIZE,
    POINTER,
    READ,
    READING,
    WRITE,
    WRITING,
    RegisterModel,
)
from .support import Noise, field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from .base import Clock
    from .registers import Block

_PAGE = 0xE7
_LOCK = 0xE8
_FLAGS = 0xEF
_CONFIG = 0xF0
_GCC = 0xF1
_PULLS = 0xF5
_FREQUENCY = 0xF6
_SPREAD = 0xF7
_TIMING = 0xF8
_DETECT = 0xF9
_RESULTS = 0xFA
_RESET = 0x1FF

_KEY = 0xC5
_RP = 0x08
_EIGHT_BIT = 0x04
_OSC_EN = 0x20
_OC_ON = 0x20
_NO_SCAN = 0b1100
_FLAG_SCAN = 0b11
_COMMAND = READING + 1  # an SPI transfer's first byte

# The switches, from 0, that each SWS code scans. Without scanning, SW1's registers apply.
_SCANS = [tuple(range(9 - sws)) for sws in range(9)] + [(0, 2, 4, 6), (0, 2, 4), (0, 2), (0,)]
# Where each switch's CS1 lies, and its CS41 (Figure 16).
_ROW_STARTS = (0x01, 0x29, 0x51, 0x79, 0xA1, 0x101, 0x129, 0x151, 0x179)
_EXTRA_STARTS = (0xC9, 0xD1, 0xD9, 0xE1, 0xE9, 0x1A1, 0x1A9)
_PACKED_EXTRA_STARTS = (0xC9, 0xD1, 0xD7, 0xDC, 0xE0, 0x1A1, 0x1A3)
# By PFS code: (6+2-bit, 8-bit).
_PWM_HZ = {
    1: (260000, 70000),
    2: (66000, 17600),
    3: (16600, 4400),
    4: (8300, 2200),
    5: (4100, 1100),
    6: (2100, 550),
    7: (1000, 275),
}
_SLOW_ROW_LIMITS = {6: 4, 7: 2}
_DEGHOST_CLOCKS = (4, 2, 8, 16)
# At PFS=100 a row of 64 clocks is lit for 113 us, and DEGT's 4 clocks leave a gap of 7.72 us.
_CLOCK_US = 113 / 64
_DEFAULT_GAP_US = 7.72
_DEN = 0x10
_ROW_PULL_VOLTS = 2.2  # Note 10's diodes


class Model3758(RegisterModel):
    """The IS31FL3758. `page` is the I2C page. It is not `running` while OSC_EN is 0.

    In EFh, OTF follows the temperature, OCF holds until OC_SEL changes, and LOF and LSF hold
    until F9h changes.

    `row_pull_down` says whether the board has Note 10's pull-down on each row. The datasheet
    vouches for it only at the power-on frequency, so here it cures ghosts only while the gap
    between rows is at least as long as it is then.
    """

    name = "IS31FL3758"
    max_hz = 12_000_000
    QUIRKS = dict(
        COMMON_QUIRKS,
        f7_default_a0="F7h powers on as A0h (Table 14), not 20h (Table 5).",
        reset_to_page_0="A reset also returns the chip to page 0.",
        extra_sinks_elsewhere="CS41 upward are packed without gaps; the rest reads as zero.",
    )
    TOLERATED_QUIRKS = {"sdb_to_page_0": "SDB's rising edge also returns the chip to page 0."}
    RATINGS = Ratings(10000, 60.3, 32.6)
    SDB_RESETS_INTERFACE = True
    _ADDRESSES = range(0x10, 0x20)
    _SSD_REGISTER = _CONFIG
    _THERMAL_LIMITS = (160, 135)
    _CODES = {
        _CONFIG: (("SWS", 7, 4, range(len(_SCANS))),),
        _FREQUENCY: (("PFS", 2, 0, _PWM_HZ),),
        _SPREAD: (("SSP_RNG", 1, 0, range(3)),),
        _DETECT: (("SW", 3, 0, range(10)),),
        _RESET: (("reset", 7, 0, (0,)),),
    }

    def __init__(
        self,
        address: int = 0x10,
        r_iset: float = 10000,
        *,
        clock: "Clock" = None,
        quirks: "Iterable[str]" = (),
    ) -> None:
        self.max_level = 255
        self.row_pull_down = True
        self._over_current = False
        self._selected = False
        super().__init__(address, r_iset, clock, quirks)

    @property
    def over_current(self) -> bool:
        """Whether a sink draws more than the OC_SEL threshold."""
        return self._over_current

    @over_current.setter
    def over_current(self, present: bool) -> None:
        self._settle()
        self._over_current = present

    def select(self, level: int) -> None:
        """Drive the CS pin, which is active low."""
        if self._selected != bool(level):
            return
        self._selected = not level
        if level:
            self._end_transfer()
        elif self.answering:
            self._settle()
            self._phase = _COMMAND

    def spi_byte(self, mosi: int) -> int | None:
        """Exchange a byte. Returns None while MISO is not driven."""
        phase = self._phase
        if phase == WRITING:
            self._write_next(mosi)
            if self._watching:
                self._sample()
        elif phase == READING:
            return self._read_next()
        elif phase == POINTER:
            self._point(mosi)
            self._phase = self._spi_direction
        elif phase == _COMMAND:
            self._phase = IDLE
            if mosi & 0x7E != 0x10:
                self.violate(f"unknown SPI command {mosi:02X}h")
            else:
                self._base = (mosi & 1) * PAGE_SIZE
                self._spi_direction: int = READING if mosi & 0x80 else WRITING
                self._phase = POINTER
        return None

    def _blocks(self) -> "Iterable[Block]":
        pwm = READ | WRITE | DATA
        yield (0x01, 0xEC, pwm, 0xFF, 0)
        yield (0x101, 0x1B1, pwm, 0xFF, 0)
        if "extra_sinks_elsewhere" in self.quirks:
            yield (0xE3, 0xEC, READ | WRITE | HOLLOW, 0xFF, 0)
            yield (0x1A4, 0x1B1, READ | WRITE | HOLLOW, 0xFF, 0)
        for base in (0, PAGE_SIZE):
            yield (base + _PAGE, base + _LOCK, WRITE, 0xFF, 0)
        yield (_FLAGS, _FLAGS, READ, 0x0F, 0)
        yield (_CONFIG, _GCC + 2, CONTROL, 0xFF, 0)
        yield (_PULLS, _PULLS, CONTROL, 0xFF, 0x08)
        yield (_FREQUENCY, _FREQUENCY, CONTROL, 0xB7, 0x04)
        yield (_SPREAD, _SPREAD, CONTROL, 0xB3, 0xA0 if "f7_default_a0" in self.quirks else 0x20)
        yield (_TIMING, _TIMING, CONTROL, 0x0F, 0)
        yield (_DETECT, _DETECT, CONTROL, 0xCF, 0)
        yield (_RESULTS, 0xFF, READ, 0xFF, 0)
        yield (_RESET, _RESET, WRITE, 0xFF, 0)

    def _settings(self) -> dict[int, int]:
        settings = super()._settings()
        settings[_CONFIG] &= ~_RP  # a lock, not a setting
        return settings

    def _reset(self) -> None:
        packed = "extra_sinks_elsewhere" in self.quirks
        self._extra_starts = _PACKED_EXTRA_STARTS if packed else _EXTRA_STARTS
        self._unlocked = self._oc_armed = self._oc_flag = False
        super()._reset()

    def _scramble(self, noise: Noise, awake: bool, page: int) -> None:
        if page not in (0, 1):
            raise ValueError("page must be 0 or 1")
        super()._scramble(noise, awake, page)
        if awake:
            self._values[_SPREAD] |= _OSC_EN
        self.page = page
        self._unlocked = noise.byte() < 128
        self._oc_armed = bool(self._values[_FREQUENCY] & _OC_ON)

    def _configure(self) -> None:
        config = self._values[_CONFIG]
        scanning = config >> 4 < _NO_SCAN
        self._rows = _SCANS[min(config >> 4, _NO_SCAN)]
        self.height = len(self._rows)
        # SWn takes the pin of CS(49-n), but SW9 has a pin of its own.
        self.width = max(47 - self._rows[-1], 40) if scanning else 48
        self.switches = [f"SW{row + 1}" for row in self._rows] if scanning else []
        mode = 1 if config & _EIGHT_BIT else 0
        self.pwm_hz = _PWM_HZ[self._values[_FREQUENCY] & 7 or 4][mode]
        lit_us = (64, 256)[mode] * _CLOCK_US
        gap_us = _DEFAULT_GAP_US + (_DEGHOST_CLOCKS[self._values[_TIMING] & 3] - 4) * _CLOCK_US
        at_hz = _PWM_HZ[4][mode]
        self._gap_us = gap_us * (at_hz / self.pwm_hz)
        self._set_scan((lit_us, lit_us + gap_us, at_hz) if scanning else None)

    def _sdb_rose(self) -> None:
        super()._sdb_rose()
        if "sdb_to_page_0" in self.quirks:
            self.page = 0
            self._unlocked = False

    def _refusal(self, index: int, value: int) -> str | None:
        if index == _DETECT and value >> 6 in (1, 2) and not value & 0x0F:
            return "detection needs a row, but SW=0000 in F9h"
        return super()._refusal(index, value)

    def _bad_pair(self) -> str | None:
        pfs = self._values[_FREQUENCY] & 7
        if pfs not in _SLOW_ROW_LIMITS:
            return None
        if not self._values[_CONFIG] & _EIGHT_BIT:
            return f"PFS={pfs:03b} is not allowed in 6+2-bit mode"
        if self.height > _SLOW_ROW_LIMITS[pfs]:
            return f"PFS={pfs:03b} is not allowed with more than {_SLOW_ROW_LIMITS[pfs]} rows"
        return None

    def _write(self, index: int, value: int) -> None:
        if index % PAGE_SIZE in (_PAGE, _LOCK):
            self._write_paging(index % PAGE_SIZE, value)
        elif index == _RESET and not self._values[_CONFIG] & _RP:
            self.violate("the reset register is locked: set RP in F0h first")
        else:
            super()._write(index, value)

    def _write_paging(self, address: int, value: int) -> None:
        if self._first < address:
            self.violate(f"a burst from {self._first:02X}h runs into {address:02X}h")
        if self._selected:
            self.violate(f"{address:02X}h is for I2C only")
        elif address == _LOCK:
            self._unlocked = value == _KEY
            if value not in (0, _KEY):
                self.violate(f"{value:02X}h is not the key for E8h")
        elif not self._unlocked:
            self.violate("the page register is locked: write C5h to E8h first")
        else:
            self._unlocked = False
            if value > 1:
                self.violate(f"page {value} is not allowed in E7h")
            else:
                self.page = value

    def _written(self, index: int, old: int, value: int) -> None:
        if index == _RESET and not value:
            self._reset()
            if "reset_to_page_0" in self.quirks:
                self.page = 0
        elif index == _FREQUENCY and field(value ^ old, 5, 4):
            self._oc_armed = bool(value & _OC_ON) and not field(old, 5, 4)
            self._oc_flag = False
        elif index == _DETECT and value != old:
            self._detector.clear()
            if value >> 6 and not old:
                self._start_test(value >> 6, (value & 0x0F) - 1)

    def _start_test(self, mode: int, switch: int) -> None:
        wait_us = 2 * self._cycle_us
        if mode == _FLAG_SCAN:
            self._detector.start((OPEN, SHORT), range(9), wait_us)
        elif switch in self._rows:
            kind = OPEN if mode == 1 else SHORT
            self._detector.start((kind,), (self._rows.index(switch),), wait_us)

    def _settle(self) -> None:
        super()._settle()
        if self._over_current and self._oc_armed and self.running:
            self._oc_flag = True

    def _stalled(self) -> bool:
        return self._hot or not self._values[_SPREAD] & _OSC_EN

    def _peek(self, index: int) -> int:
        if index == _FLAGS:
            found = self._detector.found
            overheated = self._hot and self._awake()
            return overheated << 3 | self._oc_flag << 2 | found(SHORT) << 1 | int(found(OPEN))
        if _RESULTS <= index <= 0xFF and self._values[_DETECT] >> 6 != _FLAG_SCAN:
            return self._fault_bits() >> 8 * (index - _RESULTS) & 0xFF
        if index % PAGE_SIZE == _PAGE:
            return self.page
        if index % PAGE_SIZE == _LOCK:
            return _KEY if self._unlocked else 0
        return self._values[index]

    def _level(self, x: int, y: int) -> int:
        row = self._rows[y]
        return self._values[_ROW_STARTS[row] + x if x < 40 else self._extra_starts[row] + x - 40]

    def _peak_ma(self, x: int, y: int) -> float:
        return 603_000 / self.r_iset * self._values[_GCC + x % 3] / 255

    def _pulls(self, x: int) -> tuple[float | None, float | None]:
        row = _ROW_PULL_VOLTS if self.row_pull_down and self._gap_us >= _DEFAULT_GAP_US else None
        code = self._values[_PULLS] & 0x0F
        if not code or not self._values[_PULLS] & _DEN:
            return row, None
        return row, 0.0 if code == 15 else 3.4 - 0.2 * code

    def _testable(self, x: int, y: int) -> bool:
        return (
            self._values[_GCC + x % 3] == 0x10
            and self._level(x, y) > 0x7F
            and self._peak_ma(x, y) >= 0.1
        )
