"""Bring-up: whether the chip that the user named is on the bus, and can be read."""

from ._core.errors import _TIMEOUTS, error_number, name_of
from ._lifecycle import verify
from ._runtime import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._bringup_report import Report

# Each chip's address pins, from the one that sets the lowest two bits.
_ADDRESS_PINS = (
    ("IS31FL3237", ("AD",)),
    ("IS31FL3717", ("AD",)),
    ("IS31FL3751", ("ADDR",)),
    ("IS31FL3758", ("ADDR1", "ADDR2")),
)
_STRAPS = ("GND", "SCL", "SDA", "VCC")

# What a slip in a wiring file raises. With no pull-ups, busio raises RuntimeError.
_MISTAKES = (AttributeError, ImportError, NameError, RuntimeError, TypeError, ValueError)

_LINES = "Look for a short to ground on SDA or SCL, a missing pull-up, or a chip with no power."


def message_of(error: Exception) -> str:
    """Return an error's words, without the errno that MicroPython prints with them."""
    return str(error.args[-1]) if error.args else type(error).__name__


def start(report: "Report", open_chip: "Any", open_i2c: "Any") -> "Any":
    """Return the started chip, or explain why there is none and return None."""
    report.heading("Bus")
    try:
        chip = open_chip()
    except OSError as error:
        message = message_of(error)
        if error_number(error) in _TIMEOUTS:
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
        if not hasattr(chip, "_transact"):
            report.fail("start", "open_chip() returned %r" % (chip,), "It must return the chip.")
            return None
        report.describe(name_of(chip), chip)
        report.ok("start", name_of(chip))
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
        print("      If one of those is yours, put its name and its address in wiring.py.")
    elif found:
        print("      The bus works, so check this chip's power, solder joints and address pins.")


def _fits(address: int) -> "list[str]":
    """Name each chip that can have this address, with the straps that give it."""
    fits = []
    for name, pins in _ADDRESS_PINS:
        if address in getattr(load("_" + name.lower()), name)._ADDRESSES:
            straps = [
                "%s to %s" % (pin, _STRAPS[address >> 2 * at & 3]) for at, pin in enumerate(pins)
            ]
            fits.append("%s with %s" % (name, " and ".join(straps)))
    return fits


def _addresses(i2c: "Any") -> "list[int]":
    if not hasattr(i2c, "try_lock"):
        return i2c.scan()
    if not i2c.try_lock():
        raise RuntimeError("something else holds the bus's lock")
    try:
        return i2c.scan()
    finally:
        i2c.unlock()


def scan(report: "Report", open_i2c: "Any") -> "list[int]":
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


def _read_back_problem(chip: "Any") -> str:
    try:
        verify(chip)
    except (OSError, ValueError) as error:  # busio raises ValueError if it has no MISO pin
        return message_of(error).replace(name_of(chip) + ": ", "")
    return ""


def check_read_back(report: "Report", chip: "Any") -> bool:
    """Return whether the chip's replies can be trusted."""
    problem = _read_back_problem(chip)
    if "do_edge" in problem:
        advice = 'Add "do_edge": "falling" to the settings in wiring.py. This run goes on with it.'
        report.fail("reply timing", problem, advice)
        chip.do_edge = "falling"
        problem = _read_back_problem(chip)
    if not problem:
        report.ok("read-back", "the registers hold what was written")
        return True

    if chip._address is not None:
        others = [fit for fit in _fits(chip._address) if chip._NAME not in fit]
        advice = "Something answers there, but not as an %s does. " % chip._NAME
        advice += "It may be %s." % ("an " + others[0] if others else "another kind of device")
    else:
        advice = (
            "The tests that read are left out. If LEDs light below, only MISO is at fault, and "
            "show() does not need it. If none does, check power, SCK, MOSI, CS and "
        )
        advice += 'the number of "chips".' if hasattr(chip, "chips") else "that SEL is high."
    report.fail("read-back", problem, advice)
    return False
