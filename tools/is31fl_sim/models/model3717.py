"""IS31FL3717 (datasheet Rev. B): 8 sinks by up to 8 rows, or 7 by 9, on I2C."""

from .base import COMMON_QUIRKS, FIXED_BLANKING
from .detector import OPEN, SHORT
from .ratings import Ratings
from .registers import CONTROL, DATA, HOLLOW, READ, SETTING, WRITE, RegisterModel
from .support import field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from .base import Clock
    from .registers import Block

_CONFIG = 0xA0
_GCC = 0xA1
_FREQUENCY = 0xA2
_PULLS = 0xA4
_DETECT = 0xB0
_RESULT = 0xB1
_RESET = 0xEF

_PMS = 0x08
_ALL_ON = 0b1000
_FAST = 0b1001
# In 8-bit mode the fast code's 16 MHz oscillator can only double the 8 MHz one's 32 kHz.
_PWM_HZ = {1: 32000, 2: 8000, 3: 2000, 4: 1000, 5: 500, 6: 250, 7: 125, _FAST: 64000}
_SDB_QUIET_US = 10
_DGEN = 0x08
_PULL_VOLTS = (None, 2.8, 2.4, 2.0, 1.6, 1.2, 0.8, 0.0)


class Model3717(RegisterModel):
    """The IS31FL3717. With all switches on (SWS=1000) it shows SW1's registers on 8 sinks."""

    name = "IS31FL3717"
    QUIRKS = dict(
        COMMON_QUIRKS,
        a4_default_a2="A4h powers on as A2h (Table 7), not 33h (Table 2).",
        pwm_from_01="The PWM map is 01h-47h; 48h-56h keep nothing and read as zero.",
    )
    TOLERATED_QUIRKS = {"fixed_blanking": FIXED_BLANKING}
    RATINGS = Ratings(10000, 35, 40.7)
    SDB_RESETS_INTERFACE = True
    _ADDRESSES = range(0x34, 0x38)
    _SSD_REGISTER = _CONFIG
    _CODES = {
        _FREQUENCY: (("PWMF", 3, 0, _PWM_HZ),),
        _DETECT: (("SWC", 3, 0, range(10)),),
        _RESET: (("reset", 7, 0, (0xAE,)),),
    }

    _last_stop: int | None

    def __init__(
        self,
        address: int = 0x34,
        r_iset: float = 10000,
        *,
        clock: "Clock" = None,
        quirks: "Iterable[str]" = (),
    ) -> None:
        self.max_level = 255
        super().__init__(address, r_iset, clock, quirks)

    def i2c_start(self, read: bool) -> bool:
        """Take a start. Even one that is not acknowledged must keep clear of SDB's edge."""
        self._last_stop = self.clock()
        return super().i2c_start(read)

    def i2c_stop(self) -> None:
        """End the transfer."""
        self._last_stop = self.clock()
        super().i2c_stop()

    def _blocks(self) -> "Iterable[Block]":
        return (
            (0x10, 0x56, READ | WRITE | HOLLOW, 0xFF, 0),
            (self._pwm, self._pwm + 70, READ | WRITE | DATA, 0xFF, 0),
            (_CONFIG, _CONFIG, CONTROL, 0xF9, 0x10),
            (_GCC, _GCC, CONTROL, 0x7F, 0),
            (_FREQUENCY, _FREQUENCY, CONTROL, 0x0F, 0x01),
            (_PULLS, _PULLS, CONTROL, 0xFF, 0xA2 if "a4_default_a2" in self.quirks else 0x33),
            (_DETECT, _DETECT, WRITE | SETTING, 0x6F, 0),
            (_RESULT, _RESULT, READ, 0xFF, 0),
            (_RESET, _RESET, WRITE, 0xFF, 0),
        )

    def _cold_start(self) -> None:
        self._pwm = 0x01 if "pwm_from_01" in self.quirks else 0x10
        self._last_stop = None
        super()._cold_start()

    def _sdb_rose(self) -> None:
        super()._sdb_rose()
        self._keep_quiet(_SDB_QUIET_US, "SDB's rising edge")
        if self._last_stop is not None and self.clock() - self._last_stop < _SDB_QUIET_US:
            self.violate(f"I2C within {_SDB_QUIET_US} us before SDB's rising edge")

    def _configure(self) -> None:
        config = self._values[_CONFIG]
        sws = config >> 4
        self.height = 9 - sws if sws <= _ALL_ON else 9
        self.width = 7 if self.height == 9 else 8
        self.switches = [f"SW{y + 1}" for y in range(self.height)]
        self.pwm_hz = _PWM_HZ.get(self._values[_FREQUENCY] & 0x0F, 32000)
        timing = (32, 32.82, 32000)
        if config & _PMS:
            self.pwm_hz *= 4
            timing = (4, 4.35, 256000)
        self._set_scan(None if sws == _ALL_ON else timing, timing[1] - timing[0])

    def _refusal(self, index: int, value: int) -> str | None:
        if index == _PULLS and value & 0x77 == 0x77:
            return "CSPUL=111 with SWPDL=111 reverse-biases the LEDs and can destroy them"
        if index == _DETECT and value & 0x60 and not value & 0x0F:
            return "detection needs a row, but SWC=0000 in B0h"
        return super()._refusal(index, value)

    def _bad_pair(self) -> str | None:
        if self._values[_CONFIG] & _PMS and self._values[_FREQUENCY] & 0x0F != _FAST:
            return "6+2-bit mode needs PWMF=1001"
        return None

    def _written(self, index: int, old: int, value: int) -> None:
        if index == _RESET and value == 0xAE:
            self._reset()
        elif index == _DETECT and value != old:
            self._detector.clear()
            if field(value, 6, 5) and not field(old, 6, 5):
                kind = OPEN if value & 0x20 else SHORT
                self._detector.start((kind,), ((value & 0x0F) - 1,), 2 * self._cycle_us)

    def _peek(self, index: int) -> int:
        return self._fault_bits() if index == _RESULT else self._values[index]

    def _level(self, x: int, y: int) -> int:
        return self._values[self._pwm + 8 * y + x]

    def _peak_ma(self, x: int, y: int) -> float:
        return 350_000 / self.r_iset * (self._values[_GCC] & 0x7F) / 128

    def _pulls(self, x: int) -> tuple[float | None, float | None]:
        pulls = self._values[_PULLS]
        if not pulls & _DGEN:
            return None, None
        return _PULL_VOLTS[field(pulls, 2, 0)], _PULL_VOLTS[field(pulls, 6, 4)]

    def _testable(self, x: int, y: int) -> bool:
        return (
            self._values[_GCC] >= 0x0F
            and not self._values[_PULLS]
            and self._level(x, y) > 0
            and self._peak_ma(x, y) >= 0.1
        )
