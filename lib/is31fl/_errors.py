"""Error messages, and the checks that lead to them. Loaded when one is needed."""

from ._runtime import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

EIO = const(5)
_TIMEOUTS = (110, 116)  # ETIMEDOUT as MicroPython and Linux, and as CircuitPython, number it


def name_of(chip: "Any") -> str:
    """Say which chip is meant: "IS31FL3717 at 0x34"."""
    if chip._address is None:
        return chip._NAME + " on SPI"
    return "%s at 0x%02X" % (chip._NAME, chip._address)


def invalid(name: str, value: object, allowed: str) -> ValueError:
    shown = repr(value)
    if len(shown) > 60:
        shown = shown[:57] + "..."
    return ValueError("%s must be %s, not %s" % (name, allowed, shown))


def not_one_of(name: str, value: object, values: "Any", note: str = "") -> ValueError:
    numbers = sorted({item for item in values if type(item) in (int, float)})
    others = [item for item in values if item is not ... and type(item) not in (int, float)]
    listed: "list[str]" = []
    for text in ["%.9g" % item for item in numbers] + [repr(item) for item in others]:
        if text not in listed:
            listed.append(text)
    return invalid(name, value, ("one of " if listed[1:] else "") + ", ".join(listed) + note)


def check_number(name: str, value: "Any", low: float, high: float, unit: str = "") -> None:
    """Refuse anything but a number from `low` to `high`. NaN fails the comparison."""
    if isinstance(value, bool) or not (isinstance(value, (int, float)) and low <= value <= high):
        raise invalid(name, value, "a number from %g to %g%s" % (low, high, unit))


def check_integer(name: str, value: "Any", low: int, high: int) -> None:
    if type(value) is not int or not low <= value <= high:
        raise invalid(name, value, "an integer from %d to %d" % (low, high))


def check_flag(name: str, value: object) -> None:
    if not isinstance(value, int) or value not in (0, 1):
        raise invalid(name, value, "True or False")


def bad_index(grid: "Any", key: object) -> IndexError:
    return IndexError(
        "index must be 0 to %d, or (x, y) up to (%d, %d), not %r"
        % (len(grid) - 1, grid.width - 1, grid.height - 1, key)
    )


def bad_level(chip: "Any", level: object, name: str = "level") -> ValueError:
    return invalid(name, level, "an integer from 0 to %d" % chip.max_value)


def check_levels(chip: "Any", levels: "Any") -> None:
    """Refuse anything but a sequence of `len(chip)` levels."""
    try:
        count = len(levels)
        if count != len(chip):
            raise ValueError("levels must hold %d levels, not %d" % (len(chip), count))
        # These three loop in C. A float spoils the sum, which then cannot be masked.
        if not isinstance(levels, dict) and levels[0] is not None and not sum(levels) & 0:
            if 0 <= min(levels) and max(levels) <= chip.max_value:
                return
    except TypeError:
        pass
    if isinstance(levels, (list, tuple)) or hasattr(levels, "append"):
        for index, level in enumerate(levels):
            if not (isinstance(level, int) and 0 <= level <= chip.max_value):
                raise bad_level(chip, level, "levels[%d]" % index)
    raise invalid("levels", levels, "a sequence of integers from 0 to %d" % chip.max_value)


def bad_i2c(chip: "Any", bus: object, address: object) -> ValueError:
    if not hasattr(bus, "writeto"):
        return invalid("the bus of an " + chip._NAME, bus, "a machine.I2C or busio.I2C")
    addresses = chip._ADDRESSES
    allowed = "0x%02X to 0x%02X on an %s" % (addresses[0], addresses[-1], chip._NAME)
    if type(address) is not int:
        return invalid("address", address, allowed)
    if address >> 1 in addresses:
        hint = "that is the 8-bit form that the datasheet prints, so use 0x%02X" % (address >> 1)
    else:
        hint = "check how the address pins are strapped"
    return ValueError("address must be %s, not 0x%02X: %s" % (allowed, address, hint))


def managed_register(register: int) -> ValueError:
    return ValueError(
        "register 0x%02X is the driver's own: it holds LED data or runs a command" % register
    )


def error_number(error: OSError) -> int:
    return error.args[0] if error.args and isinstance(error.args[0], int) else EIO


def bus_failure(chip: "Any", error: OSError) -> OSError:
    number = error_number(error)
    if chip._address is None:
        problem = "transfer failed"
    elif number in _TIMEOUTS:
        problem = "the bus timed out; check for SDA or SCL held low, and for missing pull-ups"
    else:
        problem = "no answer; check its power, SDA, SCL, the pull-ups and the address straps"
    return OSError(number, "%s: %s" % (name_of(chip), problem))
