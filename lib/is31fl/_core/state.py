"""The one owner of what a chip holds, what it is owed, and all traffic to it."""

from .._packers.frame import kernels
from . import ALL, const
from .gate import gate_for
from .request import FORGET, RESCUE, RESEND, RESTART, Request

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Protocol, Sequence, TypeVar

    from .._buses.pins import ShutdownPin
    from .._packers.frame import Levels
    from .hardware import Hardware
    from .settings import Setting

    T = TypeVar("T")

    class Watcher(Protocol):
        """A display's part of a chip."""

        def prepare_for(self, request: Request) -> None:
            """Make what is showing safe under these settings, which are about to be sent."""

        def dim(self, image: bytearray) -> None:
            """Lower the current in these registers, if the display dims that way."""


_MOVING = const(16)  # with RESEND: a change of frame or of settings was cut short


class State:
    """Keeps a chip in step with the program.

    Any call, at any moment, may draw in `drawn` and use `show`, `change` and `latest`. The
    methods after those need the bus, and run only inside `gate`.

    A change goes out in three steps: every current that falls, then the frame, then every
    current that rises. No LED then carries more than it had before or will have after.
    """

    def __init__(
        self,
        hardware: "Hardware",
        request: Request,
        gains: "Sequence[Setting[object]]",
        sdb: "ShutdownPin | None",
    ) -> None:
        self.hardware = hardware
        self.sdb = sdb
        self.retries = 0
        self.gate = gate_for(hardware.link.bus)
        self.drawn = hardware.frame.new_levels()
        self.shown = hardware.frame.new_levels()  # `drawn` at the last show()
        self.adopted = request  # the version that is being sent, or has been
        self._seat = self.gate.new_seat()
        self._catch_up = self.catch_up  # binding a method allocates
        self._wide = hardware.frame.bits > 8
        self._gains = gains  # the settings that bear on an LED's current
        self._watchers: "dict[bytes, Watcher | None]" = {}  # by the LEDs that they show

        self._frame_due = False
        self._doubt = RESTART | RESCUE  # what it would take to be sure of the chip again
        self._foreign = False  # the chip still shows an earlier program's picture
        self._planned: "Request | None" = None  # what `_goal` was made from
        self._goal = bytearray(request.image)
        self._held = bytearray(request.image)  # in doubt, no current is below what this says
        self._spare = bytearray(request.image)
        self._raw_due = self._once_due = request.once

    def latest(self) -> Request:
        request = self.adopted
        while request.later:
            request = request.later[0]
        return request

    def change(self, edit: "Callable[[Request], None]") -> None:
        """Have `edit` change a draft of the settings, and send that. It may be called again."""
        while True:
            request = self.latest()
            draft = request.draft()
            edit(draft)
            if request.publish(draft):
                return self.gate.run(self._seat, self._catch_up)

    def latch(self) -> None:
        """Make what is drawn the frame that the chip is owed."""
        while self.shown != self.drawn:  # twice only if another call has drawn meanwhile
            self._frame_due = True  # in case Ctrl-C comes next
            self.shown[ALL] = self.drawn  # type: ignore[assignment]
            self._frame_due = True  # in case another thread has just cleared it
        if self._foreign:
            self._frame_due = True

    def show(self) -> None:
        if self.shown != self.drawn or self._foreign:
            self.latch()
        request = self.adopted
        if self._frame_due or self._doubt or request is not self._planned or request.later:
            self.gate.run(self._seat, self._catch_up)

    def in_effect(self) -> Request:
        """Return the settings with any display's dimming applied."""
        request = self.latest().draft()
        self._dim(request.image)
        return request

    def watch(self, leds: bytes, watcher: "Watcher") -> None:
        """Keep a place for the display of these LEDs, a bit map. The first to ask has it."""
        if not self._watchers.get(leds):
            watchers = self._watchers.copy()  # the call beneath this one may be looping over it
            watchers[leds] = watcher
            self._watchers = watchers

    def watchers(self, apart_from: bytes = b"") -> "list[Watcher]":
        """Return the displays that are showing, but for any that uses one of these LEDs."""
        pairs = list(self._watchers.items())
        return [watcher for leds, watcher in pairs if watcher and not _overlap(leds, apart_from)]

    def ask(self, action: "Callable[[], T]") -> "T":
        """Run `action` inside the gate, or raise OSError if another call has the bus."""

        def work() -> "T":
            self.adopt()
            return action()

        return self.gate.ask(self.hardware.label, work)

    # What follows runs inside the gate.

    def catch_up(self) -> None:
        self.adopt()
        self.flush()

    def adopt(self) -> None:
        """Take up the latest settings, once every display has made ready for them."""
        request = self.adopted
        if not request.later:
            return
        while request.later:
            request = request.later[0]
            self._doubt |= request.needs & ~FORGET
            self._once_due += request.once
            if request.needs & FORGET:
                self._watchers = {leds: None for leds in self._watchers}
        if self._watchers:
            for watcher in self.watchers():
                watcher.prepare_for(request)
        if request.raw is not self.adopted.raw:
            self._raw_due = request.raw
        self.adopted = request

    def paste(self, levels: "Levels", spans: "Sequence[int]") -> None:
        """Draw a display's LEDs, and owe the chip the result."""
        kernels.copy_spans(self.drawn, levels, spans, self._wide)
        self.latch()

    def hand_to(self, leds: bytes, watcher: "Watcher", redim: bool) -> None:
        """Note which display these LEDs now show. `redim` says that its dimming may differ."""
        watchers = self._watchers
        if redim or watchers.get(leds) is not watcher:
            self._planned = None
            for others in watchers:
                if others != leds and _overlap(leds, others):
                    watchers[others] = None
            watchers[leds] = watcher

    def rework(self, edit: "Callable[[Levels], None]") -> None:
        """Have `edit` change both what is drawn and what was shown."""
        edit(self.drawn)
        self._frame_due = True
        edit(self.shown)

    def flush(self, slice_bytes: int = 0) -> bool:
        """Send what is owed, or about `slice_bytes` of it. Return whether more is left."""
        failures = -1 if self._doubt & RESCUE else 0
        while self._frame_due or self._doubt or self._planned is not self.adopted:
            try:
                return self._send(self.adopted, self.shown, slice_bytes)
            except BaseException as error:
                failures = self._failed(error, failures)
        return False

    def transact(
        self, action: "Callable[[], T]", trial: "tuple[Request, Levels] | None" = None
    ) -> "T":
        """Bring the chip into step, or into a trial's state, and run `action` on it."""
        failures = -1 if self._doubt & RESCUE else 0
        while True:
            try:
                if trial:
                    self._doubt |= RESTART
                self._send(*(trial or (self.adopted, self.shown)))
                return action()
            except BaseException as error:
                self._doubt |= RESEND
                failures = self._failed(error, failures)

    def distrust(self, needs: int) -> None:
        """Note that the chip may hold something else, and what it would take to be sure."""
        self._doubt |= needs

    def in_doubt(self) -> bool:
        return self._doubt != 0 and not (self._foreign and self._doubt == RESEND)

    def read_back(self) -> "tuple[bytes, bytes]":
        """Return what a short read gives, and what it should. Call it through `transact`."""
        return self.hardware.read_back(self._held, (self._planned or self.adopted).enabled)

    def take_over(self) -> None:
        """Leave the chip as it is if it already runs in this mode, and else start it."""
        failures = -1
        while True:
            try:
                found = self.hardware.read_settings(self._goal)
                break
            except BaseException as error:
                failures = self._failed(error, failures)
        if found is None:
            return self.catch_up()
        self._held[ALL] = found
        self._doubt, self._foreign = RESEND, True
        if self.sdb:
            self.sdb.set(1)

    def _failed(self, error: BaseException, failures: int) -> int:
        """Raise unless another try is due, and count the failure. -1 asks for a rescue first."""
        self._doubt &= ~RESCUE
        link = self.hardware.link
        if isinstance(error, OSError):
            # Only on I2C does an error say anything about the chip.
            if failures < 0 and self.sdb and link.address is not None:
                self.sdb.pulse()
                return 0
            failures = max(failures, 0) + 1
            if failures <= self.retries:
                return failures
        if self.sdb and not self.adopted.enabled:
            self.sdb.set(0)  # this much of a shutdown needs no bus
        if isinstance(error, OSError):
            try:
                error = link.explain(self.hardware.label, error)
            except MemoryError:
                pass  # the bus's own error will have to do
        raise error

    def _dim(self, image: bytearray) -> None:
        watchers = self._watchers
        for leds in watchers:
            watcher = watchers[leds]
            if watcher:
                watcher.dim(image)

    def _send(self, request: Request, levels: "Levels", slice_bytes: int = 0) -> bool:
        hardware, goal = self.hardware, self._goal
        if self._planned is not request:
            goal[ALL] = request.image
            if request is self.adopted:
                self._dim(goal)

        doubt = self._doubt & ~RESCUE
        self._doubt |= RESEND | _MOVING  # until all has gone well
        self._planned = request
        if self._frame_due or doubt:
            if self._foreign and self._frame_due:
                self._foreign, doubt = False, doubt | RESEND | _MOVING
            self._frame_due = False
            hardware.frame.pack(levels)

        if doubt or goal != self._held or not request.enabled or self._foreign or slice_bytes:
            if self._send_slowly(request, doubt, slice_bytes):
                self._frame_due, self._doubt = True, 0
                return True
        else:
            hardware.send_frame_changes()
        if self._raw_due or self._once_due:
            for register, data in self._raw_due + self._once_due:
                hardware.write_raw(register, data)
            self._raw_due = self._once_due = ()
        self._doubt = 0 if request is self.adopted else RESTART
        return False

    def _send_slowly(self, request: Request, doubt: int, slice_bytes: int) -> bool:
        """All but the common case, in which only the frame has changed."""
        hardware, goal = self.hardware, self._goal
        changing = goal != self._held
        needs = doubt | (hardware.needs(goal, self._held) if changing else 0)
        self._doubt |= needs
        if needs:
            self._raw_due = request.raw

        if not request.enabled:
            if needs or changing:
                hardware.shut_down(goal)
                if self.sdb:
                    self.sdb.set(0)
        elif needs & RESTART:
            self._restart()
        elif doubt:
            if changing or doubt & _MOVING or hardware.frame.differs():
                self._lower()
                hardware.send_settings(self._held, False)
                if not self._foreign:
                    hardware.send_frame()
            self._resend()
        else:
            if changing and self._lower():
                hardware.send_changes(self._held, self._spare)
                if slice_bytes and not needs:
                    return True
            if slice_bytes and not needs and not self._foreign and hardware.send_slice(slice_bytes):
                return True
            if not self._foreign:
                hardware.send_frame_changes()
            if needs:
                self._resend()
            elif goal != self._held:
                hardware.send_changes(goal, self._held)
        self._held[ALL] = goal
        return False

    def _lower(self) -> bool:
        """Make `_held` the goal with no current above its own. Return whether that changed it.

        `_spare` keeps what it was.
        """
        lowest, held = self._spare, self._held
        lowest[ALL] = self._goal
        for setting in self._gains:
            setting.keep_dimmer(lowest, held)
        self.hardware.keep_dimmer(lowest, held)
        self._held, self._spare = lowest, held
        return lowest != held

    def _restart(self) -> None:
        self.hardware.silence()
        self._foreign = False
        if self.sdb:
            # Dark first, or this edge could light whatever the chip holds.
            self.sdb.set(0)
            self.sdb.set(1)
            self.hardware.silence()  # on SPI, nothing tells that a wedged chip missed the first
        self.hardware.reset()
        self._resend()

    def _resend(self) -> None:
        self.hardware.send_settings(self._goal, True)
        if not self._foreign:
            self.hardware.send_frame()
        self.hardware.start_effects(self._goal)


def _overlap(leds: bytes, others: bytes) -> bool:
    for at in range(len(others)):
        if leds[at] & others[at]:
            return True
    return False
