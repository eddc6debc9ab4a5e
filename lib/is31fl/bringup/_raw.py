"""Bring-up: going behind a driver's back, and putting the chip right afterwards."""

from .._core.chip import state_of
from .._core.request import RESTART

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, TypeVar

    from .._core.chip import Chip

    T = TypeVar("T")

REPORT_IT = "The driver relies on this. Please send the report below to the library's authors."


def experiment(chip: "Chip", action: "Callable[[], T]") -> "T":
    """Return what `action` finds with raw traffic. Then start the chip afresh."""
    state = state_of(chip)

    def work() -> "T":
        try:
            return state.transact(action)
        finally:
            state.distrust(RESTART)
            state.flush()

    return state.ask(work)
