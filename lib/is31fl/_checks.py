"""Checks on arguments. Each raises ValueError, and loads its wording only to do so."""

from ._runtime import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def check_number(name: str, value: "Any", low: float, high: float, unit: str = "") -> None:
    """Refuse anything but a number from `low` to `high`. NaN fails the comparison."""
    if isinstance(value, bool) or not (isinstance(value, (int, float)) and low <= value <= high):
        raise load("_errors").invalid(name, value, "a number from %g to %g%s" % (low, high, unit))


def check_integer(name: str, value: "Any", low: int, high: int) -> None:
    if type(value) is not int or not low <= value <= high:
        raise load("_errors").invalid(name, value, "an integer from %d to %d" % (low, high))


def check_flag(name: str, value: object) -> None:
    if type(value) not in (bool, int) or value not in (0, 1):
        raise load("_errors").invalid(name, value, "True or False")


def code_of(name: str, value: object, values: tuple, note: str = "") -> int:
    """Return the place of `value` in `values`, where `...` marks a place that is not allowed."""
    if any(isinstance(item, bool) for item in values):
        if type(value) in (bool, int) and value in values:
            return values.index(value)
    elif not isinstance(value, bool) and value is not ... and value in values:
        return values.index(value)
    raise load("_errors").not_one_of(name, value, values, note)


def check_levels(levels: "Any", count: int, most: int) -> None:
    """Refuse anything but a sequence of `count` integers from 0 to `most`."""
    try:
        # These loop in C. A float spoils the sum, which then cannot be shifted.
        if len(levels) == count and not isinstance(levels, dict) and sum(levels) >> 0 >= 0:
            if 0 <= min(levels) <= levels[0] and max(levels) <= most:
                return
    except TypeError:
        pass
    raise load("_errors").bad_levels(levels, count, most)
