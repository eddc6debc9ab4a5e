"""MicroPython's scheduler: callbacks wait in a short queue, and run one after another."""

from ..models import Violation

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol, TypeVar

    T = TypeVar("T")

    class Source(Protocol):
        """A timer, a watchdog, a pin or a thread, while it is set to interrupt the program."""

        def _disarm(self) -> None: ...


_QUEUE_LENGTH = 8  # as on rp2 and esp32


def _raise(error: Exception, culprit: str) -> None:
    raise error


class Interrupts:
    """The callbacks that wait for their turn, and the sources that may add more.

    Attributes:
        masked: whether the program has disabled interrupts.
        on_arm: called whenever the program sets up a source.
        on_error: called with an error that a board would only print, and with whose it is.
    """

    def __init__(self) -> None:
        self.sources: "list[Source]" = []
        self.waiting: "list[tuple[Callable[..., object], object]]" = []
        self.masked = False
        self.on_arm: "Callable[[], object]" = lambda: None
        self.on_error: "Callable[[Exception, str], object]" = _raise
        self._in_callback = False

    @property
    def ready(self) -> bool:
        """Whether `serve` would run a callback."""
        return bool(self.waiting) and not (self.masked or self._in_callback)

    def arm(self, source: "Source") -> None:
        """Note that `source` may interrupt from now on."""
        if source not in self.sources:
            self.sources.append(source)
        self.on_arm()

    def disarm(self, source: "Source") -> None:
        """Note that `source` will interrupt no more."""
        if source in self.sources:
            self.sources.remove(source)

    def request(self, callback: "Callable[[T], object]", argument: "T") -> bool:
        """Queue `callback(argument)`. Return False if it was lost, because the queue is full."""
        if len(self.waiting) == _QUEUE_LENGTH:
            return False
        self.waiting.append((callback, argument))
        return True

    def serve(self) -> bool:
        """Run the callbacks that wait now, unless one is running. Return whether any ran."""
        if not self.ready:
            return False
        # Those that arrive meanwhile wait, so that the program still creeps on under a flood.
        for _ in range(len(self.waiting)):
            if self.ready:
                self._run(*self.waiting.pop(0))
        return True

    def reset(self) -> None:
        """Stop every source, and forget what waits."""
        for source in list(self.sources):
            source._disarm()
        self.waiting.clear()
        self.masked = self._in_callback = False

    def _run(self, callback: "Callable[[T], object]", argument: "T") -> None:
        self._in_callback = True
        try:
            callback(argument)
        except Violation:
            raise  # the simulator's own, and no error of the board's
        except Exception as error:
            self.on_error(error, "A callback")
        finally:
            self._in_callback = False
