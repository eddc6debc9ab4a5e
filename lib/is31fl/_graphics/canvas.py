"""A `framebuf.FrameBuffer` that shows on LED drivers. MicroPython only."""

try:
    from framebuf import GS8, MONO_HLSB, RGB565, FrameBuffer
except ImportError:
    raise ImportError("Canvas needs MicroPython's framebuf; Pixels works on every runtime")

from .._core.checks import check_integer
from . import position
from .display import Display
from .layout import Layout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .._core.chip import Chip


class _Palette(FrameBuffer):
    """The two colours that `blit` gives to a 1-bit image, as nano-gui's CWriter expects."""

    def __init__(self, mode: int) -> None:
        self._pixels = bytearray(4)
        super().__init__(self._pixels, 2, 1, mode)

    def bg(self, color: int) -> None:
        """Set the colour of the bits that are 0."""
        self.pixel(0, 0, color)

    def fg(self, color: int) -> None:
        """Set the colour of the bits that are 1."""
        self.pixel(1, 0, color)


class _Pen:
    """A `protocols.Pen`. Its palette is not the canvas's, whose colours belong to the program."""

    def __init__(self, frame: FrameBuffer, height: int, mode: int, ink: int) -> None:
        self.ink, self._frame, self._height = ink, frame, height
        self._clear = ink ^ 1  # blit skips this key, so any colour but the ink will do
        self._palette = palette = FrameBuffer(bytearray(4), 2, 1, mode)
        palette.pixel(0, 0, self._clear)
        palette.pixel(1, 0, ink)

    def stamp(self, image: FrameBuffer, x: int, y: int) -> None:
        self._frame.blit(image, x, y, self._clear, self._palette)

    def fill(self, left: int, right: int) -> None:
        self._frame.fill_rect(left, 0, right - left, self._height, self.ink)


class _Surface:
    """A `protocols.Surface` that draws with framebuf."""

    def __init__(self, pixels: memoryview, width: int, height: int, mode: int) -> None:
        self.planes: "Sequence[memoryview]" = (pixels,)
        self.width, self.height, self._mode = width, height, mode
        self._frame = FrameBuffer(pixels, width, height, mode)

    def blank(self, height: int) -> "_Surface":
        pixels = bytearray(len(self.planes[0]) // self.height * height)
        return _Surface(memoryview(pixels), self.width, height, self._mode)

    def image(self, rows: "Sequence[int]", width: int, height: int) -> FrameBuffer:
        return FrameBuffer(bytearray(rows), width, height, MONO_HLSB)

    def pen(self, name: str, color: object) -> _Pen:
        white = 0xFF if self._mode == GS8 else 0xFFFF
        ink = white if color is None else check_integer(name, color, 0, white)
        return _Pen(self._frame, self.height, self._mode, ink)


def _parts(red: int, green: "int | None", blue: "int | None") -> "tuple[int, int, int]":
    """Check the arguments of `rgb`."""
    if green is None and blue is None:
        color = check_integer("0xRRGGBB", red, 0, 0xFFFFFF)
        return color >> 16, color >> 8 & 0xFF, color & 0xFF
    return (
        check_integer("red", red, 0, 255),
        check_integer("green", green, 0, 255),
        check_integer("blue", blue, 0, 255),
    )


def _grey(red: int, green: "int | None" = None, blue: "int | None" = None) -> int:
    """Return the colour to draw with: the largest of three parts, or of those of 0xRRGGBB."""
    return max(_parts(red, green, blue))


class Canvas(FrameBuffer, Display):
    """A `framebuf.FrameBuffer` whose picture `show()` sends to the LEDs.

    It is GS8 on a grey layout or a bare chip, and RGB565 on a colour layout. `rgb()` gives the
    colours to draw with.
    """

    def __init__(
        self,
        target: "Layout | Chip",
        *,
        gamma: "float | Sequence[int]" = 2.2,
        brightness: float = 1.0,
        white_balance: "Sequence[float] | None" = None,
        power_limit_ma: "float | None" = None,
        dimming: str = "pwm",
        keep_lit: bool = False,
    ) -> None:
        layout = target if isinstance(target, Layout) else Layout(target)
        color = layout.colors > 1
        picture = bytearray(layout.width * layout.height * (2 if color else 1))
        self.mode = RGB565 if color else GS8
        """`framebuf.GS8` or `framebuf.RGB565`."""
        super().__init__(picture, layout.width, layout.height, self.mode)
        self._view = memoryview(picture)
        self.palette = _Palette(self.mode)
        """Two colours, set by `fg()` and `bg()`, for `blit` to give to a 1-bit image."""
        if not color:
            self.rgb = _grey  # type: ignore[method-assign]
        self._connect(
            layout,
            picture,
            color,
            gamma,
            brightness,
            white_balance,
            power_limit_ma,
            dimming,
            keep_lit,
        )

    @staticmethod
    def rgb(red: int, green: "int | None" = None, blue: "int | None" = None) -> int:
        """Return the colour to draw with, given three parts from 0 to 255, or one 0xRRGGBB.

        On a grey canvas that is the largest part.
        """
        red, green, blue = _parts(red, green, blue)
        return (red & 0xF8) << 8 | (green & 0xFC) << 3 | blue >> 3

    @property
    def buffer(self) -> memoryview:
        """The picture's bytes, row by row. It is a view so that nothing can resize it."""
        return self._view

    def text(self, s: str, x: float, y: float, c: "int | None" = None) -> None:
        """Draw in framebuf's 8x8 font. The default colour is white, as framebuf's 1 is dark."""
        if c is None:
            c = 0xFF if self.mode == GS8 else 0xFFFF
        super().text(s, position("x", x), position("y", y), c)

    def _surface(self) -> _Surface:
        return _Surface(self._view, self.width, self.height, self.mode)
