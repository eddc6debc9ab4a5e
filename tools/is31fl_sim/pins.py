"""GPIO pins, with MicroPython's interface or CircuitPython's."""

from .buses._heap import heap_unlocked
from .buses._resource import Resource

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_KEEP = -1


class Pin:
    """A ``machine.Pin`` that starts as an output at ``value``.

    With ``mode=Pin.IN`` it starts as after a reset, and ``value`` is only the level that the
    line rests at while nothing drives or pulls it.
    """

    IN = 0
    OUT = 1
    OPEN_DRAIN = 2
    PULL_UP = 1
    PULL_DOWN = 2

    def __init__(self, value: object = 1, *, mode: int = OUT) -> None:
        self._resting = 1 if value else 0
        self._latch = self._resting if mode == Pin.OUT else 0
        self._mode = mode
        self._pull: "int | None" = None
        self._source: "Callable[[], object] | None" = None
        self._listeners: "list[Callable[[int], object]]" = []
        self._announced = self.level
        self._set_low = False
        self._repeat_listeners: "list[Callable[[], object]]" = []

    @property
    def level(self) -> int:
        """The level on the line, 0 or 1."""
        with heap_unlocked:
            if self._mode == Pin.OUT or (self._mode == Pin.OPEN_DRAIN and not self._latch):
                return self._latch
            if self._source is not None:
                return 1 if self._source() else 0
            if self._pull is not None:
                return 1 if self._pull == Pin.PULL_UP else 0
            return self._resting

    def listen(self, callback: "Callable[[int], object]") -> None:
        """Call ``callback(level)`` on each edge that the program causes."""
        with heap_unlocked:
            if callback not in self._listeners:
                self._listeners.append(callback)

    def listen_for_repeats(self, callback: "Callable[[], object]") -> None:
        """Call ``callback()`` when the program sets the output low twice running."""
        with heap_unlocked:
            self._repeat_listeners.append(callback)

    def follow(self, source: "Callable[[], object]") -> None:
        """Read ``source()`` whenever the pin is an input, as if a chip's output drove it."""
        with heap_unlocked:
            self._source = source
            self._announce()

    def init(
        self, mode: int = _KEEP, pull: "int | None" = _KEEP, *, value: "object | None" = None
    ) -> None:
        """Set the direction, the pull resistor and the output level, all in one step."""
        with heap_unlocked:
            if mode not in (_KEEP, Pin.IN, Pin.OUT, Pin.OPEN_DRAIN):
                raise ValueError(f"mode must be Pin.IN, Pin.OUT or Pin.OPEN_DRAIN, not {mode!r}")
            if pull not in (_KEEP, None, Pin.PULL_UP, Pin.PULL_DOWN):
                raise ValueError(f"pull must be None, Pin.PULL_UP or Pin.PULL_DOWN, not {pull!r}")
            if mode != _KEEP:
                self._mode = mode
            if pull != _KEEP:
                self._pull = pull
            if value is not None:
                self._latch = 1 if value else 0
            self._set_low = False
            self._announce()

    def value(self, level: "object | None" = None) -> "int | None":
        """Read the line, or set the output level, which an input keeps for later."""
        if level is None:
            return self.level
        with heap_unlocked:
            repeated = self._set_low and not level
            self.init(value=level)
            self._set_low = self._mode != Pin.IN and not self._latch
            if repeated:
                for listener in self._repeat_listeners:
                    listener()
        return None

    def __call__(self, level: "object | None" = None) -> "int | None":
        return self.value(level)

    def on(self) -> None:
        """Set the output high."""
        self.value(1)

    def off(self) -> None:
        """Set the output low."""
        self.value(0)

    def toggle(self) -> None:
        """Invert the output."""
        self.value(not self._latch)

    high = on
    low = off

    def _announce(self) -> None:
        level = self.level
        if level != self._announced:
            self._announced = level
            for listener in self._listeners:
                listener(level)


class Direction:
    """The values of ``digitalio.Direction``."""

    INPUT = "INPUT"
    OUTPUT = "OUTPUT"


class Pull:
    """The values of ``digitalio.Pull``."""

    UP = "UP"
    DOWN = "DOWN"


class DriveMode:
    """The values of ``digitalio.DriveMode``."""

    PUSH_PULL = "PUSH_PULL"
    OPEN_DRAIN = "OPEN_DRAIN"


_PULLS = {None: None, Pull.UP: Pin.PULL_UP, Pull.DOWN: Pin.PULL_DOWN}
_DRIVE_MODES = {DriveMode.PUSH_PULL: Pin.OUT, DriveMode.OPEN_DRAIN: Pin.OPEN_DRAIN}


def _choose(name: str, choice: object, choices: dict) -> int:
    # By its last word, so that Blinka's digitalio.Pull.UP means the same as ours.
    key = None if choice is None else str(choice).split(".")[-1]
    if key not in choices:
        raise TypeError(f"{name} must be one of {list(choices)}, not {choice!r}")
    return choices[key]


class DigitalInOut(Resource):
    """A ``digitalio.DigitalInOut``. Like the real one, it starts as an input.

    Its line rests at ``value`` until it is driven, or it is the line of an existing ``pin``.
    """

    def __init__(self, value: object = True, *, pin: "Pin | None" = None) -> None:
        self._pin = Pin(value, mode=Pin.IN) if pin is None else pin
        self._output = False
        self._pull: object = None
        self.switch_to_input()

    @property
    def level(self) -> int:
        """The level on the line, 0 or 1."""
        return self._pin.level

    def listen(self, callback: "Callable[[int], object]") -> None:
        """Call ``callback(level)`` on each edge that the program causes."""
        self._pin.listen(callback)

    def listen_for_repeats(self, callback: "Callable[[], object]") -> None:
        """Call ``callback()`` when the program sets the output low twice running."""
        self._pin.listen_for_repeats(callback)

    def follow(self, source: "Callable[[], object]") -> None:
        """Read ``source()`` whenever the pin is an input, as if a chip's output drove it."""
        self._pin.follow(source)

    def switch_to_output(
        self, value: object = False, drive_mode: object = DriveMode.PUSH_PULL
    ) -> None:
        """Drive the line, starting at ``value``."""
        with heap_unlocked:
            self._check_alive()
            mode = _choose("drive_mode", drive_mode, _DRIVE_MODES)
            self._output = True
            self._pin.init(mode, None, value=bool(value))

    def switch_to_input(self, pull: object = None) -> None:
        """Stop driving the line."""
        with heap_unlocked:
            self._check_alive()
            resistor = _choose("pull", pull, _PULLS)
            self._output = False
            self._pull = pull
            self._pin.init(Pin.IN, resistor)

    @property
    def value(self) -> bool:
        """The level on the line. Only an output's can be set."""
        with heap_unlocked:
            self._check_alive()
            return bool(self.level)

    @value.setter
    def value(self, value: object) -> None:
        with heap_unlocked:
            self._check_alive()
            if not self._output:
                raise AttributeError("Cannot set value when direction is input.")
            self._pin.value(bool(value))

    @property
    def direction(self) -> object:
        """``Direction.INPUT`` or ``Direction.OUTPUT``. An output starts low."""
        return Direction.OUTPUT if self._output else Direction.INPUT

    @direction.setter
    def direction(self, direction: object) -> None:
        with heap_unlocked:
            if _choose("direction", direction, {Direction.INPUT: 0, Direction.OUTPUT: 1}):
                self.switch_to_output()
            else:
                self.switch_to_input()

    @property
    def pull(self) -> object:
        """An input's pull resistor: ``Pull.UP``, ``Pull.DOWN`` or None."""
        self._check_input()
        return self._pull

    @pull.setter
    def pull(self, pull: object) -> None:
        self._check_input()
        self.switch_to_input(pull)

    def deinit(self) -> None:
        """Release the line. The object cannot be used again."""
        if not self._deinited:
            self.switch_to_input()
            super().deinit()

    def _check_input(self) -> None:
        with heap_unlocked:
            if self._output:
                raise AttributeError("Pull not used when direction is output.")
