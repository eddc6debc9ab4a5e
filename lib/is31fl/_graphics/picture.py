"""The bytes behind Pixels, and the ways to change them. Nothing here shows, or checks a place.

A callback or a thread may draw in the middle of any call. So there is no scratch space, and each
store is of whole pixels, in one statement or one viper call. That is enough because an interpreter
gives way only at a jump or a call.

The everyday calls keep to few locals: with more, MicroPython takes a call's frame from the heap,
which costs more than the work.
"""

from .._core import ALL
from .._core.checks import as_integer, invalid
from .._packers import packers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence, SupportsFloat, SupportsIndex, TypeAlias

    from .._packers import draw_plain as kernels

    Color: TypeAlias = SupportsIndex | Sequence[SupportsFloat]
    Planes: TypeAlias = tuple[tuple[bytearray, int], ...]
else:
    kernels = packers("draw")

_SEQUENCES = (tuple, list)
_WRONG = (TypeError, ValueError, OverflowError)
_ROUNDING = 0.03  # how far below 0 a long fade can take a part, in single precision


def _parts_of(color: "Color") -> bytes:
    """Return however many parts a colour has, or none if one of them is wrong."""
    if isinstance(color, _SEQUENCES):
        try:
            return bytes(color)  # which checks each part, in C
        except _WRONG:
            pass
    elif isinstance(color, int) and not color >> 24:
        return color.to_bytes(3, "big")
    try:
        return _rare_parts_of(color)
    except _WRONG:
        return b""


def _rare_parts_of(color: "Color") -> bytes:
    """Take floats, which are truncated, and numpy's values. A wrong part raises."""
    if not isinstance(color, _SEQUENCES):
        packed = as_integer(color)
        if packed is not None and not packed >> 24:
            return packed.to_bytes(3, "big")
        if isinstance(color, dict):
            raise TypeError
        color = [color[at] for at in range(len(color))]  # type: ignore[index, arg-type]
    if min(color) < -_ROUNDING:  # type: ignore[type-var, operator]
        raise ValueError
    return bytes(map(int, color))  # type: ignore[arg-type]


class Picture:
    """Pixels row by row, in `buffer`, which is never resized or replaced.

    An ink is a checked colour: `bpp` bytes of red, green, blue and perhaps white. `planes` holds
    a (bytearray, bytes a pixel) for each array that a change must reach.
    """

    tinted = False  # see GreyPicture

    def __init__(self, width: int, height: int, colors: int) -> None:
        self.width, self.height = width, height
        self.bpp = max(colors, 3)
        self.size = width * height * colors
        self.buffer = bytearray(self.size)
        self.planes: "Planes" = ((self.buffer, colors),)
        self._step, self._line = colors, colors * width  # in bytes, to the right and down

    def ink(self, color: "Color") -> bytes:
        """Check a colour."""
        ink = _parts_of(color)
        if len(ink) == self.bpp:
            return ink
        if len(ink) == 3:
            return ink + b"\0"
        form = "(r, g, b, w)" if self.bpp == 4 else "(r, g, b)"
        raise invalid("color", color, form + " from 0 to 255, or 0xRRGGBB")

    def inks(self, colors: "list[Color]") -> "list[bytes]":
        """Check many colours. If they are all of one plain kind, that is done in C."""
        kinds = set(map(type, colors))
        try:
            if kinds == {tuple} and set(map(len, colors)) == {self.bpp}:  # type: ignore[arg-type]
                return list(map(bytes, colors))  # type: ignore[arg-type]
            if kinds == {int} and self.bpp == 3 and 0 <= min(colors) and not max(colors) >> 24:  # type: ignore
                return [color.to_bytes(3, "big") for color in colors]  # type: ignore[union-attr]
        except _WRONG:
            pass
        return list(map(self.ink, colors))

    def get(self, index: int) -> "tuple[int, ...]":
        buffer, at = self.buffer, index * self.bpp
        if self.bpp == 3:
            return buffer[at], buffer[at + 1], buffer[at + 2]
        return buffer[at], buffer[at + 1], buffer[at + 2], buffer[at + 3]

    def set(self, index: int, color: "Color") -> None:
        """`put(index, ink(color))`, with less work. It is what a program calls most."""
        buffer, at = self.buffer, index * self.bpp
        if self.bpp == 4:
            buffer[at], buffer[at + 1], buffer[at + 2], buffer[at + 3] = self.ink(color)
        elif isinstance(color, int) and not color >> 24:
            buffer[at], buffer[at + 1], buffer[at + 2] = color >> 16, color >> 8 & 255, color & 255
        else:
            buffer[at], buffer[at + 1], buffer[at + 2] = self.ink(color)

    def put(self, index: int, ink: bytes) -> None:
        at = index * self.bpp
        self.buffer[at : at + self.bpp] = ink

    def put_run(self, index: int, inks: "list[bytes]") -> None:
        """Give neighbouring pixels an ink each."""
        self.buffer[index * self.bpp : (index + len(inks)) * self.bpp] = b"".join(inks)

    def fill_run(self, start: int, stop: int, ink: bytes) -> None:
        """Give neighbouring pixels one ink."""
        self.buffer[start * self.bpp : stop * self.bpp] = ink * (stop - start)

    def fill(self, ink: bytes) -> None:
        self.buffer[ALL] = ink * self.width * self.height  # in two steps, it takes few copies

    def fill_rect(self, x: int, y: int, w: int, h: int, ink: bytes) -> None:
        """Fill as much of a rectangle as lies in the picture."""
        width = self.width
        left, right = max(x, 0), min(x + w, width)
        top, bottom = max(y, 0), min(y + h, self.height)
        if left < right and top < bottom:
            if right - left == width:
                self.fill_run(top * width, bottom * width, ink)
            else:
                for start in range(top * width, bottom * width, width):
                    self.fill_run(start + left, start + right, ink)

    def line(self, x1: int, y1: int, x2: int, y2: int, ink: bytes) -> None:
        """Draw as much of a line as lies in the picture, on the pixels that framebuf chooses."""
        # Take one step at a time along the longer axis, which from here on is called x.
        width, height, x_stride, y_stride = self.width, self.height, 1, self.width
        if abs(y2 - y1) > abs(x2 - x1):
            x1, y1, x2, y2 = y1, x1, y2, x2
            width, height, x_stride, y_stride = height, width, width, 1
        run, rise, sign = abs(x2 - x1) or 1, abs(y2 - y1), 1 if y2 > y1 else -1
        left, right = max(min(x1, x2), 0), min(max(x1, x2) + 1, width)
        if left >= right:  # and perhaps too large for a range
            return
        for x in range(left, right):
            y = y1 + sign * ((2 * rise * abs(x - x1) + run) // (2 * run))
            if 0 <= y < height:
                self.put(x * x_stride + y * y_stride, ink)

    def load(self, frame: "bytes | bytearray") -> None:
        """Take exactly `size` bytes."""
        self.buffer[ALL] = frame

    def scroll(self, right: int, down: int) -> None:
        """Move the picture by less than its size. What it moves away from stays as it was."""
        kernels.scroll(self.buffer, right * self._step, down, self._line)

    def fade(self, amount: int) -> None:
        """Take from 0 to 256 parts in 256 off every pixel."""
        kernels.fade(self.buffer, 256 - amount, self._step)


class GreyPicture(Picture):
    """One level a pixel, which is the largest part of its colour.

    A level cannot give its colour back, so the colours are kept too. The level has the last
    word: a pixel whose colour does not match it reads as grey. So until a colour with unequal
    parts makes `tinted` true, the second plane may be left alone.
    """

    def __init__(self, width: int, height: int) -> None:
        super().__init__(width, height, 1)
        self._colors = bytearray(3 * width * height)
        self.planes += ((self._colors, 3),)
        self.tinted = False

    def ink(self, color: "Color") -> bytes:
        ink = Picture.ink(self, color)  # super() takes longer
        if not (self.tinted or ink[0] == ink[1] == ink[2]):
            self.tinted = True
        return ink

    def inks(self, colors: "list[Color]") -> "list[bytes]":
        inks = Picture.inks(self, colors)
        if not (self.tinted or list(map(min, inks)) == list(map(max, inks))):
            self.tinted = True
        return inks

    def get(self, index: int) -> "tuple[int, ...]":
        colors, at = self._colors, 3 * index
        level, color = self.buffer[index], (colors[at], colors[at + 1], colors[at + 2])
        return color if max(color) == level else (level, level, level)

    def set(self, index: int, color: "Color") -> None:
        if isinstance(color, int) and not color >> 24:
            r, g, b = color >> 16, color >> 8 & 255, color & 255
        else:
            r, g, b = Picture.ink(self, color)
        if not (self.tinted or r == g == b):
            self.tinted = True
        colors, at = self._colors, 3 * index
        self.buffer[index], colors[at], colors[at + 1], colors[at + 2] = max(r, g, b), r, g, b

    def put(self, index: int, ink: bytes) -> None:
        self.buffer[index], self._colors[3 * index : 3 * index + 3] = max(ink), ink

    def put_run(self, index: int, inks: "list[bytes]") -> None:
        self._store(index, bytes(map(max, inks)), b"".join(inks))

    def fill_run(self, start: int, stop: int, ink: bytes) -> None:
        self._store(start, bytes((max(ink),)) * (stop - start), ink * (stop - start))

    def fill(self, ink: bytes) -> None:
        width, height = self.width, self.height
        self._store(0, bytes((max(ink),)) * width * height, ink * width * height)

    def _store(self, start: int, levels: bytes, colors: bytes) -> None:
        stop = start + len(levels)
        self.buffer[start:stop], self._colors[3 * start : 3 * stop] = levels, colors

    def scroll(self, right: int, down: int) -> None:
        kernels.scroll(self.buffer, right, down, self.width)
        if self.tinted:
            kernels.scroll(self._colors, 3 * right, down, 3 * self.width)

    def fade(self, amount: int) -> None:
        kernels.fade(self.buffer, 256 - amount, 1)
        if self.tinted:
            kernels.fade(self._colors, 256 - amount, 3)

    def load(self, frame: "bytes | bytearray") -> None:
        if self.tinted:
            kernels.fade(self._colors, 0, 3)  # which clears them, and allocates nothing
        self.buffer[ALL] = frame
