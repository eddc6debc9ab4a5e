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
    if not state.in_doubt():
        tries = []

        def read() -> "tuple[bytes, bytes]":
            tries.append(None)
            return state.read_back()

        state.distrust(RESCUE)
        found, expected = state.transact(read)
        if found == expected:
            return len(tries) > 1  # all state is sent before another try
    state.distrust(RESEND | RESCUE)
    if state.sdb and state.adopted.enabled:
        state.distrust(RESTART)  # which has an edge on SDB, in case the interface is wedged
    elif state.sdb:
        state.flush()  # shut down by register, so that the edge lights nothing
        state.sdb.pulse()
        state.distrust(RESEND)
    verify(state, *state.transact(state.read_back))
    return True
