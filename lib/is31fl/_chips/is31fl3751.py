"""IS31FL3751: 72 charlieplexed LEDs, 8 or 12 bits, auto-breath, I2C. Datasheet Rev. A."""

from ._chip import Deferred, choose
from ._register_chip import RegisterChip
from ._runtime import const, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable

_SCALING = const(0x90)
_ABME = const(0xB4)
_CONFIGURATION = const(0xC0)
_GLOBAL_CURRENT = const(0xC1)
_FREQUENCY = const(0xC2)
_PULLS = const(0xC3)
_BREATH = const(0xC4)
_TIME_UPDATE = const(0xC8)
_SPREAD = const(0xC9)
_RESET = const(0xEF)
_DOTS_OFF = const(-1)  # a bit for each dot, which goes out as ENB in its PWM registers

_ENB = const(0x10)
_ABM_EN = const(0x08)


class IS31FL3751(RegisterChip):
    """y is the anode, SO1 to SO9, and x counts the other pins in order: see `dot()`.

    Further keywords: `sdb`, `current`, `r_iset`, `retries`, `max_write` and any setting.
    """

    _NAME = "IS31FL3751"
    _ADDRESSES = range(0x5C, 0x60)
    _CONTROL = _CONFIGURATION
    _GCC = _GLOBAL_CURRENT
    _COMMANDS = (_RESET, _TIME_UPDATE)

    # _is31fl3751_settings.py has the register and the values of each.
    scaling = Deferred()
    dot_enabled = Deferred()
    deghost_period = Deferred()
    deghost = Deferred()
    sink_pull_up = Deferred()
    spread_spectrum = Deferred()

    def __init__(
        self, i2c: "Any", address: int = 0x5C, *, rows: int = 9, bits: int = 8, **options: "Any"
    ) -> None:
        sws = choose("rows", rows, (9, 8, 7, 6, 5, ..., ..., ..., 1))
        pwmr = choose("bits", bits, (12, 8))
        self._connect(i2c, address, options)
        self.width = width = 8 if rows == 1 else rows - 1
        self.height = rows
        self._lay_out([(16 * y, width * y, width) for y in range(rows)], 2)
        if bits > 8:
            self._word = bytes((2, 0, _ENB))  # low byte first, right-justified
        self._config = {
            _SCALING: bytearray([_SCALING] + [0xFF] * 36),
            _ABME: bytearray([_ABME] + [0] * 9),
            _CONFIGURATION: sws << 4,
            _GLOBAL_CURRENT: 0b11,
            _FREQUENCY: pwmr << 3,
            _PULLS: 0x00,
            _BREATH: bytearray([_BREATH] + [0] * 4),
            _SPREAD: 0x00,
            _DOTS_OFF: bytearray(9),
        }
        super().__init__(bits, options)

    def _send_config(self) -> None:
        super()._send_config()
        control = self._on_wire(_CONFIGURATION)
        if self._enabled and control & _ABM_EN:
            # Auto-breath starts on the rising edge of ABM_EN, once its LEDs and times are in.
            self._write(_CONFIGURATION, control ^ _ABM_EN)
            self._write(_CONFIGURATION, control)
            self._write(_TIME_UPDATE, 0)

    def _send_frame(self) -> None:
        dots_off = self._config[_DOTS_OFF]
        for index in range(len(self)):
            high = self._offsets[index] + 1
            enb = _ENB if dots_off[8 - index // 8] >> index % 8 & 1 else 0
            self._frame[high] = self._frame[high] & 0x0F | enb
            self._shown[high] = self._shown[high] & 0x0F | enb
        super()._send_frame()

    def dot(self, anode: int, cathode: int) -> "tuple[int, int]":
        """Return the (x, y) of the LED between two pins, numbered as SO1 to SO9 are."""
        checks = load("_core.checks")
        checks.check_integer("anode", anode, 1, self.height)
        checks.check_integer("cathode", cathode, 1, self.width + 1)
        if anode == cathode:
            raise ValueError("anode and cathode must differ, but both are SO%d" % anode)
        return cathode - (2 if cathode > anode else 1), anode - 1

    def breathe(
        self,
        leds: "Iterable[Any] | None" = None,
        *,
        rise: float = 0.84,
        on: float = 0,
        fall: float = 0.84,
        off: float = 0,
        loops: "int | None" = None,
        start: str = "rise",
        end: str = "off",
    ) -> None:
        """Let the chip fade `leds` (all, by default) up and down by itself. Needs bits=12.

        Times are seconds. `loops=None` goes on for ever. `start` is "rise", "on", "fall"
        or "off", and `end` is "off" or "on". The other LEDs go on showing the frame.
        """
        load("_breath").start(self, leds, (rise, on, fall, off), loops, start, end)

    def stop_breathing(self) -> None:
        """Give the breathing LEDs back to the frame."""
        load("_breath").stop(self)

    @property
    def breathing(self) -> "list[tuple[int, int]]":
        """The (x, y) of each LED that `breathe()` was given, sorted."""
        return load("_breath").leds_of(self)
