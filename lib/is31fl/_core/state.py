"""Shutting down, waking, resetting, and recovering from a power loss."""

from ._chip import RESEND, RESTART
from ._core.checks import check_flag
from ._runtime import ALL, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def enable(chip: "Any", enabled: bool) -> None:
    check_flag("enabled", enabled)
    # Waking starts from a reset, or the frame from before the shutdown would flash.
    chip._stale |= RESTART if enabled and not chip._enabled else RESEND
    chip._enabled = bool(enabled)
    chip._transact()


def reset(chip: "Any") -> None:
    start_afresh(chip, chip._initial)


def start_afresh(chip: "Any", config: dict) -> None:
    """Reset the chip, and leave it running and dark with the settings in `config`."""
    chip._stale |= RESTART
    chip._enabled = True
    chip.fill(0)
    chip._shown[ALL] = chip._frame
    load("_settings").commit(chip, config, RESTART)


def deinit(chip: "Any") -> None:
    chip.fill(0)
    try:
        chip.show()
    finally:
        enable(chip, False)


def verify(chip: "Any") -> None:
    """Raise OSError, with the likely cause, unless the chip reads back as it was set."""
    found, expected = chip._transact(type(chip)._read_back)
    if found != expected:
        chip._stale |= RESEND
        raise load("_core.errors").bad_read_back(chip, found, expected)


def recover(chip: "Any") -> bool:
    if not chip._stale:
        found, expected = chip._transact(type(chip)._read_back)
        if found == expected:
            return False
    chip._stale |= RESEND
    verify(chip)
    return True
