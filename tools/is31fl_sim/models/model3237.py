"""IS31FL3237 (datasheet Rev. C): 36 channels on I2C."""

from .base import COMMON_QUIRKS
from .detector import OPEN, SHORT
from .ratings import Ratings
from .registers import CONTROL, DATA, READ, WRITE, RegisterModel
from .support import Noise, field, past_roll_off, roll_off

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from .base import Clock
    from .registers import Block

_CONFIG = 0x00
_PWM = 0x01
_UPDATE = 0x49
_SCALING = 0x4A
_GCC = 0x6E
_PHASE = 0x70
_DETECT = 0x71
_RESULTS = 0x72
_THERMAL = 0x77
_SPREAD = 0x78
_RESET = 0x7F

_T_FLAG = 0x10
_OSC_HZ = (16e6, 8e6, 1e6, 500e3, 250e3, 125e3, 62.5e3, 31.25e3)
_STEPS = (256, 1024, 4096, 65536)
_LOWEST_HZ = 122  # Table 4 marks every slower cell NA


def _pwm_hz(config: int) -> float:
    return _OSC_HZ[field(config, 6, 4)] / _STEPS[field(config, 2, 1)]


class Model3237(RegisterModel):
    """The IS31FL3237: one row of 36 outputs. It ignores reset and update while shut down."""

    name = "IS31FL3237"
    QUIRKS = dict(
        COMMON_QUIRKS,
        reset_while_shut_down="The reset command also works while the chip is shut down.",
        update_while_shut_down="The update command also works while the chip is shut down.",
    )
    RATINGS = Ratings(2000, 38.25, 32.6)
    SDB_RESETS_INTERFACE = True
    _ADDRESSES = range(0x34, 0x38)
    _SSD_REGISTER = _CONFIG
    _THERMAL_LIMITS = (165, 145)
    _CODES = {_UPDATE: (("update", 7, 0, (0,)),), _RESET: (("reset", 7, 0, (0,)),)}

    def __init__(
        self,
        address: int = 0x34,
        *,
        r_iset: float = 3300,
        clock: "Clock" = None,
        quirks: "Iterable[str]" = (),
    ) -> None:
        self.width, self.height, self.switches = 36, 1, []
        super().__init__(address, r_iset, clock, quirks)

    def scaling(self, x: int, y: int = 0) -> int:
        """An output's SL code."""
        self._require_led(x, y)
        return self._values[_SCALING + x]

    def state(self) -> dict[str, object]:
        """A comparable snapshot of the settings, scaling and PWM in effect."""
        return dict(super().state(), scaling=self._grid(self.scaling))

    def _blocks(self) -> "Iterable[Block]":
        return (
            (_CONFIG, _CONFIG, CONTROL, 0x77, 0),
            (_PWM, 0x48, READ | WRITE | DATA, 0xFF, 0),
            (_UPDATE, _UPDATE, WRITE, 0xFF, 0),
            (_SCALING, 0x6D, READ | WRITE | DATA, 0xFF, 0),
            (_GCC, _GCC, CONTROL, 0xFF, 0),
            # D6 has no name, but published firmware writes FFh here, so it is tolerated.
            (_PHASE, _PHASE, CONTROL, 0xFF, 0),
            (_DETECT, _DETECT, CONTROL, 0x03, 0),
            # Table 2 lists the results as R/W. A write has no documented effect.
            (_RESULTS, 0x75, READ | WRITE, 0xFF, 0),
            (0x76, 0x76, READ | WRITE, 0x0F, 0),
            (_THERMAL, _THERMAL, CONTROL, 0xD3, 0),
            (_SPREAD, _SPREAD, CONTROL, 0xFF, 0),
            (_RESET, _RESET, WRITE, 0xFF, 0),
        )

    def _reset(self) -> None:
        self._latched = bytes(72)
        super()._reset()

    def _scramble(self, noise: Noise, awake: bool, page: int) -> None:
        super()._scramble(noise, awake, page)
        self._values[_THERMAL] &= ~_T_FLAG
        self._latched = noise.take(72)

    def _configure(self) -> None:
        config = self._values[_CONFIG]
        self.max_level = _STEPS[field(config, 2, 1)] - 1
        self.pwm_hz = _pwm_hz(config)

    def _refusal(self, index: int, value: int) -> str | None:
        if index == _CONFIG and _pwm_hz(value) < _LOWEST_HZ:
            return f"{value:02X}h in 00h pairs an oscillator and a depth that Table 4 marks NA"
        return super()._refusal(index, value)

    def _written(self, index: int, old: int, value: int) -> None:
        if index == _UPDATE:
            if self._awake() or "update_while_shut_down" in self.quirks:
                self._latched = bytes(self._values[_PWM:_UPDATE])
        elif index == _RESET:
            if self._awake() or "reset_while_shut_down" in self.quirks:
                self._reset()
                self._keep_quiet(200, "a reset")
        elif index == _THERMAL:
            self._values[index] &= ~_T_FLAG
        elif index == _DETECT and value != old:
            self._detector.clear()
            if value & 2 and not old:
                self._detector.start((OPEN if value & 1 else SHORT,), (0,), 1000)

    def _peek(self, index: int) -> int:
        value = self._values[index]
        if _RESULTS <= index < _THERMAL:
            return self._fault_bits() >> 8 * (index - _RESULTS) & 0xFF
        if index == _THERMAL and self._awake() and past_roll_off(self._temperature, value & 3):
            return value | _T_FLAG
        return value

    def _sink_name(self, x: int, y: int) -> str:
        return f"OUT{x + 1}"

    def _level(self, x: int, y: int) -> int:
        return (self._latched[2 * x] | self._latched[2 * x + 1] << 8) & self.max_level

    def _duty(self, x: int, y: int) -> float:
        if self._values[_SPREAD] & (0x20 << x // 12):
            return 1.0
        return super()._duty(x, y)

    def _peak_ma(self, x: int, y: int) -> float:
        values = self._values
        share = roll_off(self._temperature, values[_THERMAL] & 3, values[_THERMAL] >> 6)
        return 58.84 * 1300 / self.r_iset * values[_GCC] / 256 * values[_SCALING + x] / 256 * share

    def _testable(self, x: int, y: int) -> bool:
        return self._values[_GCC] == 1 and self._duty(x, y) > 0 and self._peak_ma(x, y) > 0
