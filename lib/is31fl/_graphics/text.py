"""Draws a line of text on a Canvas or on Pixels, in any font_to_py font."""

from .._core.checks import invalid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterator

_FONT_FUNCTIONS = ("height", "max_width", "hmap", "reverse", "get_ch")


def check_text(text: object) -> None:
    if not isinstance(text, str):
        raise invalid("text", text, "a string")


def check_position(name: str, value: object) -> None:
    if type(value) is not int:
        raise invalid(name, value, "an integer")


def font_for(display: "Any", font: "Any") -> "Any":
    """Check a font, or choose the larger built-in one that fits."""
    if font is None:
        return __import__(
            "is31fl.font" + ("5x7" if display.height >= 7 else "3x5"), None, None, ("*",)
        )
    for name in _FONT_FUNCTIONS:
        if not callable(getattr(font, name, None)):
            raise invalid("font", font, "a font_to_py module, such as font5x7")
    return font


def glyph_of(font: "Any", character: str) -> "tuple[Any, int, int]":
    """Return (bitmap, height, width), with a solid block if the font has no placeholder."""
    try:
        glyph = font.get_ch(character)
        if glyph and glyph[0] is not None:
            return glyph
    except (LookupError, ValueError):
        pass
    high, wide = font.height(), font.max_width()
    ink = max(wide - 1, 1)
    # A bitmap is a run of lines, each padded to whole bytes: rows if hmap, and else columns.
    lines, length, lit = (high, wide, ink) if font.hmap() else (ink, high, high)
    line = bytearray(length + 7 >> 3)
    for at in range(lit):
        line[at >> 3] |= 1 << (at & 7 ^ _bit_order(font))
    return bytes(line) * lines + bytes(len(line)), high, wide


def _bit_order(font: "Any") -> int:
    """Return 7 if a line of a bitmap starts at the top bit of a byte, and else 0."""
    return 0 if bool(font.hmap()) == bool(font.reverse()) else 7


class _Pen:
    """Draws in one checked colour, and never shows."""

    def __init__(self, display: "Any", color: "Any") -> None:
        self._display = display
        self._color = color

    def write(self, font: "Any", text: str, x: int, y: int) -> None:
        """Draw those glyphs of `text` that reach the display."""
        display = self._display
        if not -font.height() < y < display.height:
            return
        for character in text:
            if x >= display.width:
                return
            glyph = glyph_of(font, character)
            if glyph[2] and x + glyph[2] > 0:
                self._stamp(font, glyph, x, y)
            x += glyph[2]

    def _stamp(self, font: "Any", glyph: tuple, x: int, y: int) -> None:
        raise NotImplementedError

    def _dots(self, font: "Any", glyph: tuple, x: int, y: int) -> "Iterator[tuple[int, int]]":
        """Yield where each lit pixel of a glyph falls on the display."""
        bitmap, high, wide = glyph
        hmap, order = font.hmap(), _bit_order(font)
        stride = (wide if hmap else high) + 7 >> 3
        columns = range(max(0, -x), min(wide, self._display.width - x))
        for row in range(max(0, -y), min(high, self._display.height - y)):
            for column in columns:
                line, at = (row, column) if hmap else (column, row)
                if bitmap[line * stride + (at >> 3)] >> (at & 7 ^ order) & 1:
                    yield x + column, y + row


class _PixelsPen(_Pen):
    def _stamp(self, font: "Any", glyph: tuple, x: int, y: int) -> None:
        display = self._display
        for column, row in self._dots(font, glyph, x, y):
            display._put(row * display.width + column, self._color)

    def fill_rows(self, top: int, bottom: int) -> None:
        display = self._display
        for index in range(top * display.width, bottom * display.width):
            display._put(index, self._color)


class _CanvasPen(_Pen):
    def __init__(self, display: "Any", color: int) -> None:
        import framebuf

        from .canvas import _Palette

        super().__init__(display, color)
        self._framebuf = framebuf
        # Not the canvas's own palette, whose colours belong to the program.
        self._palette = _Palette(display.mode)
        self._clear = color ^ 1  # blit skips this key, so any colour but the ink will do
        self._palette.bg(self._clear)
        self._palette.fg(color)

    def _stamp(self, font: "Any", glyph: tuple, x: int, y: int) -> None:
        if font.hmap():
            framebuf = self._framebuf
            mode = framebuf.MONO_HMSB if font.reverse() else framebuf.MONO_HLSB
            image = framebuf.FrameBuffer(bytearray(glyph[0]), glyph[2], glyph[1], mode)
            self._display.blit(image, x, y, self._clear, self._palette)
        else:  # framebuf has no format that runs column by column
            for column, row in self._dots(font, glyph, x, y):
                self._display.pixel(column, row, self._color)

    def fill_rows(self, top: int, bottom: int) -> None:
        if top < bottom:  # else they may be too large for framebuf
            self._display.fill_rect(0, top, self._display.width, bottom - top, self._color)


def pen_for(display: "Any", color: "Any") -> "_CanvasPen | _PixelsPen":
    """Check a colour, where None is white, and return what draws in it."""
    if color is None:
        color = display._WHITE
    checked = display._check_color(color)
    return _CanvasPen(display, color) if hasattr(display, "blit") else _PixelsPen(display, checked)


def width(display: "Any", text: str, font: "Any") -> int:
    check_text(text)
    font = font_for(display, font)
    total = 0
    for character in text:
        total += glyph_of(font, character)[2]
    return total


def draw(display: "Any", text: str, x: int, y: int, color: "Any", font: "Any") -> int:
    check_position("x", x)
    check_position("y", y)
    font = font_for(display, font)
    end = x + width(display, text, font)
    pen_for(display, color).write(font, text, x, y)
    display._changed()
    return end
