"""A NeoPixel-like strip and grid that shows on LED drivers."""

from ._checks import check_flag, check_levels
from ._display import Display
from ._layout import Layout
from ._runtime import ALL, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterator


class Pixels(Display):
    """Colours are (r, g, b), (r, g, b, w) on an RGBW layout, or 0xRRGGBB.

    Pixel `i` is (i % width, i // width). A bare chip is RGB on neighbouring sinks. A grey
    layout shows the largest of a colour's three parts.
    """

    _WHITE = 0xFFFFFF

    def __init__(
        self,
        target: "Any",
        *,
        gamma: "Any" = 2.2,
        brightness: float = 1.0,
        white_balance: "Any" = None,
        power_limit_ma: "float | None" = None,
        auto_write: bool = False,
    ) -> None:
        layout = target if isinstance(target, Layout) else Layout(target, "RGB")
        self.auto_write = auto_write
        self.n = layout.width * layout.height
        self.bpp = max(layout.colors, 3)
        self._colors = bytearray(self.n * self.bpp)
        # A grey picture cannot give a colour back, so there the two are kept apart.
        self._grey = layout.colors == 1
        picture = bytearray(self.n) if self._grey else self._colors
        self._connect(layout, picture, False, (gamma, brightness, white_balance), power_limit_ma)

    @property
    def auto_write(self) -> bool:
        """Whether each change is shown at once."""
        return self._auto_write

    @auto_write.setter
    def auto_write(self, auto_write: bool) -> None:
        check_flag("auto_write", auto_write)
        self._auto_write = bool(auto_write)

    def _changed(self) -> None:
        if self._auto_write:
            self.show()

    def _check_color(self, color: "Any") -> "tuple[int, int, int, int]":
        """Return a colour as four integers. Floats are truncated."""
        try:
            if isinstance(color, int):
                if not color >> 24:
                    return color >> 16, color >> 8 & 0xFF, color & 0xFF, 0
            elif 3 <= len(color) <= self.bpp and not isinstance(color, dict):
                red, green, blue = color[0], color[1], color[2]
                white = color[3] if len(color) == 4 else 0
                if 0 <= red < 256 and 0 <= green < 256 and 0 <= blue < 256 and 0 <= white < 256:
                    return int(red), int(green), int(blue), int(white)
        except (TypeError, ValueError):
            pass
        parts = "(r, g, b, w)" if self.bpp == 4 else "(r, g, b)"
        raise load("_errors").invalid("color", color, parts + " from 0 to 255, or 0xRRGGBB")

    def _index(self, key: "Any") -> int:
        try:
            if isinstance(key, tuple):
                x, y = key
                if 0 <= x < self.width and 0 <= y < self.height:
                    return y * self.width + x >> 0  # only an integer can be shifted
            elif -self.n <= key >> 0 < self.n:
                return key % self.n
        except (TypeError, ValueError):
            pass
        raise load("_errors").bad_index(self, key)

    def _range(self, key: slice) -> range:
        try:
            return range(*key.indices(self.n))
        except (TypeError, ValueError):
            raise load("_errors").bad_index(self, key)

    def _put(self, index: int, color: "tuple[int, int, int, int]") -> None:
        colors = self._colors
        at = index * self.bpp
        colors[at], colors[at + 1], colors[at + 2], white = color
        if self._grey:
            self._picture[index] = max(color)
        elif self.bpp == 4:
            colors[at + 3] = white

    def _get(self, index: int) -> tuple:
        color = tuple(self._colors[index * self.bpp : (index + 1) * self.bpp])
        if self._grey and max(color) != self._picture[index]:
            return (self._picture[index],) * 3  # it came from load()
        return color

    def __len__(self) -> int:
        return self.n

    def __iter__(self) -> "Iterator[tuple]":
        return (self._get(index) for index in range(self.n))

    def __getitem__(self, key: "Any") -> "Any":
        if isinstance(key, slice):
            return [self._get(index) for index in self._range(key)]
        return self._get(self._index(key))

    def __setitem__(self, key: "Any", color: "Any") -> None:
        if isinstance(key, slice):
            self._set_many(self._range(key), color)
        else:
            self._put(self._index(key), self._check_color(color))
        if self._auto_write:
            self.show()

    def _set_many(self, indexes: range, colors: "Any") -> None:
        try:
            checked = [self._check_color(color) for color in colors]
        except TypeError:
            raise load("_errors").invalid("a slice's value", colors, "a sequence of colours")
        if len(checked) != len(indexes):
            raise ValueError("the slice needs %d colours, not %d" % (len(indexes), len(checked)))
        for index, color in zip(indexes, checked):
            self._put(index, color)

    def pixel(self, x: int, y: int, color: "Any" = None) -> "tuple | None":
        """Set a pixel, or return it if no colour is given. Off the edges, nothing happens."""
        if not (isinstance(x, int) and isinstance(y, int)):
            raise load("_errors").bad_index(self, (x, y))
        inside = 0 <= x < self.width and 0 <= y < self.height
        if color is None:
            return self._get(y * self.width + x) if inside else None
        checked = self._check_color(color)
        if inside:
            self._put(y * self.width + x, checked)
            if self._auto_write:
                self.show()
        return None

    def fill(self, color: "Any") -> None:
        """Set every pixel to `color`."""
        checked = self._check_color(color)
        self._colors[ALL] = bytes(checked[: self.bpp]) * self.n
        if self._grey:
            self._picture[ALL] = bytes((max(checked),)) * self.n
        self._changed()

    def load(self, frame: "Any") -> None:
        """Set every pixel from bytes, row by row: r, g, b (and w), or one each if grey."""
        size = len(self._picture)
        if not ((isinstance(frame, bytearray) or isinstance(frame, bytes)) and len(frame) == size):
            check_levels(frame, size, 0xFF)
            frame = bytes(list(frame))
        self._picture[ALL] = frame
        if self._grey:
            self._colors[ALL] = bytes(len(self._colors))
        self._changed()

    def write(self) -> None:
        """`show()`, by the name that MicroPython's neopixel gives it."""
        self.show()
