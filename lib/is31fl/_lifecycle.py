"""Shutting down, waking, resetting, and recovering from a power loss."""

from ._chip import RESEND, RESTART
from ._errors import EIO, check_flag, name_of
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
    chip._stale |= RESTART
    chip._enabled = True
    chip.fill(0)
    chip._shown[ALL] = chip._frame
    load("_settings").commit(chip, chip._initial, RESTART)


def deinit(chip: "Any") -> None:
    chip.fill(0)
    try:
        chip.show()
    finally:
        enable(chip, False)


def _read_back(chip: "Any") -> "tuple[bytes, bytes]":
    """Return what a short read gives, and what it should give."""
    raw = load("_raw")
    if hasattr(chip, "_read_all"):
        return chip._read_all(raw.READ | chip._CONTROL), chip._expected_control()
    registers = (chip._CONTROL, chip._GCC)
    found = [raw.read(chip, register)[0] for register in registers]
    return bytes(found), bytes([chip._on_wire(register) for register in registers])


def verify(chip: "Any") -> None:
    """Raise OSError, with the likely cause, unless the chip reads back as it was set."""
    found, expected = chip._transact(_read_back)
    if found == expected:
        return
    chip._stale |= RESEND
    line = "MISO" if chip._address is None else "SDA"
    if found in (bytes(len(found)), b"\xff" * len(found)):
        cause = "%s is stuck %s or not connected, or the chip has no power" % (
            line,
            "high" if found[0] else "low",
        )
    elif hasattr(chip, "_read_all") and found[1:6] == _one_bit_late(expected)[1:6]:
        cause = 'its reply is one bit late; set do_edge="falling"'
    else:
        cause = "it does not read back what was written; check its power and the wiring"
        if len(found) > 6:
            wrong = [n for n in range(chip.chips) if found[6 * n :][:6] != expected[6 * n :][:6]]
            cause += " at chip %d of the cascade" % wrong[0]
    raise OSError(EIO, "%s: %s" % (name_of(chip), cause))


def _one_bit_late(data: bytes) -> bytes:
    return bytes([(data[at - 1] << 7 | data[at] >> 1) & 0xFF for at in range(len(data))])


def recover(chip: "Any") -> bool:
    if not chip._stale:
        found, expected = chip._transact(_read_back)
        if found == expected:
            return False
    chip._stale |= RESEND
    verify(chip)
    return True
