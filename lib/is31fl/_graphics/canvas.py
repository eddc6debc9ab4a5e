"""A `framebuf.FrameBuffer` that shows on LED drivers. MicroPython only."""

try:
    import framebuf
except ImportError:
    raise ImportError("Canvas needs MicroPython's framebuf; Pixels works on every runtime")

from .._core.checks import check_integer
from .display import Display
from .layout import Layout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Palette(framebuf.FrameBuffer):
    """The two colours that `blit` gives to a 1-bit image, as nano-gui's CWriter expects."""

    def __init__(self, mode: int) -> None:
        self._pixels = bytearray(4)
        super().__init__(self._pixels, 2, 1, mode)

    def bg(self, color: int) -> None:
        self.pixel(0, 0, color)

    def fg(self, color: int) -> None:
        self.pixel(1, 0, color)


def _check_rgb(red: int, green: int, blue: int) -> None:
    check_integer("red", red, 0, 255)
    check_integer("green", green, 0, 255)
    check_integer("blue", blue, 0, 255)


def _grey(red: int, green: int, blue: int) -> int:
    _check_rgb(red, green, blue)
    return max(red, green, blue)


class Canvas(framebuf.FrameBuffer, Display):
    """GS8 on a grey layout or a bare chip, and RGB565 on a colour layout."""

    def __init__(
        self,
        target: "Any",
        *,
        gamma: "Any" = 2.2,
        brightness: float = 1.0,
        white_balance: "Any" = None,
        power_limit_ma: "float | None" = None,
        dimming: str = "pwm",
        keep_lit: bool = False,
    ) -> None:
        layout = target if isinstance(target, Layout) else Layout(target)
        color = layout.colors > 1
        picture = bytearray(layout.width * layout.height * (2 if color else 1))
        self.mode = framebuf.RGB565 if color else framebuf.GS8
        super().__init__(picture, layout.width, layout.height, self.mode)
        self._view = memoryview(picture)
        self._WHITE = 0xFFFF if color else 0xFF
        self.palette = _Palette(self.mode)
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
    def rgb(red: int, green: int, blue: int) -> int:
        """Return the colour to draw with. On a grey canvas that is the largest of the three."""
        _check_rgb(red, green, blue)
        return (red & 0xF8) << 8 | (green & 0xFC) << 3 | blue >> 3

    @property
    def buffer(self) -> memoryview:
        """The picture's bytes, row by row. It is a view so that nothing can resize it."""
        return self._view

    def _check_color(self, color: "Any") -> None:
        check_integer("color", color, 0, self._WHITE)
