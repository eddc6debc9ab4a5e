"""Draws LEDs in a terminal, below whatever the program prints. Runs on MicroPython too."""

import math

from .meter import CAVEAT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .scene import Color, View

# How to draw. The first cannot move the cursor, and so shows only the last picture.
STILL, PLAIN, INDEXED, TRUE_COLOR = "still", "plain", "256", "24-bit"

REFRESH_US = 40_000

_RAMP = ".:-=+*#%@"
_UNLIT = 48
_BOARD = "\x1b[48;5;233m"
_DARK_LED = "\x1b[38;5;240m·"
_RESET = "\x1b[0m"
_HIDE_CURSOR, _SHOW_CURSOR = "\x1b[?25l", "\x1b[?25h"


def _ink(color: "Color", style: str) -> str:
    # The lens of a dark LED is grey, and its own light takes over from that.
    lens = _UNLIT * (255 - max(color)) // 255
    red, green, blue = [min(255, part + lens) for part in color]
    if style == TRUE_COLOR:
        return "\x1b[38;2;%d;%d;%dm" % (red, green, blue)
    # The 256 colours are too coarse for what is faint or pale, but their greys are not.
    if max(color) < 32 or max(color) < min(200, 2 * min(color)):
        return "\x1b[38;5;%dm" % (232 + (max(red, green, blue) - 8) // 10)
    # Their steps are 0, 95, 135 and so on. The colour without the lens keeps its hue best.
    gain = max(95, red, green, blue) / max(color)
    red, green, blue = [_step(part * gain) for part in color]
    return "\x1b[38;5;%dm" % (16 + 36 * red + 6 * green + blue)


def _step(part: float) -> int:
    return 0 if part < 48 else max(1, int(part - 35) // 40)


def _cell(color: "Color | None", style: str) -> str:
    if color is None:
        return " "
    if style in (STILL, PLAIN):
        return _RAMP[math.ceil(max(color) * (len(_RAMP) - 1) / 255)]
    return _ink(color, style) + "●" if any(color) else _DARK_LED


def _draw_view(view: "View", style: str, columns: int, squeeze: int) -> "list[str]":
    """Where LEDs must share a character to fit, it shows the brightest of them."""
    # A character is half as wide as it is tall.
    across = 2 if 2 * view.width - 1 <= columns else 1 / math.ceil(view.width / columns)
    width = int((view.width - 1) * across + 1e-6) + 1
    height = math.ceil(view.height / squeeze)
    grid: "list[list[Color | None]]" = [[None] * width for _ in range(height)]
    for x, y, color in view.spots:
        line = grid[round(y) // squeeze]
        column = round(x * 2) if across == 2 else int(round(x) * across + 1e-6)
        present = line[column]
        if present is None or sum(color) > sum(present):
            line[column] = color
    lines = ["".join([_cell(color, style) for color in line]) for line in grid]
    if style in (STILL, PLAIN):
        lines = [line.rstrip() for line in lines]
    else:
        edge = " " if width + 2 <= columns else ""
        lines = [_BOARD + edge + line + edge + _RESET for line in lines]
    note = " (reduced to fit)" if across < 1 or squeeze > 1 and view.height > 1 else ""
    return [(view.title + note)[:columns]] + lines


def draw(views: "list[View]", status: str, style: str, size: "tuple[int, int]") -> "list[str]":
    """Return the lines of a picture. They never wrap or scroll, so they can be drawn over."""
    columns, rows = max(size[0], 1), max(size[1] - 1, 1)
    footer = [line for part in status.split("\n") for line in _wrapped(part, "   ", columns)]
    footer += _wrapped(CAVEAT, " ", columns)
    room = max(rows - len(footer), 0)
    squeeze = 1
    while any(view.height > squeeze for view in views):
        if sum(1 + math.ceil(view.height / squeeze) for view in views) <= room:
            break
        squeeze += 1
    lines = [line for view in views for line in _draw_view(view, style, columns, squeeze)]
    if len(lines) > room:
        lines = lines[: max(room - 1, 0)] + ["(enlarge the terminal to see the rest)"[:columns]]
    return (lines + footer)[:rows]


def _wrapped(text: str, gap: str, columns: int) -> "list[str]":
    lines: "list[str]" = []
    for part in text.split(gap):
        if lines and len(lines[-1] + gap + part) <= columns:
            lines[-1] += gap + part
        else:
            lines.append(part[:columns])
    return lines


class Screen:
    """Keeps a picture at the bottom of the terminal. `size()` gives its columns and rows."""

    def __init__(
        self, send: "Callable[[str], object]", style: str, size: "Callable[[], tuple[int, int]]"
    ) -> None:
        self._send = send
        self._style = style
        self._size = size
        self._picture: "list[str]" = []
        self._height = 0  # of what is on the screen
        self._unfinished = ""  # the program's last line, held back until it ends
        self.live = style != STILL

    def show(self, views: "list[View]", now_us: int, status: str) -> None:
        """Replace the picture."""
        status = "%.1f s   %s" % (now_us / 1e6, status)
        picture = draw(views, status, self._style, self._size()) if views else []
        if picture != self._picture:
            self._picture = picture
            if self.live:
                self._repaint("")

    def write(self, text: str) -> None:
        """Put the program's output above the picture."""
        if not self.live:
            self._send(text)
            self._unfinished = (self._unfinished + text).rpartition("\n")[2]
            return
        lines, newline, self._unfinished = (self._unfinished + text).rpartition("\n")
        if newline:
            self._repaint(lines + newline)

    def ask(self, prompt: str) -> None:
        """Prompt under the picture, which stays there: the next is drawn below the answer."""
        self._send(self._unfinished + prompt + _SHOW_CURSOR)
        self._picture, self._height, self._unfinished = [], 0, ""

    def close(self) -> None:
        """Leave the last picture where it is, and give the cursor back."""
        if self._unfinished:
            self.write("\n")
        if self.live:
            self._send("\r\x1b[K" + _SHOW_CURSOR)  # over the ^C that the terminal has echoed
        else:
            self._send("".join([line + "\n" for line in self._picture]))
        self._picture, self._height = [], 0

    def _repaint(self, text: str) -> None:
        up = "\x1b[%dA" % self._height if self._height else ""
        if text or len(self._picture) != self._height:
            up += "\x1b[J"
        self._height = len(self._picture)
        # Erasing to the end of a full line would take its last character.
        lines = [line + ("" if self._is_full(line) else "\x1b[K") + "\n" for line in self._picture]
        self._send(_HIDE_CURSOR + "\r" + up + text + "".join(lines))

    def _is_full(self, line: str) -> bool:
        shown = len(line) - sum(part.index("m") + 2 for part in line.split("\x1b")[1:])
        return shown >= self._size()[0]
