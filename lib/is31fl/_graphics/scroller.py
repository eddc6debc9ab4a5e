"""Text that crosses a display from right to left while the program does other things."""

import time

from .._core import const
from .._core.checks import check_flag, check_number, invalid
from . import text as _text
from .display import Display

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_TICKS_MASK = const(0x1FFFFFFF)  # CircuitPython's period, which divides MicroPython's
_PARTS_PER_PIXEL = const(1_000_000)

try:
    # CircuitPython's time.monotonic() loses its milliseconds within hours.
    from supervisor import ticks_ms as _ticks_ms  # type: ignore[import-not-found]
except ImportError:

    def _ticks_ms() -> "Any":
        if hasattr(time, "ticks_ms"):
            return time.ticks_ms()
        return time.monotonic_ns() // 1_000_000  # type: ignore[attr-defined]


class Scroller:
    """Moves one line of text in from the right edge and out at the left.

    It draws only on the rows that the font covers, from `y` down (centred by default), and never
    calls `show()`. `speed` is in pixels a second.
    """

    def __init__(
        self,
        display: "Any",
        text: str,
        *,
        color: "Any" = None,
        background: "Any" = 0,
        font: "Any" = None,
        y: "int | None" = None,
        speed: float = 20,
        loop: bool = True,
    ) -> None:
        if not isinstance(display, Display):
            raise invalid("display", display, "a Canvas or Pixels")
        if background is None:
            raise invalid("background", background, "a colour")
        check_number("speed", speed, 0.001, 10_000, " pixels a second")
        check_flag("loop", loop)
        self._display = display
        self._font = _text.font_for(display, font)
        self._y = (display.height - self._font.height()) // 2 if y is None else y
        _text.check_position("y", self._y)
        self._ink = _text.pen_for(display, color)
        self._paper = _text.pen_for(display, background)
        # Whole numbers add up exactly, so the text never drifts from the clock.
        self._parts_per_ms = round(speed * (_PARTS_PER_PIXEL // 1000))
        self._loop = loop
        self.text = text

    @property
    def text(self) -> str:
        """What scrolls. Setting it starts again from the right edge."""
        return self._message

    @text.setter
    def text(self, text: str) -> None:
        self._distance = self._display.width + _text.width(self._display, text, self._font)
        self._message = text
        self._position = self._parts = 0
        self._drawn: "int | None" = None
        self._ticks: "int | None" = None
        self._gone = self._gone_width = 0

    @property
    def done(self) -> bool:
        """Whether the text has left the display. Never true of a scroller that loops."""
        return self._position == self._distance

    def update(self) -> bool:
        """Move as far as the time since the last call asks for. Return whether it drew."""
        now = _ticks_ms() & _TICKS_MASK
        if self._ticks is not None:
            self._parts += (now - self._ticks & _TICKS_MASK) * self._parts_per_ms
        self._ticks = now
        pixels = self._parts // _PARTS_PER_PIXEL
        self._parts %= _PARTS_PER_PIXEL
        return self._move(pixels)

    def step(self) -> bool:
        """Move one pixel, whatever the time. Return whether it drew: False once `done`."""
        return self._move(1)

    def _move(self, pixels: int) -> bool:
        position = self._position + pixels
        position = position % self._distance if self._loop else min(position, self._distance)
        if position < self._position:
            self._gone = self._gone_width = 0
        self._position = position
        if position == self._drawn:
            return False
        self._draw()
        self._drawn = position
        return True

    def _draw(self) -> None:
        display, font = self._display, self._font
        x = display.width - self._position
        # Remember the characters that have left, so that a step costs no more late in a long text.
        while self._gone < len(self._message):
            wide = _text.glyph_of(font, self._message[self._gone])[2]
            if x + self._gone_width + wide > 0:
                break
            self._gone += 1
            self._gone_width += wide
        self._paper.fill_rows(max(self._y, 0), min(self._y + font.height(), display.height))
        self._ink.write(font, self._message[self._gone :], x + self._gone_width, self._y)
