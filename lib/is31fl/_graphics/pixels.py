"""A NeoPixel-like strip and grid that shows on LED drivers."""

from .._core.checks import check_flag, check_integer, check_levels, invalid
from . import position
from .display import Display
from .layout import Layout
from .picture import GreyPicture, Picture

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterable, Iterator, Sequence, SupportsIndex, TypeAlias, overload

    from .._core.chip import Chip
    from .frames import Array, Image
    from .picture import Color
    from .protocols import Surface

    Key: TypeAlias = SupportsIndex | tuple[SupportsIndex, SupportsIndex]

_WRONG = (IndexError, TypeError, ValueError, OverflowError)


def _distance(name: str, value: float) -> int:
    """Return the whole pixels in a movement, which is as long one way as the other."""
    whole = position(name, value)
    return whole + 1 if whole < value < 0 else whole


class Pixels(Display):
    """A strip and a grid of colours, like a NeoPixel's, which `show()` sends to the LEDs.

    Colours are (r, g, b), (r, g, b, w) on an RGBW layout, or 0xRRGGBB. Pixel `i` is
    (i % width, i // width). A bare chip is RGB on neighbouring sinks. A grey layout shows the
    largest of a colour's three parts.
    """

    def __init__(
        self,
        target: "Layout | Chip",
        *,
        gamma: "float | Sequence[int]" = 2.2,
        brightness: float = 1.0,
        white_balance: "Sequence[float] | None" = None,
        power_limit_ma: "float | None" = None,
        auto_write: bool = False,
        dimming: str = "pwm",
        keep_lit: bool = False,
    ) -> None:
        layout = target if isinstance(target, Layout) else Layout(target, "RGB")
        width, height, colors = layout.width, layout.height, layout.colors
        self.auto_write = auto_write
        self._image = GreyPicture(width, height) if colors == 1 else Picture(width, height, colors)
        self.n = width * height
        """The number of pixels."""
        self.bpp = self._image.bpp
        """The number of parts in a colour: 4 on an RGBW layout, and else 3."""
        # Indexing a range checks an integer of any kind, and gives a plain one, all in C.
        self._every, self._columns = range(self.n), range(width)
        self._row_starts = range(0, self.n, width)
        picture = self._image.buffer
        self._connect(
            layout,
            picture,
            False,
            gamma,
            brightness,
            white_balance,
            power_limit_ma,
            dimming,
            keep_lit,
        )

    @property
    def auto_write(self) -> bool:
        """Whether each change is shown at once."""
        return self._auto_write

    @auto_write.setter
    def auto_write(self, auto_write: bool) -> None:
        self._auto_write = check_flag("auto_write", auto_write)

    def _changed(self) -> None:
        if self._auto_write:
            self.show()

    def _surface(self) -> "Surface":
        from .pixels_surface import PixelsSurface

        return PixelsSurface(self._image, self._image)

    def _index(self, key: "Key | slice") -> "int | None":
        """Return the pixel that a key names, or None for a slice."""
        try:
            if isinstance(key, tuple):
                return self._index_at(key)
            if isinstance(key, slice):
                key.indices(self.n)  # which checks it
                return None
            return self._every[key]
        except _WRONG:
            pass
        raise self._bad_index(key)

    def _index_at(self, place: "tuple[SupportsIndex, SupportsIndex]") -> int:
        x, y = place
        if x < 0 or y < 0:  # type: ignore[operator]
            raise IndexError
        return self._row_starts[y] + self._columns[x]

    def _indexes(self, key: "Key | slice") -> range:
        assert isinstance(key, slice)
        return range(*key.indices(self.n))

    def _bad_index(self, key: object) -> IndexError:
        from .._core.errors import no_such_index

        return no_such_index(key, self.width, self.height)

    def __len__(self) -> int:
        return self.n

    def __iter__(self) -> "Iterator[tuple[int, ...]]":
        return map(self._image.get, self._every)

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def __getitem__(self, key: "Key") -> "tuple[int, ...]": ...

        @overload
        def __getitem__(self, key: slice) -> "list[tuple[int, ...]]": ...

    def __getitem__(self, key: "Key | slice") -> object:  # type: ignore[no-redef]
        index = self._index(key)
        if index is None:
            return list(map(self._image.get, self._indexes(key)))
        return self._image.get(index)

    def __setitem__(self, key: "Key | slice", color: "Color | Iterable[Color]") -> None:
        index = self._index(key)
        if index is None:
            self._set_many(self._indexes(key), color)  # type: ignore[arg-type]
        else:
            self._image.set(index, color)  # type: ignore[arg-type]
        if self._auto_write:
            self.show()

    def _set_many(self, indexes: range, colors: "Iterable[Color]") -> None:
        image = self._image
        try:
            inks = image.inks(list(colors))
        except TypeError:
            raise invalid("a slice's value", colors, "a sequence of colours")
        if len(inks) != len(indexes):
            raise ValueError("the slice needs %d colours, not %d" % (len(indexes), len(inks)))
        if len(inks) > 1 and indexes[1] == indexes[0] + 1:
            image.put_run(indexes[0], inks)
        else:
            for index, ink in zip(indexes, inks):
                image.put(index, ink)

    def pixel(self, x: float, y: float, color: "Color | None" = None) -> "tuple[int, ...] | None":
        """Set a pixel, or return it if no colour is given. Off the edges, nothing happens."""
        if not (isinstance(x, int) and isinstance(y, int)):
            x, y = self._place(x, y)
        if not (0 <= x < self.width and 0 <= y < self.height):
            if color is not None:
                self._image.ink(color)  # a wrong one is refused wherever it falls
        elif color is None:
            return self._image.get(y * self.width + x)
        else:
            self._image.set(y * self.width + x, color)
            if self._auto_write:
                self.show()
        return None

    def _place(self, x: float, y: float) -> "tuple[int, int]":
        try:
            return position("x", x), position("y", y)
        except ValueError:
            raise self._bad_index((x, y))

    def fill(self, color: "Color") -> None:
        """Set every pixel to `color`."""
        self._image.fill(self._image.ink(color))
        self._changed()

    def line(self, x1: float, y1: float, x2: float, y2: float, color: "Color") -> None:
        """Draw a line from (x1, y1) to (x2, y2), both included. It is clipped at the edges."""
        x1, y1 = position("x1", x1), position("y1", y1)
        x2, y2 = position("x2", x2), position("y2", y2)
        self._image.line(x1, y1, x2, y2, self._image.ink(color))
        self._changed()

    def rect(
        self, x: float, y: float, w: float, h: float, color: "Color", fill: bool = False
    ) -> None:
        """Draw a rectangle of `w` by `h` with its top left at (x, y). It is clipped at the edges.

        It is an outline, unless `fill` is true.
        """
        x, y, w, h = position("x", x), position("y", y), position("w", w), position("h", h)
        image = self._image
        ink = image.ink(color)
        if check_flag("fill", fill):
            image.fill_rect(x, y, w, h, ink)
        else:
            image.fill_rect(x, y, w, 1, ink)
            image.fill_rect(x, y + h - 1, w, 1, ink)
            image.fill_rect(x, y, 1, h, ink)
            image.fill_rect(x + w - 1, y, 1, h, ink)
        self._changed()

    def scroll(self, xstep: float, ystep: float) -> None:
        """Move the picture right and down. What it moves away from keeps its colours."""
        if not (isinstance(xstep, int) and isinstance(ystep, int)):
            xstep, ystep = _distance("xstep", xstep), _distance("ystep", ystep)
        if -self.width < xstep < self.width and -self.height < ystep < self.height:
            self._image.scroll(xstep, ystep)
        if self._auto_write:
            self.show()

    def fade(self, amount: int) -> None:
        """Take `amount` / 256 off every pixel. Repeated, any amount from 1 to 256 reaches black."""
        if type(amount) is not int or not 0 <= amount <= 256:
            amount = check_integer("amount", amount, 0, 256)
        self._image.fade(amount)
        if self._auto_write:
            self.show()

    def load(self, frame: "Sequence[int] | Array | Image") -> None:
        """Set every pixel from a frame.

        That is r, g, b (and w) for each pixel, row by row, or one value each on a grey layout.
        A bytearray is quickest. It may also be a height x width x 3 array, or a Pillow image.
        """
        image = self._image
        if (isinstance(frame, bytearray) or isinstance(frame, bytes)) and len(frame) == image.size:
            image.load(frame)
        else:
            image.load(self._bytes_of(frame))
        if self._auto_write:
            self.show()

    def _bytes_of(self, frame: "Sequence[int] | Array | Image") -> bytes:
        if hasattr(frame, "getpixel") or len(getattr(frame, "shape", "")) > 1:
            from .frames import bytes_of

            return bytes_of(frame, self.width, self.height, self.layout.colors)  # type: ignore[arg-type]
        size = self._image.size
        try:
            if isinstance(frame, (list, tuple, memoryview)) and len(frame) == size:
                return bytes(list(frame))  # which checks each level, in C
        except (TypeError, ValueError, OverflowError):
            pass  # and let check_levels name the one that is wrong
        return bytes(list(check_levels(frame, size, 0xFF)))  # type: ignore[arg-type]

    def write(self) -> None:
        """`show()`, by the name that MicroPython's neopixel gives it."""
        self.show()


def picture_of(pixels: Pixels) -> Picture:
    """Return what Pixels draws on, for a Player to draw there too."""
    return pixels._image  # noqa: SLF001 (an attribute would be a public name of Pixels)
