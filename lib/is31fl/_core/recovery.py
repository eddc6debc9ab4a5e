"""Finding out whether a chip still holds what it was sent, and putting it right."""

from .._buses import EIO
from .request import RESCUE, RESEND, RESTART

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, TypeVar

    from .state import State

    T = TypeVar("T")


def verify(state: "State", found: bytes, expected: bytes) -> None:
    """Raise OSError, with the likely cause, unless a read gave what was expected."""
    if found == expected:
        return
    state.distrust(RESEND)
    hardware = state.hardware
    if found in (bytes(len(found)), b"\xff" * len(found)):
        line = "MISO" if hardware.link.address is None else "SDA"
        level = "high" if found[0] else "low"
        cause = "%s is stuck %s or not connected, or the chip has no power" % (line, level)
    else:
        cause = hardware.misread(found, expected)
    raise OSError(EIO, "%s: %s" % (hardware.label, cause))


def checked_read(state: "State", action: "Callable[[], T]") -> "T":
    """Run a read, and make sure that a stuck line or a power loss did not make it up."""

    def work() -> "T":
        result, read_back = state.transact(lambda: (action(), state.read_back()))
        verify(state, *read_back)
        return result

    return state.ask(work)


def recover(state: "State") -> bool:
    """Call this inside the gate."""
    sdb = state.sdb
    if not state.in_doubt():
        pulses = sdb and sdb.pulses
        state.distrust(RESCUE)
        found, expected = state.transact(state.read_back)
        if found == expected:
            return pulses != (sdb and sdb.pulses)  # True if it answered only after an edge
    # In case the chip's bus interface is wedged, give an edge on SDB.
    state.distrust(RESEND | RESCUE)
    if sdb and not state.adopted.enabled:
        state.flush()  # shut down by register, so that the edge lights nothing
        sdb.pulse()
        state.distrust(RESEND)
    elif sdb and state.hardware.may_drop_sdb(state.adopted.image):
        state.distrust(RESTART)
    verify(state, *state.transact(state.read_back))
    return True
