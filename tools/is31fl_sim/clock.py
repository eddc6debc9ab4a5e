"""Virtual time."""

from .buses._heap import heap_unlocked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class Clock:
    """Time that passes only when told to. Call it for the whole microseconds since it began."""

    def __init__(self) -> None:
        # Nanoseconds, because a fast SPI byte takes less than a microsecond.
        self._ns = 0
        self._listeners: "list[Callable[[int], object]]" = []
        self._notifying = False

    def __call__(self) -> int:
        return self._ns // 1000

    def advance(self, us: float) -> None:
        """Let ``us`` microseconds pass. Fractions add up."""
        with heap_unlocked:
            if not us >= 0:
                raise ValueError(f"time only runs forwards: cannot advance by {us} us")
            self._ns += round(us * 1000)
            if self._listeners and not self._notifying:
                self._notify()

    def sleep(self, seconds: float) -> None:
        """Let ``seconds`` pass."""
        with heap_unlocked:
            self.advance(seconds * 1_000_000)

    def listen(self, callback: "Callable[[int], object]") -> None:
        """Call ``callback(microseconds)`` after every advance, even in mid-transfer."""
        self._listeners.append(callback)

    def _notify(self) -> None:
        # A listener that itself takes time must not be called again from within.
        self._notifying = True
        try:
            for listener in self._listeners:
                listener(self())
        finally:
            self._notifying = False
