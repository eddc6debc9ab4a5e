"""Tone curves: from a drawn value of 0 to 255 to a level at the chip's depth."""

from array import array

from .._core.checks import check_number
from .._runtime import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The tables that the IS31FL3717 and IS31FL3758 datasheets suggest for breathing effects.
# fmt: off
GAMMA_32 = bytes((
    0, 1, 2, 4, 6, 10, 13, 18, 22, 28, 33, 39, 46, 53, 61, 69,
    78, 86, 96, 106, 116, 126, 138, 149, 161, 173, 186, 199, 212, 226, 240, 255,
))
GAMMA_64 = bytes((
    0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22,
    24, 26, 29, 32, 35, 38, 41, 44, 47, 50, 53, 57, 61, 65, 69, 73,
    77, 81, 85, 89, 94, 99, 104, 109, 114, 119, 124, 129, 134, 140, 146, 152,
    158, 164, 170, 176, 182, 188, 195, 202, 209, 216, 223, 230, 237, 244, 251, 255,
))
# fmt: on


def response(gamma: "Any") -> "array[float]":
    """Return the light, from 0 to 1, for each drawn value: by an exponent or a table of steps."""
    try:
        steps = len(gamma)
    except TypeError:
        check_number("gamma", gamma, 0.1, 10)
        return array("f", [(value / 255) ** gamma for value in range(256)])
    if isinstance(gamma, (str, set, frozenset, dict)) or not 2 <= steps <= 256:
        raise load("_core.errors").invalid(
            "gamma", gamma, "an exponent, or a table of 2 to 256 steps"
        )
    for level in gamma:
        check_number("each step of gamma", level, 0, 255)
    return array("f", [gamma[value * steps // 256] / 255 for value in range(256)])


def curves(light: "array[float]", gains: "list[float]", most: int) -> "array[int]":
    """Return a look-up table of 256 levels, up to `most`, for each of `gains` in turn."""
    typecode = "B" if most == 0xFF else "H"
    table = array(typecode)
    for at, gain in enumerate(gains):
        if at == 0 or gain != gains[at - 1]:
            top = gain * most
            curve = array(typecode, [int(part * top + 0.5) for part in light])
        table.extend(curve)
    return table
