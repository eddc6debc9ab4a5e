"""Checks on arguments. Each returns the value as a plain Python type, or raises ValueError."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .._buses.protocols import Pin

# Boards have single precision, and messages print six digits.
_CLOSE = 1e-5
# What hundreds of equal steps from 0 to 1 can be out by, in single precision.
_DRIFT = 1e-4
_EXACT = (bool, int, float, str, type(None))


def invalid(name: str, value: object, allowed: str) -> ValueError:
    shown = repr(value)
    if len(shown) > 60:
        shown = shown[:57] + "..."
    return ValueError("%s must be %s, not %s" % (name, allowed, shown))


def as_integer(value: object) -> "int | None":
    """Return an integer of any kind as an int, and None for a bool or anything else.

    numpy's narrow integers wrap in arithmetic, so they must get no further than this.
    """
    if type(value) is int:
        return value
    if hasattr(value, "__index__") and not isinstance(value, bool):
        try:
            return value.__index__()
        except TypeError:
            pass  # an array
    return None


def as_number(value: object) -> "float | None":
    """Return a real number of any kind as an int or a float, and None for anything else."""
    if type(value) is float or type(value) is int:
        return value
    whole = as_integer(value)
    if whole is None and hasattr(value, "__float__") and not hasattr(value, "__len__"):
        return None if _is_bool(value) or isinstance(value, complex) else float(value)
    return whole


def _is_bool(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # numpy's are not Python's


def check_integer(name: str, value: object, low: int, high: int) -> int:
    whole = as_integer(value)
    if whole is None or not low <= whole <= high:
        raise invalid(name, value, "an integer from %d to %d" % (low, high))
    return whole


def check_number(name: str, value: object, low: float, high: float, unit: str = "") -> float:
    """A number that is out of range only by rounding is taken as that end of the range."""
    number = as_number(value)
    if number is not None and low <= number <= high:  # NaN fails every comparison
        return number
    return _end_of_range(name, value, (low, high, unit))


def _end_of_range(name: str, value: object, allowed: "tuple[float, float, str]") -> float:
    number, (low, high, unit) = as_number(value), allowed
    drift = _DRIFT if high == 1 and not unit else 0
    if number is not None and low - low * _CLOSE - drift <= number <= high + high * _CLOSE + drift:
        return low if number < low else high
    raise invalid(name, value, "a number from %g to %g%s" % allowed)


def check_flag(name: str, value: object) -> bool:
    if not (_is_bool(value) or as_integer(value) in (0, 1)):
        raise invalid(name, value, "True or False")
    return bool(value)


def code_of(name: str, value: object, values: "Sequence[object]", note: str = "") -> int:
    """Return the place of `value` in `values`, where `...` marks a place that is not allowed."""
    if type(value) in _EXACT and value in values:
        code = values.index(value)
        if type(values[code]) is type(value):  # True is not the number 1
            return code
    return _find_code(name, value, values, note)


def _find_code(name: str, value: object, values: "Sequence[object]", note: str) -> int:
    """Match what is equal but of another type, or differs only by rounding."""
    number = as_number(value)
    for code, item in enumerate(values):
        if isinstance(item, bool):
            found = (_is_bool(value) or type(number) is int) and value == item
        elif isinstance(item, (int, float)):
            slack = item * _CLOSE if isinstance(number, float) else 0
            found = number is not None and item - slack <= number <= item + slack
        else:
            found = item is not ... and isinstance(value, type(item)) and value == item
        if found:
            return code
    from .errors import not_one_of

    raise not_one_of(name, value, values, note)


def check_levels(levels: "Sequence[int]", count: int, most: int) -> "Sequence[int]":
    """Return a sequence of `count` integers from 0 to `most`."""
    try:
        plain = levels.tolist() if hasattr(levels, "tolist") else levels
        if len(plain) == count and not isinstance(plain, dict):
            if hasattr(plain[0], "__index__"):  # CPython, where any of them may be numpy's
                plain = [level.__index__() for level in plain]
            # These loop in C. A float spoils the sum, which then cannot be shifted.
            if sum(plain) >> 0 >= 0 and min(plain) >= 0 and max(plain) <= most:
                return plain
    except (TypeError, AttributeError):
        pass
    from .errors import bad_levels

    raise bad_levels(levels, count, most)


def led_index(key: object, width: int, height: int) -> int:
    """Return the LED that an index or an (x, y) names, or raise IndexError."""
    if isinstance(key, tuple) and len(key) == 2:
        x, y = as_index(key[0]), as_index(key[1])
        index = y * width + x if 0 <= x < width and y >= 0 else -1
    else:
        index = as_index(key)
    if 0 <= index < width * height:
        return index
    from .errors import no_such_index

    raise no_such_index(key, width, height)


def as_index(value: object) -> int:
    """Return an integer or a bool as an int, and anything else as -1."""
    whole = int(value) if isinstance(value, bool) else as_integer(value)
    return -1 if whole is None else whole


def check_pin(name: str, pin: "Pin | None") -> "Pin":
    if pin is None or not (hasattr(pin, "switch_to_output") or callable(getattr(pin, "value", 0))):
        raise invalid(name, pin, "a machine.Pin or digitalio.DigitalInOut")
    return pin


def mode_code(name: str, value: object, values: "Sequence[object]") -> int:
    """Return the code of a constructor's rows or bits, which must be whole."""
    whole = as_integer(value)
    if whole is not None and whole in values:
        return values.index(whole)
    from .errors import not_one_of

    raise not_one_of(name, value, values)
