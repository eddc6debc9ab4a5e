"""The one owner of what a chip holds, what it is owed, and all traffic to it."""

from .._buses import EIO
from .._packers.frame import kernels
from . import ALL, const
from .gate import EBUSY, gate_for
from .request import FORGET, RESCUE, RESEND, RESTART, Request

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Protocol, Sequence, TypeVar

    from typing_extensions import TypeVarTuple, Unpack

    from .._buses.pins import ShutdownPin
    from .._packers.frame import Levels
    from .hardware import Hardware
    from .settings import Setting

    T = TypeVar("T")
    Ts = TypeVarTuple("Ts")
    Trial = tuple[Request, Levels]  # settings and a frame to show for a while, as a test needs

    class Displays(Protocol):
        """The displays that show on a chip."""

        def prepare_for(self, request: Request) -> None:
            """Make what is showing safe under these settings, which are about to be sent."""

        def dim(self, image: bytearray) -> None:
            """Lower the current in these registers, if a display dims that way."""

        def forget(self) -> None:
            """Note that there has been a reset."""


_MOVING = const(16)  # with RESEND: a change of frame or of settings was cut short
_CUT_SHORT = RESEND | _MOVING

_LAST_RESORT = OSError(EIO)

_failure_of = kernels.failure_of


class State:
    """Keeps a chip in step with the program.

    Any call, at any moment, may draw in `drawn` and use `show`, `change` and `latest`. The
    methods after those need the bus, and run only inside `gate`.

    A change goes out in three steps: every current that falls, then the frame, then every
    current that rises. No LED then carries more than it had before or will have after.

    Steps follow each other here where they could nest, as CircuitPython's stack is small.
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
        self.displays: "Displays | None" = None
        self.drawn = hardware.frame.new_levels()
        self.shown = hardware.frame.levels  # `drawn` at the last show()
        self.adopted = request  # the version that is being sent, or has been
        self.foreign = False  # the chip still shows an earlier program's picture
        self._gains = gains  # the settings that bear on an LED's current
        # Binding a method allocates.
        self._catch_up = self.catch_up
        self._send_frame_changes = hardware.send_frame_changes
        self._send_owed = self._send

        self._frame_due = False
        self._doubt = RESTART | RESCUE  # what it would take to be sure of the chip again
        self._planned: "Request | None" = None  # what `_goal` was made from, while it is lit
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
                break
        if not self.gate.attempt(self._catch_up):
            self.gate.leave(self._catch_up)

    def latch(self) -> None:
        """Make what is drawn the frame that the chip is owed."""
        self.shown[ALL], self._frame_due = self.drawn, True  # type: ignore[assignment]

    def show(self) -> None:
        if self.shown != self.drawn or self.foreign:
            self.latch()
        request = self.adopted
        if self._frame_due or self._doubt or request is not self._planned or request.later:
            if not self.gate.attempt(self._catch_up):
                self.gate.leave(self._catch_up)

    def in_effect(self) -> Request:
        """Return the settings with any display's dimming applied."""
        request = self.latest().draft()
        if self.displays:
            self.displays.dim(request.image)
        return request

    def ask(self, action: "Callable[[Unpack[Ts]], T]", *arguments: "Unpack[Ts]") -> "T":
        """Run `action` inside the gate, or raise OSError if another call has the bus."""
        answers = []

        def work() -> None:
            if self.adopted.later:
                self.catch_up()
            answers.append(action(*arguments))

        if not self.gate.attempt(work):
            problem = ": another call is using the bus, so this one cannot read"
            raise OSError(EBUSY, self.hardware.label + problem)
        return answers[0]

    # What follows runs inside the gate.

    def catch_up(self) -> None:
        if self.adopted.later:
            self.adopt()
        failure = self.send()  # as `flush` does, but one call shallower
        if failure:
            raise failure

    def adopt(self) -> None:
        """Take up the latest settings, once every display has made ready for them."""
        request = self.adopted
        while request.later:
            request = request.later[0]
            if request.needs:
                self._doubt |= request.needs & ~FORGET
                if request.needs & FORGET and self.displays:
                    self.displays.forget()
            if request.once:
                self._once_due += request.once
        if self.displays and request is not self.adopted:
            self.displays.prepare_for(request)
        if request.raw is not self.adopted.raw:
            self._raw_due = request.raw
        self.adopted = request

    def redim(self) -> None:
        """Note that the displays may now dim the current differently."""
        self._planned = None

    def rework(self, edit: "Callable[[Levels], None]") -> None:
        """Have `edit` change both what is drawn and what was shown."""
        edit(self.drawn)
        self._frame_due = True
        edit(self.shown)

    def send(self) -> "OSError | None":
        """Send what is owed. Return the failure, if there is one."""
        work: "Callable[[], object]" = self._send_owed
        if not self._doubt and self._planned is self.adopted:
            if not self._frame_due:
                return None
            # Only the frame is owed, which is by far the commonest case.
            self._doubt, self._frame_due = _CUT_SHORT, False
            self.hardware.frame.pack(self.shown)
            work = self._send_frame_changes
        tries = self.retries
        while error := _failure_of(work):
            work, tries = self._send_owed, self._after(error, tries)
            if tries < 0:
                return self._give_up(error)
        self._doubt = 0
        return None

    def flush(self) -> None:
        failure = self.send()
        if failure:
            raise failure

    def send_slice(self, most: int) -> bool:
        """Send about `most` bytes of what is owed, or all for 0. Return whether more is left."""
        return self.transact(lambda: self._send(most), send_first=False)

    def transact(
        self, action: "Callable[[], T]", trial: "Trial | None" = None, send_first: bool = True
    ) -> "T":
        """Bring the chip into step, or into a trial's state, and return what `action` finds."""
        tries = self.retries
        while True:
            try:
                if send_first:
                    self._send(0, trial)
                answer = action()
                self._doubt &= ~RESCUE
                return answer
            except BaseException as error:
                tries = self._after(error, tries)
                if tries < 0:
                    raise self._give_up(error)

    def distrust(self, needs: int) -> None:
        """Note that the chip may hold something else, and what it would take to be sure."""
        self._doubt |= needs

    def in_doubt(self) -> bool:
        return self._doubt != 0 and not (self.foreign and self._doubt == RESEND)

    def read_back(self) -> "tuple[bytes, bytes]":
        """Return what a short read gives, and what it should. Call it through `transact`."""
        return self.hardware.read_back(self._held, (self._planned or self.adopted).enabled)

    def take_over(self) -> None:
        """Leave the chip as it is if it already runs in this mode, and else start it."""
        hardware, goal = self.hardware, self._goal
        found = self.transact(lambda: hardware.read_settings(goal), send_first=False)
        if found is goal and self.sdb:  # on SPI, a wedged chip is as silent as one with no MISO
            self.sdb.set(0)
            self.sdb.set(1)
            found = self.transact(lambda: hardware.read_settings(goal), send_first=False)
        if found is None:
            return self.catch_up()
        self._held[ALL] = found
        self._doubt, self.foreign = RESEND, True
        if self.sdb:
            self.sdb.set(1)

    def _after(self, error: BaseException, tries: int) -> int:
        """Make ready to try again after a failure. Return the `tries` then left, or -1 to stop."""
        rescue = self._doubt & RESCUE
        self._doubt = self._doubt & ~RESCUE | RESEND
        if not isinstance(error, OSError):
            return -1
        # Only on I2C does an error say anything about the chip.
        if rescue and self.sdb and self.hardware.link.address:
            self.sdb.pulse()
            return tries
        return tries - 1

    def _give_up(self, error: BaseException) -> OSError:
        if self.sdb and not self.adopted.enabled:
            self.sdb.set(0)  # this much of a shutdown needs no bus
        if not isinstance(error, OSError):
            raise error
        try:
            return self.hardware.link.explain(self.hardware.label, error)
        except MemoryError:
            # With no heap at all MicroPython has one exception object, which this has just reused.
            return error if isinstance(error, OSError) else _LAST_RESORT

    def _send(self, most: int = 0, trial: "Trial | None" = None) -> bool:
        """Send what is owed, or about `most` bytes of it. Return whether more is left."""
        request = trial[0] if trial else self.adopted
        doubt = self._begin(request, trial)
        needs = self._needs(request, doubt)
        if not request.enabled:
            if needs or self._goal != self._held:
                self._shut_down()
        elif needs & RESTART:
            self._restart()
        elif doubt:
            self._mend(doubt)
        elif self._move(needs, most):
            self._planned = None  # so that the next frame comes this way too
            self._doubt &= RESCUE
            return True
        if needs and request.enabled:
            self.hardware.send_settings(self._goal, True)
            if not self.foreign:
                self.hardware.send_frame()
            self.hardware.start_effects(self._goal)
        self._end(request, trial)
        return False

    def _begin(self, request: Request, trial: "Trial | None") -> int:
        """Work out the goal and pack the frame. Return what was in doubt before."""
        if trial:
            self._doubt |= RESTART
        if self.foreign and (self._frame_due or self._doubt & RESTART):
            self._doubt, self.foreign = self._doubt | _CUT_SHORT, False
            self._planned = None
        if self._planned is not request:
            self._plan(request)
        doubt = self._doubt & ~RESCUE
        self._doubt |= _CUT_SHORT  # until all has gone well
        self._planned = request
        if self._frame_due or doubt:
            self._frame_due = False
            self.hardware.frame.pack(trial[1] if trial else self.shown)
        return doubt

    def _needs(self, request: Request, doubt: int) -> int:
        """Return what it takes to reach the goal, beyond sending what differs."""
        needs = doubt
        if self._goal != self._held:
            needs |= self.hardware.needs(self._goal, self._held)
        if needs:
            self._doubt |= needs
            self._raw_due = request.raw
        return needs

    def _end(self, request: Request, trial: "Trial | None") -> None:
        self._held[ALL] = self._goal
        if self.foreign or not request.enabled:
            self._planned = None  # so that the next frame comes this way too
        if self._raw_due or self._once_due:
            for register, data in self._raw_due + self._once_due:
                self.hardware.write_raw(register, data)
            self._raw_due = self._once_due = ()
        self._doubt = self._doubt & RESCUE | (RESTART if trial else 0)

    def _plan(self, request: Request) -> None:
        self._goal[ALL] = request.image
        if self.displays and request is self.adopted:
            self.displays.dim(self._goal)
        if self.foreign:  # nothing is known of that picture, so it is never made brighter
            self._keep_dimmer(self._goal)

    def _move(self, needs: int, most: int) -> bool:
        """Take a chip whose state is known through the three steps, or through one slice.

        If it `needs` more, the third step is left to the caller, which sends everything.
        """
        hardware = self.hardware
        if self._goal != self._held and self._lower():
            hardware.send_changes(self._held, self._spare)
            if most and not needs:
                return True
        if not self.foreign:
            if most and not needs and hardware.send_slice(most):
                return True
            hardware.send_frame_changes()
        if not needs and self._goal != self._held:
            hardware.send_changes(self._goal, self._held)
        return False

    def _mend(self, doubt: int) -> None:
        """Take the first two steps on a chip that may hold the old state, the new, or a mix."""
        if doubt & _MOVING or self._goal != self._held or self.hardware.frame.differs():
            self._lower()
            self.hardware.send_settings(self._held, False)
            if not self.foreign:
                self.hardware.send_frame()

    def _shut_down(self) -> None:
        self.hardware.shut_down(self._goal)
        if self.sdb:
            self.sdb.set(0)

    def _lower(self) -> bool:
        """Make `_held` the goal with no current above its own. Return whether that changed it.

        `_spare` keeps what it was.
        """
        self._spare[ALL] = self._goal
        self._keep_dimmer(self._spare)
        self._held, self._spare = self._spare, self._held
        return self._held != self._spare

    def _keep_dimmer(self, image: bytearray) -> None:
        for setting in self._gains:
            setting.keep_dimmer(image, self._held)
        self.hardware.keep_dimmer(image, self._held)

    def _restart(self) -> None:
        self.hardware.silence()
        if self.foreign:  # the mode is changing
            self.foreign = False
            self._plan(self.adopted)
        if self.sdb:
            # Dark first, or this edge could light whatever the chip holds.
            self.sdb.set(0)
            self.sdb.set(1)
            self.hardware.silence()  # on SPI, nothing tells that a wedged chip missed the first
        self.hardware.reset()
