"""Bring-up: whether the chip that the user named is on the bus, and can be read."""

from .._buses import TIMEOUTS, error_number
from .._core.chip import Chip, state_of
from .._core.recovery import checked_read

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Protocol

    from ._report import Report

    class Scannable(Protocol):
        def scan(self) -> "list[int]": ...

    OpenI2C = Callable[[], Scannable]

# Each chip's first address, and its address pins from the one that sets the lowest two bits.
# This is not asked of the drivers, for a board may have only one of them installed.
_ADDRESSES = (
    ("IS31FL3237", 0x34, ("AD",)),
    ("IS31FL3717", 0x34, ("AD",)),
    ("IS31FL3751", 0x5C, ("ADDR",)),
    ("IS31FL3758", 0x10, ("ADDR1", "ADDR2")),
)
_STRAPS = ("GND", "SCL", "SDA", "VCC")

# What a slip in a wiring file raises. With no pull-ups, busio raises RuntimeError.
_MISTAKES = (AttributeError, ImportError, NameError, RuntimeError, TypeError, ValueError)

_LINES = "Look for a short to ground on SDA or SCL, a missing pull-up, or a chip with no power."


def message_of(error: Exception) -> str:
    """Return an error's words, without the errno that MicroPython prints with them."""
    return str(error.args[-1]) if error.args else type(error).__name__


def start(
    report: "Report", open_chip: "Callable[[], Chip]", open_i2c: "OpenI2C | None"
) -> "Chip | None":
    """Return the started chip, or explain why there is none and return None."""
    try:
        chip = open_chip()
    except OSError as error:
        message = message_of(error)
        if error_number(error) in TIMEOUTS:
            report.fail("start", message, _LINES)  # and a scan would time out on every address
            return None
        report.fail("start", message)
    except _MISTAKES as error:
        message = "%s: %s" % (type(error).__name__, message_of(error))
        if isinstance(error, RuntimeError) and "pull" in message:
            report.fail("start", message, _LINES)
            return None
        report.fail("start", message, "open_chip() raised this. Check wiring.py.")
    else:
        if not isinstance(chip, Chip):
            report.fail("start", "open_chip() returned %r" % (chip,), "It must return the chip.")
            return None
        report.describe(chip)
        report.ok("start", repr(chip))
        return chip
    if open_i2c and "on SPI" not in message:
        _explain_silence(scan(report, open_i2c), message)
    return None


def _explain_silence(found: "list[int]", message: str) -> None:
    if any("at 0x%02X" % address in message for address in found):
        print(
            "      That address answers, but a write to it failed. Another kind of device may be "
            "there. If not, try a slower bus, stronger pull-ups or, on a USB adapter, max_write=32."
        )
    elif any(_fits(address) for address in found):
        print(
            "      If the report's scan shows your chip, put its name and its address in wiring.py."
        )
    elif found:
        print("      The bus works, so check this chip's power, solder joints and address pins.")


def _fits(address: int) -> "list[str]":
    """Name each chip that can have this address, with the straps that give it."""
    fits = []
    for name, first, pins in _ADDRESSES:
        if 0 <= address - first < 4 ** len(pins):
            straps = [
                "%s to %s" % (pin, _STRAPS[address >> 2 * at & 3]) for at, pin in enumerate(pins)
            ]
            fits.append("%s with %s" % (name, " and ".join(straps)))
    return fits


def _addresses(i2c: "Scannable") -> "list[int]":
    if not (hasattr(i2c, "try_lock") and hasattr(i2c, "unlock")):
        return i2c.scan()
    if not i2c.try_lock():
        raise RuntimeError("something else holds the bus's lock")
    try:
        return i2c.scan()
    finally:
        i2c.unlock()


def scan(report: "Report", open_i2c: "OpenI2C") -> "list[int]":
    """Report and return the addresses that answer. A scan sends them no data."""
    try:
        found = _addresses(open_i2c())
    except _MISTAKES + (OSError,) as error:
        report.fail("scan", message_of(error), "open_i2c() or its scan raised this.")
        return []
    if len(found) > 100:
        report.fail("scan", "every address answers, so SDA is held low", _LINES)
        return []
    if not found:
        report.fail(
            "scan",
            "nothing answers",
            "Check VCC and GND, that SDA and SCL are on the pins in wiring.py and not swapped, "
            "and that each has a pull-up. An IS31FL3751 needs VIO, and an IS31FL3758 needs SEL "
            "low. For a chip on SPI, say so in wiring.py.",
        )
    for address in found:
        fits = ", or ".join(_fits(address)) or "none of these chips"
        report.ok("scan", "0x%02X fits %s" % (address, fits))
    return found


def _read_back_problem(chip: "Chip") -> str:
    try:
        checked_read(state_of(chip), lambda: None)
    except (OSError, ValueError) as error:  # busio raises ValueError if it has no MISO pin
        return message_of(error).replace(repr(chip) + ": ", "")
    return ""


def check_read_back(report: "Report", chip: "Chip") -> bool:
    """Return whether the chip's replies can be trusted."""
    problem = _read_back_problem(chip)
    if "do_edge" in problem:
        advice = 'Add "do_edge": "falling" to the settings in wiring.py. This run goes on with it.'
        report.fail("reply timing", problem, advice)
        chip.configure(do_edge="falling")
        problem = _read_back_problem(chip)
    if not problem:
        report.ok("read-back", "the registers hold what was written")
        return True

    if chip.address is not None:
        name = state_of(chip).hardware.NAME
        others = [fit for fit in _fits(chip.address) if name not in fit]
        advice = "Something answers there, but not as an %s does. " % name
        advice += "It may be %s." % ("an " + others[0] if others else "another kind of device")
        if others:
            problem += "; it may be an " + others[0].split()[0]
    else:
        advice = (
            "The tests that read are left out. If LEDs light below, only MISO is at fault, and "
            "show() does not need it. If none does, check power, SCK, MOSI, CS and "
        )
        advice += 'the number of "chips".' if hasattr(chip, "chips") else "that SEL is high."
    report.fail("read-back", problem, advice)
    return False
