"""Calls on Pixels that may overlap, and what they may leave. Runs on CPython and MicroPython."""

from is31fl import Layout, Pixels
from support.rigs import make_rig

ORDERS = [None, "RGB", "RGBW"]
# No two share a part, faded or not, so a mix of two is none of them.
OLD, OUTER, INNER = (200, 204, 208, 212), (160, 164, 168, 172), (120, 124, 128, 132)
GREY = 36


class _Slices:
    """MicroPython has no slice() to call."""

    def __getitem__(self, key):
        return key


AT = _Slices()
CALLS = {
    "index": lambda pixels, color: pixels.__setitem__(4, color),
    "packed": lambda pixels, color: pixels.pixel(1, 1, color[0] << 16 | color[1] << 8 | color[2]),
    "slice": lambda pixels, color: pixels.__setitem__(AT[3:6], [color] * 3),
    "stride": lambda pixels, color: pixels.__setitem__(AT[::2], [color] * 3),
    "fill": lambda pixels, color: pixels.fill(color),
    "line": lambda pixels, color: pixels.line(0, 0, 2, 1, color),
    "rect": lambda pixels, color: pixels.rect(1, 0, 2, 2, color, True),
    "scroll": lambda pixels, color: pixels.scroll(1, 1),
    "fade": lambda pixels, color: pixels.fade(128),
    "load": lambda pixels, color: pixels.load(
        [GREY] * 6 if pixels.layout.colors == 1 else color[: pixels.bpp] * 6
    ),
}


def small(order):
    """Three pixels by two."""
    chip = make_rig("IS31FL3758", "spi", rows=2).chip
    return Pixels(Layout(chip, order, sinks=range(3 * len(order or "W"))))


def whole_colors(pixels):
    """Each colour that a call may leave, faded up to twice."""
    colors = [color[: pixels.bpp] for color in (OLD, OUTER, INNER, (GREY,) * 4)]
    colors += [(color[:3] + (0,))[: pixels.bpp] for color in colors]  # packed, it has no white
    return {tuple(part >> fades for part in color) for color in colors for fades in range(3)}


def call(name, pixels, color):
    CALLS[name](pixels, color[: pixels.bpp])
