"""What every chip shares: power, the SDB pin, violations and the ways to observe LEDs."""

from .detector import OPEN, Detector
from .support import Noise, real_clock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    Clock = Callable[[], int] | None

COMMON_QUIRKS = {"fault_bits_reversed": "Each byte of open/short results has its bits reversed."}


class Violation(AssertionError):
    """A program did something that the chip's datasheet forbids."""


class Model:
    """One chip. LEDs are addressed by sink `x` and scanned row `y`, both from 0.

    A test breaks LEDs by adding (x, y) to `open_leds` or `short_leds`. With `strict` false,
    violations are only listed in `violations`. `QUIRKS` names the ways in which a model can be
    told to depart from the assumed reading of its datasheet.
    """

    name = ""
    QUIRKS: dict[str, str] = {}
    # Thermal shutdown begins at the first temperature and ends below the second.
    _THERMAL_LIMITS: tuple[int, int] | None = None

    # These follow the present mode.
    width: int
    height: int
    switches: list[str]
    max_level: int
    pwm_hz: float

    def __init__(self, r_iset: float, clock: "Clock", quirks: "Iterable[str]") -> None:
        self.quirks = frozenset(quirks)
        for quirk in self.quirks:
            if quirk not in self.QUIRKS:
                known = ", ".join(sorted(self.QUIRKS))
                raise ValueError(f"{self.name} has no quirk {quirk!r}; choose from {known}")
        self.r_iset = r_iset
        self.clock = clock or real_clock
        self.strict = True
        self.violations: list[str] = []
        self.powered = True
        self.open_leds: set[tuple[int, int]] = set()
        self.short_leds: set[tuple[int, int]] = set()
        self.max_led_ma = 0.0
        self.max_total_ma = 0.0
        self._sdb = True
        self._temperature = 25.0
        self._hot = False
        self._updates = 0
        self._last_drift: object = None
        self._watching = False
        self._sampled = -1
        self._known_conflict: str | None = None
        self._scan_duty = 1.0
        self._cycle_us = 0.0
        self._detector = Detector(lambda: self.clock(), self._survey)
        self._cold_start()

    # Pins, power and faults

    def sdb(self, level: int) -> None:
        """Drive the SDB pin; low is hardware shutdown."""
        if bool(level) == self._sdb:
            return
        self._settle()
        self._sdb = bool(level)
        self._changed()
        if self.powered:
            if level:
                self._sdb_rose()
            self._judge()

    def power_off(self) -> None:
        """Cut the supply: the chip forgets everything and stops answering."""
        self.powered = False
        self._cold_start()
        self._changed()

    def power_on(self) -> None:
        """Restore the supply."""
        self.powered = True
        self._changed()

    def power_cycle(self) -> None:
        """Lose power for a moment."""
        self.power_off()
        self.power_on()

    def abort(self) -> None:
        """Excuse the present transfer, which a bus fault has cut short."""

    def scramble(self, seed: int, *, awake: bool, page: int = 0) -> None:
        """Fill the registers with random legal contents, as an earlier program might.

        Chips without pages ignore `page`.
        """
        self.powered = True
        self._cold_start()
        self._scramble(Noise(seed), awake, page)
        self._changed()

    @property
    def temperature(self) -> float:
        """The die temperature in degrees Celsius."""
        return self._temperature

    @temperature.setter
    def temperature(self, celsius: float) -> None:
        self._settle()
        self._temperature = celsius
        if self._THERMAL_LIMITS:
            self._hot = celsius >= self._THERMAL_LIMITS[1 if self._hot else 0]
        self._changed()

    # Observing

    @property
    def running(self) -> bool:
        """Whether the outputs are driven: powered, awake and not overheated."""
        return self._awake() and not self._stalled()

    @property
    def updates(self) -> int:
        """A counter that grows whenever the visible output may have changed."""
        drift = self._drift()
        if drift != self._last_drift:
            self._last_drift = drift
            self._updates += 1
        return self._updates

    def pins(self, x: int, y: int) -> tuple[str | None, str]:
        """The names of an LED's row pin (None if it has none) and sink pin."""
        self._require_led(x, y)
        return (self.switches[y] if self.switches else None, self._sink_name(x, y))

    def level(self, x: int, y: int) -> int:
        """The PWM level in effect, from 0 to `max_level`, whether or not the chip runs."""
        self._require_led(x, y)
        return self._level(x, y)

    def levels(self) -> list[list[int]]:
        """Every `level`, as a list of rows."""
        return self._grid(self._level)

    def duty(self, x: int, y: int) -> float:
        """The share of its row's time for which an LED is driven."""
        self._require_led(x, y)
        return self._duty(x, y) if self.running else 0.0

    def peak_ma(self, x: int, y: int) -> float:
        """The current that the sink is set to draw while the LED is driven."""
        self._require_led(x, y)
        return self._peak_ma(x, y)

    def led_ma(self, x: int, y: int) -> float:
        """An LED's average current."""
        self._require_led(x, y)
        return self._led_ma(x, y) if self.running else 0.0

    def total_ma(self) -> float:
        """The average current of all LEDs, without the chip's own."""
        return sum(self._currents())

    def register(self, address: int, page: int = 0) -> int:
        """A register's contents, even if write-only, without side effects."""
        raise NotImplementedError

    def state(self) -> dict[str, object]:
        """A comparable snapshot of the settings and of the LEDs that the mode uses."""
        raise NotImplementedError

    def watch(self) -> None:
        """Track `max_led_ma` and `max_total_ma` from zero, after every byte and edge."""
        self._watching = True
        self._sampled = -1
        self.max_led_ma = self.max_total_ma = 0.0

    def violate(self, rule: str) -> None:
        """Record a broken rule, and raise it if `strict`."""
        message = f"{self.name}: {rule}"
        self.violations.append(message)
        if self.strict:
            raise Violation(message)

    # What a chip defines

    def _reset(self) -> None:
        """Return the registers to their defaults."""
        raise NotImplementedError

    def _scramble(self, noise: Noise, awake: bool, page: int) -> None:
        raise NotImplementedError

    def _enabled(self) -> bool:
        """Whether the SSD bit asks for normal operation."""
        raise NotImplementedError

    def _level(self, x: int, y: int) -> int:
        raise NotImplementedError

    def _peak_ma(self, x: int, y: int) -> float:
        raise NotImplementedError

    def _testable(self, x: int, y: int) -> bool:
        """Whether the datasheet's conditions for open/short detection hold for an LED."""
        raise NotImplementedError

    def _sink_name(self, x: int, y: int) -> str:
        return f"CS{x + 1}"

    def _duty(self, x: int, y: int) -> float:
        return self._level(x, y) / (self.max_level + 1)

    def _stalled(self) -> bool:
        """Whether something keeps the outputs off although the chip is awake."""
        return self._hot

    def _conflict(self) -> str | None:
        """The rule, if any, that two registers or pins break together."""
        return None

    def _drift(self) -> object:
        """Whatever can alter the output without a byte or an edge."""
        return (set(self.open_leds), set(self.short_leds))

    def _cold_start(self) -> None:
        """Take the power-on state, which covers more than the reset command does."""
        self._known_conflict = None
        self._reset()

    def _sdb_rose(self) -> None:
        pass

    def _settle(self) -> None:
        """Catch up with the time that has passed."""
        self._detector.settle()

    # Shared machinery

    def _awake(self) -> bool:
        return self.powered and self._sdb and self._enabled()

    def _set_scan(self, timing: tuple[float, float, float] | None) -> None:
        """Derive the scan duty and cycle from a row's (lit us, whole us, at this PWM Hz)."""
        if timing is None:
            self._scan_duty = 1.0
            self._cycle_us = 1e6 / self.pwm_hz
        else:
            lit_us, row_us, at_hz = timing
            self._scan_duty = lit_us / row_us / self.height
            self._cycle_us = row_us * self.height * at_hz / self.pwm_hz

    def _judge(self, excused: bool = False) -> None:
        """Report a conflict once, when it arises."""
        known, self._known_conflict = self._known_conflict, self._conflict()
        if self._known_conflict and self._known_conflict != known and not excused:
            self.violate(self._known_conflict)

    def _changed(self) -> None:
        self._updates += 1
        if self._watching:
            self._sample()

    def _sample(self) -> None:
        updates = self.updates
        if updates != self._sampled:
            self._sampled = updates
            currents = self._currents()
            self.max_led_ma = max(self.max_led_ma, max(currents))
            self.max_total_ma = max(self.max_total_ma, sum(currents))

    def _currents(self) -> list[float]:
        if not self.running:
            return [0.0]
        return [self._led_ma(x, y) for y in range(self.height) for x in range(self.width)]

    def _led_ma(self, x: int, y: int) -> float:
        duty = self._duty(x, y)
        if not duty or (x, y) in self.open_leds:
            return 0.0
        return duty * self._peak_ma(x, y) * self._scan_duty

    def _grid(self, value: "Callable[[int, int], int]") -> list[list[int]]:
        return [[value(x, y) for x in range(self.width)] for y in range(self.height)]

    def _has_led(self, x: int, y: int) -> bool:
        return 0 <= x < self.width and 0 <= y < self.height

    def _require_led(self, x: int, y: int) -> None:
        if not self._has_led(x, y):
            raise IndexError(f"{self.name} has no LED ({x}, {y}) at {self.width}x{self.height}")

    def _survey(self, kind: int) -> set[tuple[int, int]]:
        if not self.running:
            return set()
        broken = self.open_leds if kind == OPEN else self.short_leds
        return {(x, y) for x, y in broken if self._has_led(x, y) and self._testable(x, y)}

    def _fault_bits(self, row: int | None = None) -> int:
        return self._detector.bits("fault_bits_reversed" in self.quirks, row)
