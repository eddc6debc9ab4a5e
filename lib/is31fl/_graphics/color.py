"""Makes colours for Pixels from hue, saturation and value."""

from .._core.checks import as_number, invalid


def _part(name: str, value: float) -> int:
    number = as_number(value)
    if number is None or not -1 < number < 256:
        raise invalid(name, value, "a number from 0 to 255")
    return int(number)


def _hue(hue: float) -> float:
    number = as_number(hue)
    if number is None or number - number != 0:  # as is so of infinity and NaN
        raise invalid("hue", hue, "a number")
    return number


def hsv(hue: float, saturation: float = 255, value: float = 255) -> int:
    """Return a colour as 0xRRGGBB, from three numbers of 0 to 255.

    The hue goes from red at 0 through green at 85 and blue at 171, and wraps: 256 is red again.
    """
    if type(hue) is not int:
        hue = _hue(hue)
    if type(saturation) is not int or saturation >> 8:
        saturation = _part("saturation", saturation)
    if type(value) is not int or value >> 8:
        value = _part("value", value)
    # The wheel has six sides of 256 steps. Along each, one part rises or falls.
    along = int(hue % 256 * 6) % 1536
    side, along = along >> 8, along & 0xFF
    if not side & 1:
        along = 256 - along
    low = value - (value * saturation + 127) // 255
    middle = value - (value * saturation * along + 32640) // 65280
    if side == 0:
        return value << 16 | middle << 8 | low
    if side == 1:
        return middle << 16 | value << 8 | low
    if side == 2:
        return low << 16 | value << 8 | middle
    if side == 3:
        return low << 16 | middle << 8 | value
    if side == 4:
        return middle << 16 | low << 8 | value
    return value << 16 | low << 8 | middle
