"""Bring-up: going behind a driver's back, and putting the chip right afterwards."""

from ._lifecycle import start_afresh

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

REPORT_IT = "The driver relies on this. Please send the report below to the library's authors."


def experiment(chip: "Any", action: "Callable[[Any], Any]") -> "Any":
    """Return what `action` finds with raw traffic. Then start the chip afresh, dark."""
    try:
        return chip._transact(action)
    finally:
        start_afresh(chip, chip._config)
