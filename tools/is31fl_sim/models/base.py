"""What every chip shares: power, the SDB pin, violations and the ways to observe LEDs."""

from .detector import OPEN, Detector
from .ghosting import ghosts
from .ratings import Ratings, beyond
from .support import Noise, real_clock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    Clock = Callable[[], int] | None
    # Peak and average mA, by row pin and sink pin.
    Currents = dict[tuple[str | None, str], tuple[float, float]]

COMMON_QUIRKS = {"fault_bits_reversed": "Each byte of open/short results has its bits reversed."}
FIXED_BLANKING = "The gap between rows lasts as long at every frequency and depth."


class Violation(AssertionError):
    """A program did something that the chip's datasheet forbids."""


class Model:
    """One chip. LEDs are addressed by sink `x` and scanned row `y`, both from 0.

    A test breaks LEDs by adding (x, y) to `open_leds` or `short_leds`. With `strict` false,
    violations are only listed in `violations`. `QUIRKS` names the ways in which a model can be
    told to depart from the assumed reading of its datasheet. `TOLERATED_QUIRKS` names further
    ways, which a driver must withstand without finding out whether they apply.

    A test may describe the board with `supply_v`, the LEDs' supply less any drop in resistors,
    and `led_v`, their forward voltage. `on_output` is None, or a function to call with the model
    after every transfer, latch, SDB edge and change of power.
    """

    name = ""
    QUIRKS: dict[str, str] = {}
    TOLERATED_QUIRKS: dict[str, str] = {}
    RATINGS: Ratings
    # Whether the datasheet says that SDB's rising edge resets the bus interface.
    SDB_RESETS_INTERFACE = False
    # Thermal shutdown begins at the first temperature and ends below the second.
    _THERMAL_LIMITS: tuple[int, int] | None = None

    # These follow the present mode.
    width: int
    height: int
    switches: list[str]
    max_level: int
    pwm_hz: float

    wedged: bool

    def __init__(self, r_iset: float, clock: "Clock", quirks: "Iterable[str]") -> None:
        self.quirks = frozenset(quirks)
        for quirk in self.quirks:
            if quirk not in self.QUIRKS and quirk not in self.TOLERATED_QUIRKS:
                known = ", ".join(sorted(list(self.QUIRKS) + list(self.TOLERATED_QUIRKS)))
                raise ValueError(f"{self.name} has no quirk {quirk!r}; choose from {known}")
        self.r_iset = r_iset
        self.clock = clock or real_clock
        self.strict = True
        self.violations: list[str] = []
        self.powered = True
        self.open_leds: set[tuple[int, int]] = set()
        self.short_leds: set[tuple[int, int]] = set()
        self.supply_v: float | None = None
        self.led_v: float | None = None
        self.on_output: "Callable[[Model], object] | None" = None
        self.max_peak_ma = 0.0
        self.max_led_ma = 0.0
        self.max_total_ma = 0.0
        self._sdb = True
        self._temperature = 25.0
        self._hot = False
        self._updates = 0
        self._last_drift: object = None
        self._watching = False
        self._sampled = -1
        self._lit: "Currents" = {}
        self._lit_as_of: object = None
        self._worst_peak_ma = self._worst_watts = 0.0
        self._warnings: list[str] = []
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
                self.wedged = self.wedged and not self.SDB_RESETS_INTERFACE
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

    def brown_out(self, seed: int = 0) -> None:
        """Let the supply dip below 1.75 V, but not to zero.

        With SDB high that resets the chip. With SDB low the datasheets ask for every register
        to be written again, so it is left awake with contents that `seed` chooses.
        """
        if self._sdb:
            self.powered = True
            self._dip()
            self._changed()
        else:
            self.scramble(seed, awake=True)

    def wedge(self) -> None:
        """Hang the bus interface: the LEDs stay as they are, and the chip ignores the bus.

        `wedged` is true until the power fails or, with `SDB_RESETS_INTERFACE`, until SDB rises.
        """
        self.wedged = True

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
    def answering(self) -> bool:
        """Whether the bus interface works: powered and not wedged."""
        return self.powered and not self.wedged

    @property
    def warnings(self) -> list[str]:
        """What has been beyond the datasheet's ratings so far. None of it is a violation."""
        self._note_load()
        found = beyond(self.RATINGS, self.r_iset, self._worst_peak_ma, self._worst_watts)
        return [f"{self.name}: {text}" for text in found + self._warnings]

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

    def currents(self) -> "Currents":
        """The (peak, average) mA of each LED that carries any, by its `pins`.

        Pins name the same LED in every scan mode. A breathing LED counts at its brightest. The
        same dictionary comes back until the output changes, so do not alter it.
        """
        as_of = (self.updates, self.r_iset)
        if as_of != self._lit_as_of:
            self._lit_as_of = as_of
            self._lit = self._find_currents() if self.running else {}
        return self._lit

    def watts(self) -> float | None:
        """The heat that the LEDs' current makes in the chip, if `supply_v` and `led_v` are set."""
        if self.supply_v is None or self.led_v is None:
            return None
        return self.total_ma() / 1000 * max(self.supply_v - self.led_v, 0)

    def ghosts(self) -> set[tuple[int, int]]:
        """The dark LEDs that would glow with this frame and these de-ghost settings."""
        return ghosts(self, self._pulls)

    def register(self, address: int, page: int = 0) -> int:
        """A register's contents, even if write-only, without side effects."""
        raise NotImplementedError

    def state(self) -> dict[str, object]:
        """A comparable snapshot of the settings and of the LEDs that the mode uses."""
        raise NotImplementedError

    def watch(self) -> None:
        """Track `max_peak_ma`, `max_led_ma` and `max_total_ma` from zero, byte by byte."""
        self._watching = True
        self._sampled = -1
        self.max_peak_ma = self.max_led_ma = self.max_total_ma = 0.0

    def warn(self, text: str) -> None:
        """Add to `warnings`, once."""
        if text not in self._warnings:
            self._warnings.append(text)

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

    def _most_duty(self, x: int, y: int) -> float:
        """The highest `_duty` that an LED will reach with no further traffic."""
        return self._duty(x, y)

    def _pulls(self, x: int) -> tuple[float | None, float | None]:
        """The volts that de-ghosting leaves on a row, and below the supply on a sink."""
        return None, None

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
        self.wedged = False
        self._known_conflict = None
        self._reset()

    def _dip(self) -> None:
        """Take the state that a brown-out leaves while SDB is high."""
        self._cold_start()

    def _sdb_rose(self) -> None:
        pass

    def _settle(self) -> None:
        """Catch up with the time that has passed."""
        self._detector.settle()

    # Shared machinery

    def _awake(self) -> bool:
        return self.powered and self._sdb and self._enabled()

    def _set_scan(self, timing: tuple[float, float, float] | None, fixed_us: float = 0) -> None:
        """Derive the scan duty and cycle from a row's (lit us, whole us, at this PWM Hz).

        Every time follows the PWM frequency, but for `fixed_us` under the fixed_blanking quirk.
        """
        if timing is None:
            self._scan_duty = 1.0
            self._cycle_us = 1e6 / self.pwm_hz
        else:
            lit_us, row_us, at_hz = timing
            slower = at_hz / self.pwm_hz
            if "fixed_blanking" in self.quirks:
                row_us += fixed_us / slower - fixed_us
            self._scan_duty = lit_us / row_us / self.height
            self._cycle_us = row_us * self.height * slower

    def _judge(self, excused: bool = False) -> None:
        """Report a conflict once, when it arises."""
        known, self._known_conflict = self._known_conflict, self._conflict()
        if self._known_conflict and self._known_conflict != known and not excused:
            self.violate(self._known_conflict)

    def _changed(self) -> None:
        self._updates += 1
        self._output_settled()

    def _output_settled(self) -> None:
        """Tell whoever follows the LEDs that a transfer, latch or edge is over."""
        if self._watching:
            self._sample()
        self._note_load()
        if self.on_output is not None:
            self.on_output(self)

    def _note_load(self) -> None:
        # No setting can pass the rated current unless R_ISET is too small.
        if self.r_iset < self.RATINGS.r_iset:
            self._worst_peak_ma = max(self._worst_peak_ma, self._highest_peak_ma())
        self._worst_watts = max(self._worst_watts, self.watts() or 0)

    def _highest_peak_ma(self) -> float:
        return max([0.0] + [peak for peak, _ in self.currents().values()])

    def _find_currents(self) -> "Currents":
        found: "Currents" = {}
        for y in range(self.height):
            row = self.switches[y] if self.switches else None
            for x in range(self.width):
                duty = self._most_duty(x, y)
                peak = self._peak_ma(x, y) if duty and (x, y) not in self.open_leds else 0
                if peak:
                    found[row, self._sink_name(x, y)] = (peak, duty * peak * self._scan_duty)
        return found

    def _sample(self) -> None:
        updates = self.updates
        if updates != self._sampled:
            self._sampled = updates
            currents = self._currents()
            self.max_peak_ma = max(self.max_peak_ma, self._highest_peak_ma())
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
