"""Draws a line of text on a Canvas or on Pixels.

All that is kept here can be made again, so a call that interrupts another may drop any of it.
"""

from .._core import const
from . import position
from .font import Face, codes_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .picture import Color
    from .protocols import Font, Surface

_MOST_FONTS = const(4)
_MOST_COLORS = const(8)  # for each font


class Style:
    """A font and a colour on one display."""

    def __init__(self, surface: "Surface", face: Face, color: "Color | None") -> None:
        self._face = face
        self._stamp = surface.pen("color", color).stamp
        self._width, self._height = surface.width, surface.height

    def write(self, text: str, x: float, y: float) -> int:
        """Draw those glyphs that reach the display, and return the x that follows them all."""
        if not (isinstance(x, int) and isinstance(y, int)):
            x, y = position("x", x), position("y", y)
        face, stamp, right = self._face, self._stamp, self._width
        known, in_sight = face.known, -face.height < y < self._height
        for code in codes_of(text):
            image, width = known.get(code) or face.glyph(code)
            if in_sight and -width < x < right and image is not None:
                stamp(image, x, y)
            x += width
        return x


def _is_key(color: object) -> bool:
    """Return whether a colour is a tuple of parts that cannot change."""
    try:
        hash(color)
    except TypeError:
        return False
    return type(color) is tuple


class Writer:
    """Keeps the styles that a display has lately used, since making one takes long."""

    def __init__(self, surface: "Surface") -> None:
        self._surface = surface
        # By the font's id(), as not every font has a hash. The Face keeps it alive.
        self._fonts: "dict[int, tuple[Face, dict[object, Style]]]" = {}

    def _add(self, font: "Font | None") -> "tuple[Face, dict[object, Style]]":
        if len(self._fonts) >= _MOST_FONTS:
            self._fonts.clear()
        entry = self._fonts[id(font)] = Face(self._surface, font), {}
        return entry

    def style(self, font: "Font | None", color: "Color | None") -> Style:
        face, styles = self._fonts.get(id(font)) or self._add(font)
        if color is None or type(color) is int or _is_key(color):
            return styles.get(color) or self._keep(face, styles, color)
        return Style(self._surface, face, color)

    def _keep(self, face: Face, styles: "dict[object, Style]", color: "Color | None") -> Style:
        if len(styles) >= _MOST_COLORS:
            styles.clear()
        style = styles[color] = Style(self._surface, face, color)
        return style

    def width(self, text: str, font: "Font | None") -> int:
        face, _ = self._fonts.get(id(font)) or self._add(font)
        total = 0
        for code in codes_of(text):
            total += face.glyph(code)[1]
        return total
