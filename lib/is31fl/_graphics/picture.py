"""The bytes behind Pixels, and the ways to change them. Nothing here shows, or checks a place.

A callback or a thread may draw in the middle of any call. So there is no scratch space, and each
store is of whole pixels, in one statement or one viper call.
"""

from .._core import ALL
from .._core.checks import as_integer, invalid
from .._packers import packers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence, SupportsFloat, SupportsIndex, TypeAlias

    from .._packers import draw_plain as kernels

    Color: TypeAlias = SupportsIndex | Sequence[SupportsFloat]
else:
    kernels = packers("draw")


def _parts_of(color: "Color") -> bytes:
    """Return the parts of any form of colour. Floats are truncated, and a bad part raises."""
    packed = as_integer(color)
    if packed is not None:
        if packed >> 24:
            raise ValueError
        return packed.to_bytes(3, "big")
    if isinstance(color, dict):
        raise TypeError
    parts = [color[at] for at in range(len(color))]  # type: ignore[index, arg-type]
    if not all(0 <= part < 256 for part in parts):  # type: ignore[operator]
        raise ValueError
    return bytes([int(part) for part in parts])  # type: ignore[arg-type]


class Picture:
    """Pixels row by row, in `buffer`, which is never resized or replaced.

    An ink is a checked colour: `bpp` bytes of red, green, blue and perhaps white. `planes` holds
    a (bytearray, bytes a pixel) for each array that a change must reach.
    """

    def __init__(self, width: int, height: int, colors: int) -> None:
        self.width, self.height = width, height
        self.bpp = max(colors, 3)
        self.buffer = bytearray(width * height * colors)
        self.planes: "tuple[tuple[bytearray, int], ...]" = ((self.buffer, colors),)

    def ink(self, color: "Color") -> bytes:
        """Check a colour."""
        try:
            if isinstance(color, int) and not color >> 24:
                ink = color.to_bytes(3, "big")
            elif isinstance(color, tuple):
                try:
                    ink = bytes(color)  # which checks each part, in C
                except TypeError:
                    ink = _parts_of(color)
            else:
                ink = _parts_of(color)
            if len(ink) == self.bpp:
                return ink
            if len(ink) == 3:
                return ink + b"\0"
        except (TypeError, ValueError, OverflowError):
            pass
        form = "(r, g, b, w)" if self.bpp == 4 else "(r, g, b)"
        raise invalid("color", color, form + " from 0 to 255, or 0xRRGGBB")

    def plane_inks(self, ink: bytes) -> "tuple[bytes, ...]":
        """Return what a pixel of that ink is in each of `planes`."""
        return (ink,)

    def get(self, index: int) -> "tuple[int, ...]":
        at = index * self.bpp
        return tuple(self.buffer[at : at + self.bpp])

    def put(self, index: int, ink: bytes) -> None:
        at = index * self.bpp
        self.buffer[at : at + self.bpp] = ink

    def put_run(self, index: int, inks: "list[bytes]") -> None:
        """Give neighbouring pixels an ink each."""
        self.buffer[index * self.bpp : (index + len(inks)) * self.bpp] = b"".join(inks)

    def fill_run(self, start: int, stop: int, ink: bytes) -> None:
        """Give neighbouring pixels one ink."""
        self.buffer[start * self.bpp : stop * self.bpp] = ink * (stop - start)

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
        """Take exactly as many bytes as `buffer` has."""
        self.buffer[ALL] = frame

    def scroll(self, right: int, down: int) -> None:
        """Move the picture. What it moves away from stays as it was."""
        width, height = self.width, self.height
        if -width < right < width and -height < down < height:
            for plane, size in self.planes:
                kernels.scroll(plane, right * size, down, width * size, height)

    def fade(self, amount: int) -> None:
        """Take from 0 to 256 parts in 256 off every pixel."""
        for plane, size in self.planes:
            kernels.fade(plane, 256 - amount, size)


class GreyPicture(Picture):
    """One level a pixel, which is the largest part of its colour.

    A level cannot give its colour back, so the colours are kept too. The level has the last
    word: a pixel whose colour does not match it reads as grey.
    """

    def __init__(self, width: int, height: int) -> None:
        super().__init__(width, height, 1)
        self._colors = bytearray(3 * width * height)
        self.planes += ((self._colors, 3),)

    def plane_inks(self, ink: bytes) -> "tuple[bytes, ...]":
        return bytes((max(ink),)), ink

    def get(self, index: int) -> "tuple[int, ...]":
        level, color = self.buffer[index], self._colors[3 * index : 3 * index + 3]
        return tuple(color) if max(color) == level else (level, level, level)

    def put(self, index: int, ink: bytes) -> None:
        self.buffer[index], self._colors[3 * index : 3 * index + 3] = max(ink), ink

    def put_run(self, index: int, inks: "list[bytes]") -> None:
        self._store(index, bytes([max(ink) for ink in inks]), b"".join(inks))

    def fill_run(self, start: int, stop: int, ink: bytes) -> None:
        self._store(start, bytes((max(ink),)) * (stop - start), ink * (stop - start))

    def _store(self, start: int, levels: bytes, colors: bytes) -> None:
        stop = start + len(levels)
        self.buffer[start:stop], self._colors[3 * start : 3 * stop] = levels, colors

    def load(self, frame: "bytes | bytearray") -> None:
        kernels.fade(self._colors, 0, 3)  # which clears them, and allocates nothing
        self.buffer[ALL] = frame
