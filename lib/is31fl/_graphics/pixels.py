"""A NeoPixel-like strip and grid that shows on LED drivers."""

from .._core.checks import check_flag, check_levels
from .._runtime import ALL, load
from .display import Display
from .layout import Layout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterator


def _truncated(color: "Any") -> bytes:
    """Return the parts of a colour as whole numbers, or nothing if one is out of range."""
    if isinstance(color, dict):
        return b""
    parts = [color[at] for at in range(len(color))]
    return bytes([int(part) for part in parts]) if all(0 <= part < 256 for part in parts) else b""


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

    def _check_color(self, color: "Any") -> "Any":
        """Return a colour as three integers, or four if it has a white. Floats are truncated."""
        try:
            if isinstance(color, int) and not color >> 24:
                return color >> 16, color >> 8 & 0xFF, color & 0xFF
            if isinstance(color, tuple):
                try:
                    parts = bytes(color)  # which checks each part, in C
                except TypeError:
                    parts = _truncated(color)
            else:
                parts = _truncated(color)
            if 3 <= len(parts) <= self.bpp:
                return parts
        except (TypeError, ValueError, OverflowError):
            pass
        form = "(r, g, b, w)" if self.bpp == 4 else "(r, g, b)"
        raise load("_core.errors").invalid("color", color, form + " from 0 to 255, or 0xRRGGBB")

    def _index(self, key: "Any") -> "int | None":
        """Return the pixel that a key names, or None for a slice."""
        try:
            if isinstance(key, tuple):
                x, y = key
                if 0 <= x < self.width and 0 <= y < self.height:
                    return y * self.width + x >> 0  # only an integer can be shifted
            elif isinstance(key, slice):
                key.indices(self.n)  # which checks it
                return None
            elif -self.n <= key >> 0 < self.n:
                return key % self.n
        except (TypeError, ValueError, OverflowError):
            pass
        raise load("_core.errors").bad_index(self, key)

    def _put(self, index: int, color: "Any") -> None:
        colors = self._colors
        if self.bpp == 3:
            at = 3 * index
            colors[at], colors[at + 1], colors[at + 2] = color
            if self._grey:
                self._picture[index] = max(color)
        else:
            colors[4 * index : 4 * index + 4] = (bytes(color) + b"\0")[:4]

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
        index = self._index(key)
        if index is None:
            return [self._get(each) for each in range(*key.indices(self.n))]
        return self._get(index)

    def __setitem__(self, key: "Any", color: "Any") -> None:
        index = self._index(key)
        if index is None:
            self._set_many(range(*key.indices(self.n)), color)
        else:
            self._put(index, self._check_color(color))
        if self._auto_write:
            self.show()

    def _set_many(self, indexes: range, colors: "Any") -> None:
        try:
            checked = [self._check_color(color) for color in colors]
        except TypeError:
            raise load("_core.errors").invalid("a slice's value", colors, "a sequence of colours")
        if len(checked) != len(indexes):
            raise ValueError("the slice needs %d colours, not %d" % (len(indexes), len(checked)))
        for index, color in zip(indexes, checked):
            self._put(index, color)

    def pixel(self, x: int, y: int, color: "Any" = None) -> "tuple | None":
        """Set a pixel, or return it if no colour is given. Off the edges, nothing happens."""
        if not (isinstance(x, int) and isinstance(y, int)):
            raise load("_core.errors").bad_index(self, (x, y))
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
        self._colors[ALL] = (bytes(checked) + b"\0")[: self.bpp] * self.n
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
