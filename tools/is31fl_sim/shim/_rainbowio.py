"""CircuitPython's ``rainbowio``."""


def colorwheel(position: float) -> int:
    """Return 0xRRGGBB: red at 0, green at 85, blue at 170, and round again every 256."""
    position %= 256
    third = min(int(position // 85), 2)
    rising = min(int((position - 85 * third) * 3), 255)
    shifts = (16, 8, 0, 16)
    return (255 - rising) << shifts[third] | rising << shifts[third + 1]
