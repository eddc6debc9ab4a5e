"""The one owner of what a chip holds, what it is owed, and all traffic to it."""

from .._buses import EIO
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

    def ask(self, action: "Callable[[], T]") -> "T":
        """Run `action` inside the gate, or raise OSError if another call has the bus."""

        def work() -> "T":
            if self.adopted.later:
                self.catch_up()
            return action()

        return self.gate.ask(self.hardware.label, work)

    # What follows runs inside the gate.

    def catch_up(self) -> None:
        if self.adopted.later:
            self.adopt()
        self.flush()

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
        if self._doubt or self._planned is not self.adopted:
            return self._persist(self._send_owed)
        if self._frame_due:  # and nothing else is, which is by far the commonest case
            self._doubt, self._frame_due = _CUT_SHORT, False
            self.hardware.frame.pack(self.shown)
            error = _failure_of(self._send_frame_changes)
            if error:
                return self._persist(self._send_owed, error)
            self._doubt = 0
        return None

    def flush(self) -> None:
        failure = self.send()
        if failure:
            raise failure

    def send_slice(self, most: int) -> bool:
        """Send about `most` bytes of what is owed, or all for 0. Return whether more is left."""
        return self._insist(lambda: self._send(most))

    def transact(
        self, action: "Callable[[], T]", trial: "tuple[Request, Levels] | None" = None
    ) -> "T":
        """Bring the chip into step, or into a trial's state, and run `action` on it."""

        def work() -> "T":
            if trial:
                self._doubt |= RESTART
            self._send(0, trial)
            return action()

        return self._insist(work)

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
        found = self._insist(lambda: hardware.read_settings(goal))
        if found is goal and self.sdb:  # on SPI, a wedged chip is as silent as one with no MISO
            self.sdb.set(0)
            self.sdb.set(1)
            found = self._insist(lambda: hardware.read_settings(goal))
        if found is None:
            return self.catch_up()
        self._held[ALL] = found
        self._doubt, self.foreign = RESEND, True
        if self.sdb:
            self.sdb.set(1)

    def _insist(self, work: "Callable[[], T]") -> "T":
        """Return what `work` gives, or raise its last failure."""
        answers = []
        failure = self._persist(lambda: answers.append(work()))
        if failure:
            raise failure
        return answers[0]

    def _persist(
        self, work: "Callable[[], object]", error: "BaseException | None" = None
    ) -> "OSError | None":
        """Try `work` as often as is allowed, and return the last failure. `error` is a first."""
        # Only on I2C does an error say anything about the chip.
        rescuer = self.sdb if self._doubt & RESCUE and self.hardware.link.address else None
        tries = self.retries
        error = error or _failure_of(work)
        while error:
            self._doubt = self._doubt & ~RESCUE | RESEND
            if not (isinstance(error, OSError) and (rescuer or tries)):
                return self._give_up(error)
            if rescuer:
                rescuer.pulse()
                rescuer = None
            else:
                tries -= 1
            error = _failure_of(work)
        return None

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

    def _send(self, most: int = 0, trial: "tuple[Request, Levels] | None" = None) -> bool:
        """Send what is owed, or about `most` bytes of it. Return whether more is left."""
        request = trial[0] if trial else self.adopted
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

        more = self._send_in_order(request, doubt, most)
        if more or self.foreign or not request.enabled:
            self._planned = None  # so that the next frame comes this way too
        if not more and (self._raw_due or self._once_due):
            self._send_raw()
        self._doubt = RESTART if trial else 0
        return more

    def _plan(self, request: Request) -> None:
        self._goal[ALL] = request.image
        if self.displays and request is self.adopted:
            self.displays.dim(self._goal)
        if self.foreign:  # nothing is known of that picture, so it is never made brighter
            self._keep_dimmer(self._goal)

    def _send_raw(self) -> None:
        for register, data in self._raw_due + self._once_due:
            self.hardware.write_raw(register, data)
        self._raw_due = self._once_due = ()

    def _send_in_order(self, request: Request, doubt: int, most: int) -> bool:
        changing = self._goal != self._held
        needs = doubt | (self.hardware.needs(self._goal, self._held) if changing else 0)
        if needs:
            self._doubt |= needs
            self._raw_due = request.raw

        if not request.enabled:
            if needs or changing:
                self._shut_down()
        elif needs & RESTART:
            self._restart()
        elif doubt:
            self._mend(changing or doubt & _MOVING != 0)
        elif self._move(changing, needs, most):
            return True
        self._held[ALL] = self._goal
        return False

    def _move(self, changing: bool, needs: int, most: int) -> bool:
        """Take a chip whose state is known through the three steps, or through one slice."""
        hardware = self.hardware
        if changing and self._lower():
            hardware.send_changes(self._held, self._spare)
            if most and not needs:
                return True
        if not self.foreign:
            if most and not needs and hardware.send_slice(most):
                return True
            hardware.send_frame_changes()
        if needs:
            self._resend()
        elif self._goal != self._held:
            hardware.send_changes(self._goal, self._held)
        return False

    def _mend(self, moving: bool) -> None:
        """Send everything to a chip that may hold the old state, the new, or some of each."""
        if moving or self.hardware.frame.differs():
            self._lower()
            self.hardware.send_settings(self._held, False)
            if not self.foreign:
                self.hardware.send_frame()
        self._resend()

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
        self._resend()

    def _resend(self) -> None:
        self.hardware.send_settings(self._goal, True)
        if not self.foreign:
            self.hardware.send_frame()
        self.hardware.start_effects(self._goal)
