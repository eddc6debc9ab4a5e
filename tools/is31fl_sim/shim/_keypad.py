"""CircuitPython's ``keypad``, for keys that each have a pin."""

from collections import deque
from collections.abc import Sequence
from functools import partial

from ..bench import _current_bench
from ..pins import Pin
from ._supervisor import ticks_ms

__all__ = ["Event", "EventQueue", "Keys"]


class Event:
    """A key went down or up. Two are equal whatever their times."""

    def __init__(
        self, key_number: int = 0, pressed: bool = True, timestamp: int | None = None
    ) -> None:
        self.key_number = key_number
        self.pressed = pressed
        self.timestamp = ticks_ms() if timestamp is None else timestamp

    @property
    def released(self) -> bool:
        return not self.pressed

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Event):
            return NotImplemented
        return (self.key_number, self.pressed) == (other.key_number, other.pressed)

    def __hash__(self) -> int:
        return hash((self.key_number, self.pressed))

    def __repr__(self) -> str:
        return f"<Event: key_number {self.key_number} {'pressed' if self.pressed else 'released'}>"


class EventQueue:
    """Events, oldest first. Looking takes time, so that a wait for one can end."""

    def __init__(self, length: int) -> None:
        self.overflowed = False
        self._length = length
        self._events: deque[Event] = deque()

    def __len__(self) -> int:
        _current_bench().poll()
        return len(self._events)

    def get(self) -> Event | None:
        return self._events.popleft() if self else None

    def get_into(self, event: Event) -> bool:
        if oldest := self.get():
            vars(event).update(vars(oldest))
        return oldest is not None

    def clear(self) -> None:
        self._events.clear()
        self.overflowed = False

    def _add(self, event: Event) -> None:
        if len(self._events) < self._length:
            self._events.append(event)
        else:
            self.overflowed = True


class Keys:
    """Reports each edge at once, since the bench's buttons do not bounce."""

    def __init__(
        self,
        pins: Sequence[str],
        *,
        value_when_pressed: bool,
        pull: bool = True,
        interval: float = 0.02,
        max_events: int = 64,
        debounce_threshold: int = 1,
    ) -> None:
        if not all(isinstance(pin, str) for pin in pins):
            raise TypeError(f"pins must be pins from board, such as board.GP15, not {pins!r}")
        self.key_count = len(pins)
        self.events = EventQueue(max_events)
        self._bench = _current_bench()
        self._pins = [self._bench.pin(pin) for pin in pins]
        self._pressed_level = int(value_when_pressed)
        for number, pin in enumerate(self._pins):
            # Without `pull`, the board has a resistor that does the same.
            pin.init(Pin.IN, Pin.PULL_DOWN if value_when_pressed else Pin.PULL_UP)
            pin.listen(partial(self._on_edge, number))
        self.reset()

    def reset(self) -> None:
        """Report the keys that are down as newly pressed."""
        for number, pin in enumerate(self._pins):
            if pin.level == self._pressed_level:
                self._on_edge(number, pin.level)

    def deinit(self) -> None:
        self._pins = []

    def __enter__(self) -> "Keys":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def _on_edge(self, number: int, level: int) -> None:
        if self._pins:
            self.events._add(Event(number, level == self._pressed_level))
