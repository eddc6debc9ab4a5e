"""IS31FL3751 (datasheet Rev. A): 72 charlieplexed dots on I2C."""

from .base import COMMON_QUIRKS, FIXED_BLANKING
from .breath import Breath, brightness, decode
from .detector import OPEN, SHORT
from .ratings import Ratings
from .registers import CONTROL, DATA, READ, WRITE, RegisterModel
from .support import Noise, field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from .base import Clock
    from .registers import Block

_SCALING = 0x90
_ABME = 0xB4
_CONFIG = 0xC0
_GCC = 0xC1
_FREQUENCY = 0xC2
_PULLS = 0xC3
_TIMES = 0xC4
_LOOP = 0xC6
_TIME_UPDATE = 0xC8
_SPREAD = 0xC9
_RESULTS = 0xCA
_RESET = 0xEF

_DOT_OFF = 0x10
_ABM_EN = 0x08
_EIGHT_BIT = 0x08
_PEN = 0x10
_PULL_VOLTS = (0.8, 1.0, 1.2, 1.4, 1.6, 2.0, 2.4, 2.8)
_ONE_ROW = 0b1000
_ROWS = {0: 9, 1: 8, 2: 7, 3: 6, 4: 5, _ONE_ROW: 1}
# By the listed frequencies: the oscillator labels of the last three codes disagree with them.
_HZ_12_BIT = (1950, 920, 460, 220, 4000, 8000, 460, 220)
_HZ_8_BIT = (31000, 16000, 8000, 4000, 62000, 124000, 8000, 4000)


class Model3751(RegisterModel):
    """The IS31FL3751. Row `y` is the sourcing pin, and its dots are the other pins in order.

    Setting ABM_EN latches the ABME bits and the loop registers; writing C8h latches the times.
    Either restarts the breath.
    """

    name = "IS31FL3751"
    QUIRKS = COMMON_QUIRKS
    TOLERATED_QUIRKS = {"fixed_blanking": FIXED_BLANKING}
    RATINGS = Ratings(8200, 31.71, 50.2)
    _ADDRESSES = range(0x5C, 0x60)
    _SSD_REGISTER = _CONFIG
    _CODES = {
        _CONFIG: (("SWS", 7, 4, _ROWS),),
        _TIMES: (("T2", 3, 0, range(9)),),
        _TIMES + 1: (("T4", 3, 0, range(11)),),
        _LOOP: (("LE", 7, 6, range(2)),),
        _TIME_UPDATE: (("update", 7, 0, (0,)),),
        _RESET: (("reset", 7, 0, (0xAE,)),),
    }

    def __init__(
        self,
        address: int = 0x5C,
        r_iset: float = 13000,
        *,
        clock: "Clock" = None,
        quirks: "Iterable[str]" = (),
    ) -> None:
        super().__init__(address, r_iset, clock, quirks)

    @property
    def breath(self) -> Breath:
        """The latched auto-breath parameters."""
        return decode(self._times, self._loop)

    @property
    def breathing(self) -> set[tuple[int, int]]:
        """The dots that follow auto-breath rather than their PWM registers, awake or not."""
        dots = ((x, y) for y in range(self.height) for x in range(self.width))
        return {(x, y) for x, y in dots if self._breathes(x, y)}

    def scaling(self, x: int, y: int) -> int:
        """A dot's SL code, from 0 (1/16) to 15."""
        self._require_led(x, y)
        return self._values[_SCALING + 4 * y + x // 2] >> 4 * (x & 1) & 0x0F

    def dot_off(self, x: int, y: int) -> bool:
        """Whether a dot's shutdown bit is set."""
        self._require_led(x, y)
        return bool(self._values[16 * y + 2 * x + 1] & _DOT_OFF)

    def state(self) -> dict[str, object]:
        """A comparable snapshot of the settings, scaling, PWM and auto-breath."""
        breathing = self.breathing
        return dict(
            super().state(),
            scaling=self._grid(self.scaling),
            dot_off=self._grid(self.dot_off),
            breathing=breathing,
            breath=self.breath if breathing else None,
        )

    def _settings(self) -> dict[int, int]:
        # The breath registers matter only once latched, and state() reports them in that form.
        settings = super()._settings()
        for index in range(_TIMES, _TIME_UPDATE):
            del settings[index]
        return settings

    def _blocks(self) -> "Iterable[Block]":
        yield (0x00, 0xBC, WRITE | DATA, 0xFF, 0)
        for high_byte in range(0x01, _SCALING, 2):
            yield (high_byte, high_byte, WRITE | DATA, 0x1F, 0)
        yield (_CONFIG, _CONFIG, CONTROL, 0xFF, 0)
        yield (_GCC, _GCC, CONTROL, 0x03, 0)
        yield (_FREQUENCY, _FREQUENCY, CONTROL, 0x8F, 0)
        yield (_PULLS, _PULLS, CONTROL, 0x37, 0)
        yield (_TIMES, _TIMES + 1, CONTROL, 0x7F, 0)
        yield (_LOOP, _LOOP + 1, CONTROL, 0xFF, 0)
        yield (_TIME_UPDATE, _TIME_UPDATE, READ | WRITE, 0xFF, 0)
        yield (_SPREAD, _SPREAD, CONTROL, 0x10, 0)
        yield (_RESULTS, _RESULTS + 8, READ, 0xFF, 0)
        yield (_RESET, _RESET, WRITE, 0xFF, 0)

    def _reset(self) -> None:
        super()._reset()
        self._times = self._loop = bytes(2)
        self._abme = bytes(9)
        self._breath_start = 0

    def _scramble(self, noise: Noise, awake: bool, page: int) -> None:
        super()._scramble(noise, awake, page)
        self._latch_dots_and_loop()
        self._latch_times()

    def _configure(self) -> None:
        self.height = _ROWS.get(self._values[_CONFIG] >> 4, 9)
        self.width = self.height - 1 or 8
        self.switches = [f"SO{y + 1}" for y in range(self.height)]
        frequency = self._values[_FREQUENCY]
        eight_bit = frequency & _EIGHT_BIT
        self.max_level = 255 if eight_bit else 4095
        self.pwm_hz = (_HZ_8_BIT if eight_bit else _HZ_12_BIT)[frequency & 7]
        self._set_scan((460, 469.337, 1950) if self.height > 1 else None, 9.337)

    def _bad_pair(self) -> str | None:
        if self._values[_CONFIG] & _ABM_EN and self._values[_FREQUENCY] & _EIGHT_BIT:
            return "auto-breath needs 12-bit mode"
        return None

    def _check_burst(self, first: int, end: int) -> None:
        for edge in (first, end):
            if edge < _SCALING and edge & 1:
                self.violate(f"a burst splits the dot at {edge - 1:02X}h-{edge:02X}h")

    def _write_next(self, value: int) -> None:
        index = self._pointer
        enabling = _ABME <= index < _ABME + 9 and value & ~self._values[index]
        if enabling and self._values[_CONFIG] & _ABM_EN:
            self.violate(f"the ABME bits of {index:02X}h must be set before ABM_EN")
        super()._write_next(value)

    def _written(self, index: int, old: int, value: int) -> None:
        if index == _RESET and value == 0xAE:
            self._reset()
        elif index == _TIME_UPDATE and not value:
            self._latch_times()
        elif index == _CONFIG:
            if value & ~old & _ABM_EN:
                self._latch_dots_and_loop()
            before, mode = field(old, 2, 1), field(value, 2, 1)
            if mode != before:
                self._detector.clear()
                if not before:
                    kind = OPEN if mode & 1 else SHORT
                    self._detector.start((kind,), range(9), 2 * self._cycle_us)

    def _latch_dots_and_loop(self) -> None:
        self._abme = bytes(self._values[_ABME : _ABME + 9])
        self._loop = bytes(self._values[_LOOP:_TIME_UPDATE])
        self._breath_start = self.clock()

    def _latch_times(self) -> None:
        self._times = bytes(self._values[_TIMES:_LOOP])
        self._breath_start = self.clock()

    def _breath_enabled(self) -> bool:
        return bool(self._values[_CONFIG] & _ABM_EN) and self.max_level == 4095

    def _breathes(self, x: int, y: int) -> bool:
        return self._breath_enabled() and bool(self._abme[y] & self._values[_ABME + y] & 1 << x)

    def _breath_duty(self) -> float:
        elapsed = (self.clock() - self._breath_start) / 1e6
        return int(4095 * brightness(self.breath, elapsed) + 0.5) / 4096

    def _most_duty(self, x: int, y: int) -> float:
        if self._breathes(x, y) and not self.dot_off(x, y):
            return 4095 / 4096
        return self._duty(x, y)

    def _pulls(self, x: int) -> tuple[float | None, float | None]:
        # Every pin is a row and a sink in turn, and one pull serves both.
        pulls = self._values[_PULLS]
        volts = _PULL_VOLTS[pulls & 7] if pulls & _PEN else None
        return volts, volts

    def _drift(self) -> object:
        return (super()._drift(), self._breath_enabled() and self.running and self._breath_duty())

    def _peek(self, index: int) -> int:
        if _RESULTS <= index <= _RESULTS + 8:
            return self._fault_bits(index - _RESULTS)
        return self._values[index]

    def _sink_name(self, x: int, y: int) -> str:
        return f"SO{x + 1 if x < y else x + 2}"

    def _level(self, x: int, y: int) -> int:
        index = 16 * y + 2 * x
        return (self._values[index] | self._values[index + 1] << 8) & self.max_level

    def _duty(self, x: int, y: int) -> float:
        if self.dot_off(x, y):
            return 0.0
        return self._breath_duty() if self._breathes(x, y) else super()._duty(x, y)

    def _peak_ma(self, x: int, y: int) -> float:
        quarters = 4 - (self._values[_GCC] & 3)
        return 260_000 / self.r_iset * quarters / 4 * (self.scaling(x, y) + 1) / 16

    def _testable(self, x: int, y: int) -> bool:
        return self._peak_ma(x, y) >= 1 and self._duty(x, y) > 0.06
