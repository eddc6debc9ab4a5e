"""A bench that counts a program's frames, and pauses it between them. Runs on MicroPython too."""

from .._controller.alarms import NEVER
from .._view.scene import Scene
from .._wiring.automatic import AutoWiringBench, display_classes, driver_classes, wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Coroutine, Sequence
    from typing import TypeVar

    from is31fl._core.chip import Chip
    from is31fl._graphics.display import Display

    from .._view.scene import Snapshot
    from ..bench import Installation

    T = TypeVar("T")
    Sending = Coroutine[object, None, None]

FRAME_WAIT_US = 60_000_000  # how long to wait for a frame when only frames are counted
# How long past its time a pause waits for the end of a frame.
_PATIENCE_US = 250_000
# The least that a frame which sends nothing takes, so that a loop of them comes to an end.
_IDLE_FRAME_US = 1000


class PausingBench(AutoWiringBench):
    """Calls `_pause` once the time is `_due_us`, or `_due_frames` frames are whole.

    A frame is a round of `show()` calls: the next begins when a chip is shown again.
    """

    def __init__(self, *, port: str = "rp2") -> None:
        super().__init__(port=port)
        self.frames = 0
        self._scene = Scene(self)
        self._due_us: float = NEVER
        self._due_frames: float = NEVER
        self._shown: "list[Chip]" = []  # the drivers in the present frame
        self._frame_began = (0, -1)  # the time, and the bytes sent by then
        self._inside = 0  # how many driver calls are under way
        self._sending: "list[Chip]" = []  # the drivers that a show_async() has not finished with
        self._before_deinit: "tuple[Snapshot, float] | None" = None  # and the mA
        self.clock.listen(self._pause_if_overdue)

    def _next_stop_us(self) -> float:
        """A sleep is also a time to pause, since the LEDs may change meanwhile."""
        if not self._can_pause() or self._inside or self._sending:
            return super()._next_stop_us()
        self._pause_if_due()
        return min(self._due_us, super()._next_stop_us())

    def poll(self) -> int:
        """Read the clock on the program's behalf, which takes ``poll_us``."""
        if self.clock() >= self._due_us and not self._sending:
            self._pause_if_due()
        return super().poll()

    def _total_ma(self) -> float:
        return sum(model.total_ma() for model in self.models)

    def _can_pause(self) -> bool:
        """Whether the caller is the program."""
        return True

    def _pause(self, mid_transfer: bool) -> None:
        raise NotImplementedError

    def _is_due(self) -> bool:
        return self.clock() >= self._due_us or self.frames >= self._due_frames

    def _pause_if_due(self) -> None:
        if self._is_due() and self._can_pause() and not self._inside:
            self._pause(False)

    def _pause_if_overdue(self, now_us: int) -> None:
        if now_us >= self._due_us + _PATIENCE_US and self._can_pause():
            self._pause(True)

    def _forget_program(self) -> None:
        super()._forget_program()
        self._shown, self._sending = [], []
        self._frame_began = (0, -1)

    def _watch(self, installation: "Installation") -> None:
        super()._watch(installation)
        for _, cls in driver_classes():
            wrap(installation, cls, "show", self._show_driver)
            wrap(installation, cls, "deinit", self._deinit)
        for cls in display_classes():
            wrap(installation, cls, "show", self._show_display)
            wrap(installation, cls, "show_async", self._show_async)

    def _show_driver(self, show: "Callable[[Chip], None]", driver: "Chip") -> None:
        if driver not in self._sending:
            self._count([driver])
        self._call_whole(show, driver)

    def _show_display(self, show: "Callable[[Display], None]", display: "Display") -> None:
        self._count(display.layout.chips)
        self._call_whole(show, display)

    def _show_async(
        self, start: "Callable[..., Sending]", display: "Display", *args: object, **keywords: object
    ) -> "Sending":
        async def show_async(sending: "Sending") -> None:
            drivers = display.layout.chips
            try:
                self._count(drivers)
            except BaseException:
                sending.close()  # the program was stopped here, and did not forget to await it
                raise
            self._sending = self._sending + list(drivers)
            try:
                await sending
            finally:
                for driver in drivers:
                    if driver in self._sending:
                        self._sending.remove(driver)

        return show_async(start(display, *args, **keywords))

    def _count(self, drivers: "Sequence[Chip]") -> None:
        if not self._inside:
            if not self._shown or any(driver in self._shown for driver in drivers):
                self._begin_frame()
            self._shown.extend(drivers)

    def _begin_frame(self) -> None:
        self._pause_if_due()
        began_us, sent_before = self._frame_began
        sent = sum(bus.wire_bytes for bus in self.buses)
        if sent == sent_before:
            self.clock.advance(max(0, began_us + _IDLE_FRAME_US - self.clock()))
        self._frame_began = (self.clock(), sent)
        self.frames += 1
        self._shown = []
        self._before_deinit = None

    def _deinit(self, deinit: "Callable[[Chip], None]", driver: "Chip") -> None:
        self._pause_if_due()
        if self._before_deinit is None:
            self._before_deinit = (self._scene.snapshot(), self._total_ma())
        self._call_whole(deinit, driver)

    def _call_whole(self, method: "Callable[[T], None]", target: "T") -> None:
        self._inside += 1
        try:
            method(target)
        finally:
            self._inside -= 1
