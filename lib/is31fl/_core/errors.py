"""The longer wordings for wrong arguments, loaded when one is raised."""

from .checks import as_index, invalid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterable, Sequence


def not_one_of(name: str, value: object, values: "Sequence[object]", note: str = "") -> ValueError:
    numbers = {item for item in values if isinstance(item, (int, float)) and type(item) is not bool}
    # Six digits print a single-precision 2.8 as the datasheet does.
    listed = [("%d" if isinstance(item, int) else "%g") % item for item in sorted(numbers)]
    for item in values:
        if item is not ... and type(item) not in (int, float) and repr(item) not in listed:
            listed.append(repr(item))
    return invalid(name, value, ("one of " if listed[1:] else "") + ", ".join(listed) + note)


def no_such_index(key: object, width: int, height: int) -> IndexError:
    return IndexError(
        "index must be 0 to %d, or (x, y) up to (%d, %d), not %r"
        % (width * height - 1, width - 1, height - 1, key)
    )


def bad_levels(levels: "Sequence[object]", count: int, most: int) -> ValueError:
    allowed = "from 0 to %d" % most
    try:
        if len(levels) != count:
            return ValueError("levels must hold %d values, not %d" % (count, len(levels)))
        for index in range(count):
            if not 0 <= as_index(levels[index]) <= most:
                return invalid("levels[%d]" % index, levels[index], "an integer " + allowed)
    except (TypeError, KeyError):
        pass
    return invalid("levels", levels, "a sequence of integers " + allowed)


def unknown_setting(chip: str, name: str, settings: "Iterable[str]") -> TypeError:
    listed = ", ".join(sorted(list(settings) + ["peak_current_ma", "retries"]))
    return TypeError("%s takes no %r here; its settings are %s" % (chip, name, listed))


def bad_i2c(chip: str, addresses: range, bus: object, address: object) -> ValueError:
    if not hasattr(bus, "writeto"):
        return invalid("the bus of an " + chip, bus, "a machine.I2C or busio.I2C")
    allowed = "0x%02X to 0x%02X on an %s" % (addresses[0], addresses[-1], chip)
    number = as_index(address)
    if number < 0 or isinstance(address, bool):
        return invalid("address", address, allowed)
    if number >> 1 in addresses:
        hint = "that is the 8-bit form that the datasheet prints, so use 0x%02X" % (number >> 1)
    else:
        hint = "check how the address pins are strapped"
    return ValueError("address must be %s, not 0x%02X: %s" % (allowed, number, hint))


def managed_register(register: int) -> ValueError:
    return ValueError(
        "register 0x%02X is the driver's own: it holds LED data or runs a command" % register
    )
