"""A pin of the controller, with what can be wired to it: a button, or a voltage to measure."""

from ..buses._heap import heap_unlocked
from ..pins import Pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ..bench import Bench

_KEEP = -1


class Irq:
    """What `Pin.irq()` returns."""

    def __init__(self) -> None:
        self.edge = 0

    def flags(self) -> int:
        """Return the edge that last called the handler."""
        return self.edge


class Gpio(Pin):
    """What `machine.Pin(id)` gives.

    Attributes:
        voltage: what an ADC reads here, as a fraction of its range.
        is_button: whether the program has used it as it would a button's pin.
        is_analog: whether the program has put an ADC on it.
        trigger: the edges that `irq` was last given.
    """

    IRQ_FALLING = 4
    IRQ_RISING = 8

    def __init__(self, id: "int | str", bench: "Bench") -> None:
        super().__init__(mode=Pin.IN)
        self.id = id
        self.voltage = 0.5
        self.is_button = self.is_analog = False
        self._bench = bench
        self._held = False
        self._handler: "Callable[[Gpio], object] | None" = None
        self.trigger = 0
        self._irq = Irq()
        self._presses = 0
        self._unpressed: "Callable[[], object] | None" = None

    def __repr__(self) -> str:
        return f"Pin({self.id})"

    def init(
        self,
        mode: int = _KEEP,
        pull: "int | None" = _KEEP,
        *,
        value: "object | None" = None,
        hold: "object | None" = None,
    ) -> None:
        """As a plain pin's. With the ESP32's `hold`, it keeps its state through deep sleep."""
        with heap_unlocked:
            super().init(mode, pull, value=value)
            if hold is not None:
                self._held = bool(hold)
            if pull in (Pin.PULL_UP, Pin.PULL_DOWN):
                self._use_as_button()

    def value(self, level: "object | None" = None) -> "int | None":
        """As a plain pin's, but reading an input takes time, so that a wait for it can end."""
        if level is None and self._mode == Pin.IN:
            with heap_unlocked:
                self._use_as_button()
                self._bench.poll()
        return super().value(level)

    def irq(self, *args: "Any", **settings: "Any") -> Irq:
        """Set the interrupt up. With no arguments, as in `pin.irq().flags()`, change nothing."""
        if args or settings:
            self._set_irq(*args, **settings)
        return self._irq

    def _set_irq(
        self,
        handler: "Callable[[Gpio], object] | None" = None,
        trigger: int = IRQ_FALLING | IRQ_RISING,
        *,
        priority: int = 1,
        wake: "int | None" = None,
        hard: bool = False,
    ) -> None:
        """Call `handler(pin)` on the edges in `trigger`, or with None, stop doing so."""
        if not (handler is None or callable(handler)):
            raise ValueError(f"handler must be a function or None, not {handler!r}")
        if not isinstance(trigger, int) or trigger & ~(Gpio.IRQ_FALLING | Gpio.IRQ_RISING):
            raise ValueError(f"trigger must be IRQ_FALLING, IRQ_RISING or both, not {trigger!r}")
        self._disarm()
        if handler is not None or wake:
            self.sense()
            self._handler, self.trigger = handler or (lambda pin: None), trigger
            self._use_as_button()
            self.listen(self._on_edge)
            self._bench._interrupts.arm(self)

    def sense(self) -> None:
        """Notice an edge of the source that the pin follows, which cannot announce its own."""
        self._announce()

    def press(self) -> None:
        """Close a button that works against the pull resistor, or else to ground."""
        self._presses += 1
        if self._presses == 1:
            self._unpressed = self._source
            self.follow(lambda: self._pull == Pin.PULL_DOWN)

    def release(self) -> None:
        """End one `press`. Presses that overlap make one long one."""
        self._presses -= 1
        if not self._presses:
            self._source = self._unpressed
            self._announce()

    def reset(self, deep_sleep: bool) -> None:
        """Become an input, as when the controller restarts. A button keeps its resistor."""
        if not (deep_sleep and self._held):
            self.init(Pin.IN, _KEEP if self.is_button else None, value=0, hold=False)

    def _use_as_button(self) -> None:
        # A pin that follows a source has a chip on it.
        if self._mode == Pin.IN and (self._unpressed if self._presses else self._source) is None:
            self.is_button = True

    def _on_edge(self, level: int) -> None:
        edge = Gpio.IRQ_RISING if level else Gpio.IRQ_FALLING
        if self._handler and self.trigger & edge:
            self._irq.edge = edge
            self._bench._interrupts.request(self._handler, self)

    def _disarm(self) -> None:
        self._handler = None
        self._bench._interrupts.disarm(self)
