"""Layouts, displays and what draws on them."""

from .._core.checks import as_number, invalid

_ROUNDING = 1e-4  # a position this far below 0 was meant for the edge


def position(name: str, value: float) -> int:
    """Return the row or column that a number falls in."""
    if type(value) is int:
        return value
    number = int(value) if isinstance(value, bool) else as_number(value)
    if number is None or number - number != 0:  # as is so of infinity and NaN
        raise invalid(name, value, "a number")
    return 0 if -_ROUNDING < number < 0 else int(number // 1)
