"""IS31FL3749 (datasheet Rev. A): 24 sinks by 4 rows. A `Cascade` puts it on a bus."""

from . import commands3749 as commands
from .base import COMMON_QUIRKS, FIXED_BLANKING, Model
from .detector import OPEN, SHORT
from .ratings import Ratings
from .support import Noise, field, roll_off

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from .base import Clock

# The switches whose registers each PSWS code shows. Under 011, PSW2 and PSW3 copy the first two.
_SCANS = ((0, 1, 2, 3), (0, 1, 2), (0, 1), (0, 1), (0,), (1,), (2,), (3,))

_DEGHOST_CLOCKS = (5, 12, 30, 30)
_ROW_PULL_VOLTS = (None, 0.0, 1.4, 2.1, 2.8, 3.5, 4.2, 5.6)

_RSF = 0x01
_TSF = 0x02
_OF = 0x04
_SF = 0x08
_P0OC = 0x10


def _legal(noise: Noise, bits: int, refusal: "Callable[[int], str | None]") -> int:
    while True:
        value = int.from_bytes(noise.take(6), "big") & bits
        if not refusal(value):
            return value


class Model3749(Model):
    """The IS31FL3749. It ignores update, flag clear and reset while shut down.

    In the dithered modes `pwm_hz` is the 8-bit carrier, the top of Table 7's range. A test adds
    a row's `y` to `over_current_rows` to overload its switch. Flags hold until they are cleared.
    """

    name = "IS31FL3749"
    max_hz = 33_000_000
    QUIRKS = dict(
        COMMON_QUIRKS,
        late_reply="Replies arrive one bit late while DOE=1.",
        reply_order_reversed="The chips of a cascade answer in the opposite order.",
        reset_needs_ssd="The reset command works only with SSD=1.",
        clear_needs_ssd="The flag clear command works only with SSD=1.",
        update_needs_ssd="The update command works only with SSD=1.",
        tsd_default_0="TSD powers on as 0, and 0 enables thermal shutdown.",
    )
    TOLERATED_QUIRKS = {
        "fixed_blanking": FIXED_BLANKING,
        "reset_keeps_latch": "A reset or a brown-out leaves the last frame on the outputs.",
    }
    RATINGS = Ratings(1000, 60, 37.4)
    _THERMAL_LIMITS = (165, 145)

    def __init__(
        self, *, r_iset: float = 1000, clock: "Clock" = None, quirks: "Iterable[str]" = ()
    ) -> None:
        self.width = 24
        self.over_current_rows: set[int] = set()
        self._iset_shorted = False
        super().__init__(r_iset, clock, quirks)

    @property
    def fc0(self) -> bytes:
        """FC0, most significant byte first."""
        return self._fc0.to_bytes(6, "big")

    @property
    def fc1(self) -> bytes:
        """FC1, most significant byte first."""
        return self._fc1.to_bytes(6, "big")

    @property
    def faultb(self) -> int:
        """The level of the FAULTB pin: 0 while any fault flag is set."""
        return 0 if self.register(commands.READ_FLAGS) else 1

    @property
    def iset_shorted(self) -> bool:
        """Whether the ISET pin is shorted to ground."""
        return self._iset_shorted

    @iset_shorted.setter
    def iset_shorted(self, shorted: bool) -> None:
        self._settle()
        self._iset_shorted = shorted

    @property
    def reply_pin(self) -> str:
        """The pin, "DO" or "DI", on which SIOM sends replies."""
        return "DO" if self._fc1 >> 47 else "DI"

    @property
    def replies_late(self) -> bool:
        """Whether the `late_reply` quirk applies at present."""
        return "late_reply" in self.quirks and bool(field(self._fc0, 35, 35))

    @property
    def clock_edges(self) -> tuple[str, str]:
        """The clock edges, "rising" or "falling", on which DI is sampled and DO changes."""
        die, doe = field(self._fc0, 34, 34), field(self._fc0, 35, 35)
        return ("rising", "falling")[die], ("falling", "rising")[doe]

    def scaling(self, x: int, y: int) -> int:
        """A dot's SL code."""
        self._require_led(x, y)
        return self._scaling[self._rows[y]][23 - x]

    def register(self, address: int, page: int = 0) -> int:
        """The whole register that the command `address` reads or writes, as one number."""
        self._settle()
        command = address & 0xFE
        if command in (commands.WRITE_FC0, commands.READ_FC0):
            return self._fc0
        if command in (commands.WRITE_FC1, commands.READ_FC1):
            return self._fc1
        if command == commands.READ_RESULTS:
            return self._fault_bits()
        if command == commands.READ_FLAGS:
            return self._flags
        if command & 0xF8 == commands.WRITE_PWM:
            return int.from_bytes(self._pwm[field(command, 2, 1)], "big")
        if command & 0xF8 == commands.WRITE_SCALING:
            return int.from_bytes(self._scaling[field(command, 2, 1)], "big")
        raise ValueError(f"{self.name} has no register at command {address:02X}h")

    def state(self) -> dict[str, object]:
        """A comparable snapshot of the settings, scaling and PWM in effect."""
        return {
            "settings": {"fc0": self.fc0, "fc1": self.fc1},
            "levels": self.levels(),
            "scaling": self._grid(self.scaling),
        }

    def latch(self, command: int, data: bytes) -> int | None:
        """Carry out this chip's part of a frame. Returns a read command's reply."""
        self._settle()
        command &= 0xFE
        reply = None
        if command & commands.READ_BIT:
            reply = self.register(command)
            if command == commands.READ_RESULTS:
                self._cleared = False
                self._detector.clear()
        elif command >= commands.WRITE_PWM:
            self._pwm[field(command, 2, 1)] = data
        else:
            self._apply(command, data)
            self._updates += 1
        self._output_settled()
        self._judge()
        return reply

    def _apply(self, command: int, data: bytes) -> None:
        if command >= commands.WRITE_SCALING:
            self._scaling[field(command, 2, 1)] = data
        elif command == commands.WRITE_FC0:
            self._fc0: int = self._checked(data, commands.fc0_refusal)
            self._configure()
        elif command == commands.WRITE_FC1:
            old = self._fc1
            self._fc1: int = self._checked(data, commands.fc1_refusal)
            self._fc1_inherited = False
            self._configure()
            if field(old ^ self._fc1, 38, 35):
                self._restart_test()
        elif command == commands.UPDATE and self._obeys("update_needs_ssd"):
            self._latched: list[bytes] = list(self._pwm)
        elif command == commands.CLEAR and self._obeys("clear_needs_ssd"):
            self._flags: int = 0
            self._cleared = True
            self._restart_test()
        elif command == commands.RESET and self._obeys("reset_needs_ssd"):
            self._keeping_latch(self._reset)

    def _dip(self) -> None:
        self._keeping_latch(self._cold_start)

    def _keeping_latch(self, reset: "Callable[[], None]") -> None:
        latched = self._latched
        reset()
        if "reset_keeps_latch" in self.quirks:
            self._latched = latched

    def _checked(self, data: bytes, refusal: "Callable[[int], str | None]") -> int:
        value = int.from_bytes(data, "big")
        rule = refusal(value)
        if rule:
            self.violate(rule)
        return value

    def _obeys(self, quirk: str) -> bool:
        return self._sdb and self._enabled() != (quirk in self.quirks)

    def _restart_test(self) -> None:
        self._detector.clear()
        mode, switch = field(self._fc1, 38, 37), field(self._fc1, 36, 35)
        if self._cleared and mode & 2 and switch in self._rows:
            kind = OPEN if mode & 1 else SHORT
            self._detector.start((kind,), (self._rows.index(switch),), 2 * self._cycle_us)

    def _reset(self) -> None:
        self._fc0 = commands.FC0_DEFAULT
        self._fc1 = commands.FC1_DEFAULT
        if "tsd_default_0" in self.quirks:
            self._fc1 ^= commands.FC1_TSD
        self._pwm: list[bytes] = [bytes(48)] * 4
        self._latched = list(self._pwm)
        self._scaling: list[bytes] = [b"\xff" * 24] * 4
        self._flags = 0
        self._cleared = self._fc1_inherited = False
        self._detector.clear()
        self._configure()

    def _scramble(self, noise: Noise, awake: bool, page: int) -> None:
        self._fc0 = _legal(noise, commands.FC0_BITS, commands.fc0_refusal) & ~1 | int(not awake)
        self._fc1 = _legal(noise, commands.FC1_BITS, commands.fc1_refusal)
        if not awake:
            self._fc1 &= ~commands.FC1_PULLS
        self._fc1_inherited = True
        self._pwm = [noise.take(48) for _ in range(4)]
        self._latched = [noise.take(48) for _ in range(4)]
        self._scaling = [noise.take(24) for _ in range(4)]
        self._configure()

    def _configure(self) -> None:
        self._rows: tuple[int, ...] = _SCANS[field(self._fc0, 8, 6)]
        self.height = len(self._rows)
        self.switches = [f"PSW{row}" for row in self._rows]
        mode = field(self._fc0, 2, 1)
        self._unused_bits = 16 - commands.PWM_BITS[mode]
        self.max_level = 0xFFFF >> self._unused_bits
        self.pwm_hz = commands.OSC_MHZ[field(self._fc0, 5, 3)] * 1e6 / (256 if mode else 65536)
        # The datasheet's times are for 16 MHz, where its 0.3 us between rows is DTS's 5 clocks.
        lit_us, scan_us, steps = (16.5, 17.3, 256) if mode else (4095, 4096, 65536)
        gap_us = 0.3 + (_DEGHOST_CLOCKS[field(self._fc1, 19, 18)] - 5) / 16
        self._set_scan((lit_us, scan_us + gap_us, 16e6 / steps), scan_us - lit_us)
        self._gcc = [field(self._fc0, low + 7, low) for low in (9, 17, 25)]

    def _enabled(self) -> bool:
        return not self._fc0 & 1

    def _stalled(self) -> bool:
        return self._hot and bool(self._fc1 & commands.FC1_TSD) != ("tsd_default_0" in self.quirks)

    def _conflict(self) -> str | None:
        # A program that starts with SDB low is not to blame for the pulls that it finds.
        shut_down = not self._enabled() or not (self._sdb or self._fc1_inherited)
        if shut_down and self._fc1 & commands.FC1_PULLS:
            return "the de-ghost pulls must be off in shutdown"
        return None

    def _settle(self) -> None:
        super()._settle()
        found = self._detector.found
        self._flags |= (_OF if found(OPEN) else 0) | (_SF if found(SHORT) else 0)
        if self._awake():
            self._flags |= (_RSF if self._iset_shorted else 0) | (_TSF if self._stalled() else 0)
            for y in self.over_current_rows:
                if 0 <= y < self.height:
                    self._flags |= _P0OC << self._rows[y]

    def _sink_name(self, x: int, y: int) -> str:
        return f"CS{x}"

    def _level(self, x: int, y: int) -> int:
        row, index = self._latched[self._rows[y]], 46 - 2 * x
        return (row[index] << 8 | row[index + 1]) >> self._unused_bits

    def _duty(self, x: int, y: int) -> float:
        gpwm = field(self._fc1, 13, 12)
        return float(gpwm & 1) if gpwm & 2 else super()._duty(x, y)

    def _peak_ma(self, x: int, y: int) -> float:
        share = roll_off(self._temperature, field(self._fc1, 11, 10), field(self._fc1, 9, 8))
        if field(self._fc1, 28, 28):
            share /= 3.5
        return 60_000 / self.r_iset * self._gcc[x % 3] / 256 * self.scaling(x, y) / 256 * share

    def _pulls(self, x: int) -> tuple[float | None, float | None]:
        code = field(self._fc1, 27, 24) if x % 3 else field(self._fc1, 23, 20)
        return _ROW_PULL_VOLTS[field(self._fc1, 16, 14)], 11.5 - 0.7 * code if code else None

    def _testable(self, x: int, y: int) -> bool:
        return (
            0x0F <= self._gcc[x % 3] <= 0x40
            and not self._fc1 & commands.FC1_PULLS
            and self._duty(x, y) > 0.4
            and self._peak_ma(x, y) >= 0.1
        )
