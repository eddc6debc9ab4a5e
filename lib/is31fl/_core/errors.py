"""The wording of errors, loaded when one is raised."""

from .checks import invalid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Sequence

EIO = 5
_TIMEOUTS = (110, 116)  # ETIMEDOUT as MicroPython and Linux, and as CircuitPython, number it


def name_of(chip: "Any") -> str:
    """Say which chip is meant: "IS31FL3717 at 0x34"."""
    if chip._address is None:
        return chip._NAME + " on SPI"
    return "%s at 0x%02X" % (chip._NAME, chip._address)


def not_one_of(name: str, value: object, values: "Any", note: str = "") -> ValueError:
    numbers = sorted({item for item in values if type(item) in (int, float)})
    others = [item for item in values if item is not ... and type(item) not in (int, float)]
    listed: "list[str]" = []
    for text in [("%d" if type(item) is int else "%g") % item for item in numbers] + [
        repr(item) for item in others
    ]:
        if text not in listed:
            listed.append(text)
    return invalid(name, value, ("one of " if listed[1:] else "") + ", ".join(listed) + note)


def bad_index(grid: "Any", key: object) -> IndexError:
    return IndexError(
        "index must be 0 to %d, or (x, y) up to (%d, %d), not %r"
        % (len(grid) - 1, grid.width - 1, grid.height - 1, key)
    )


def bad_level(level: object, most: int, name: str = "level") -> ValueError:
    return invalid(name, level, "an integer from 0 to %d" % most)


def bad_levels(levels: "Any", count: int, most: int) -> ValueError:
    try:
        if len(levels) != count:
            return ValueError("levels must hold %d values, not %d" % (count, len(levels)))
        for index in range(count):
            level = levels[index]
            if not (isinstance(level, (int, bool)) and 0 <= level <= most):
                return bad_level(level, most, "levels[%d]" % index)
    except (TypeError, KeyError):
        pass
    return invalid("levels", levels, "a sequence of integers from 0 to %d" % most)


def unknown_setting(chip: "Any", name: str, offered: "list[str]") -> TypeError:
    listed = ", ".join(sorted(offered))
    return TypeError("%s takes no %r here; its settings are %s" % (chip._NAME, name, listed))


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


def bad_read_back(chip: "Any", found: bytes, expected: bytes) -> OSError:
    """Name the likely cause of a read that differs from what was written."""
    late = bytes(
        [(expected[at - 1] << 7 | expected[at] >> 1) & 0xFF for at in range(1, len(found))]
    )
    if found in (bytes(len(found)), b"\xff" * len(found)):
        line = "MISO" if chip._address is None else "SDA"
        level = "high" if found[0] else "low"
        cause = "%s is stuck %s or not connected, or the chip has no power" % (line, level)
    elif hasattr(chip, "chips") and found[1:6] == late[:5]:
        cause = 'its reply is one bit late; set do_edge="falling"'
    else:
        cause = "it does not read back what was written; check its power and the wiring"
        if getattr(chip, "chips", 1) > 1:
            wrong = [at // 6 for at in range(len(found)) if found[at] != expected[at]]
            cause += " at chip %d of the cascade" % wrong[0]
    return OSError(EIO, "%s: %s" % (name_of(chip), cause))


def several_failures(chips: tuple, failures: "Sequence[tuple[Any, OSError]]") -> OSError:
    """Make one error of those from a display's chips, with the errno of the first."""
    lines = [
        "%s (layout.chips[%d])" % (error.args[-1], chips.index(chip)) for chip, error in failures
    ]
    return OSError(error_number(failures[0][1]), "\n".join(lines))
