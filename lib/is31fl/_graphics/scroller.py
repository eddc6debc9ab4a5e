"""Text that crosses a display while the program does other things.

Any call may arrive during any other. So a setter only replaces one attribute, and all that takes
several steps happens in `Scroller._move`, which one call at a time may run.

The functions of a step are short, as MicroPython is slow to call one that has many variables.
"""

from .._core import ALL, const
from .._core.checks import check_flag, check_number, code_of, invalid
from .._core.gate import allocate_lock
from . import position
from .clock import TICKS_MASK, ticks_ms
from .display import Display, surface_of
from .font import Face, codes_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Literal

    from .picture import Color
    from .protocols import Font, Glyph, Pen, Surface

    Direction = Literal["left", "right"]

_DIRECTIONS = ("left", "right")
_GONE = const(0x3FFFFFFF)  # the place of a text of any length that has left at the left


class _Line:
    """A text, with a cursor that finds a nearby glyph at a cost that no length changes."""

    def __init__(self, text: str, face: Face) -> None:
        self._glyphs = glyphs = {code: face.glyph(code) for code in set(codes_of(text))}
        self.text = text
        self.width = sum(glyphs[code][1] for code in codes_of(text))
        # A board indexes a str by walking it from the start. These bytes are the str's own there.
        self._utf8 = text.encode("utf-8", "surrogatepass")
        self._at = self.left = 0  # the cursor's byte, and its glyph's first column

    def _glyph(self, at: int) -> "Glyph":
        """Return the glyph that starts at a byte. Inside a character, that is an empty one."""
        code = self._utf8[at]
        if code > 0x7F:
            if code < 0xC0:
                return None, 0
            more = 1 if code < 0xE0 else 2 if code < 0xF0 else 3
            code &= 0x3F >> more
            while more:
                at, more = at + 1, more - 1
                code = code << 6 | self._utf8[at] & 0x3F
        return self._glyphs[code]

    def seek(self, column: int) -> "Glyph":
        """Move the cursor to the glyph that covers a column, and return that."""
        at, left = self._at, self.left
        if 2 * column < left:
            at = left = 0
        elif 2 * column > left + self.width:
            at, left = len(self._utf8), self.width
        while column < left:
            at -= 1
            left -= self._glyph(at)[1]
        glyph = self._glyph(at)
        while column >= left + glyph[1]:
            at, left = at + 1, left + glyph[1]
            glyph = self._glyph(at)
        self._at, self.left = at, left
        return glyph


def _copy(pairs: "list[tuple[memoryview, memoryview]]") -> None:
    for target, source in pairs:
        target[ALL] = source


class _Strip:
    """A copy of the rows that a scroller paints, so that a step need draw only what is new."""

    _line: "_Line | None" = None
    _ink: "Pen"
    _paper: "Pen"

    def __init__(self, display: "Surface", y: int, height: int) -> None:
        top, bottom = max(y, 0), min(y + height, display.height)
        self.surface = display.blank(max(bottom - top, 1))
        self._width = display.width
        self._x, self._y = 0, y - top if top < bottom else 0
        # The copies that move every row by a pixel, and that put the rows on the display.
        self._leftward, self._rightward, self._outward = [], [], []
        if top < bottom:
            for shown, kept in zip(display.planes, self.surface.planes):
                row = len(shown) // display.height
                head, tail = kept[: -row // self._width], kept[row // self._width :]
                self._leftward.append((head, tail))
                self._rightward.append((tail, head))
                self._outward.append((shown[top * row : bottom * row], kept))

    def paint(self, line: _Line, x: int, ink: "Pen", paper: "Pen") -> bool:
        """Paint the display's rows with `line` at `x`, unless that is what was last painted."""
        moved = self._width
        if line is self._line and ink.ink == self._ink.ink and paper.ink == self._paper.ink:
            moved = x - self._x
            if not moved:
                return False
        self._line = None  # in case of Ctrl-C
        self._x, self._ink, self._paper = x, ink, paper
        self._shift(line, moved)
        _copy(self._outward)
        self._line = line
        return True

    def _shift(self, line: _Line, moved: int) -> None:
        left, right = 0, self._width
        if -right < moved < right:
            left, right = (0, moved) if moved > 0 else (right + moved, right)
            while moved:
                _copy(self._rightward if moved > 0 else self._leftward)
                moved += -1 if moved > 0 else 1
        self._paper.fill(left, right)
        self._write(line, left - self._x, right - self._x)

    def _write(self, line: _Line, column: int, end: int) -> None:
        """Draw the glyphs that cover some columns of a line."""
        if column < 0:
            column = 0
        while column < end and column < line.width:
            image, width = line.seek(column)
            if image is not None:
                self._ink.stamp(image, self._x + line.left, self._y)
            column = line.left + width


class _Run:
    """How far a text has come. Starting again makes a new one, which no older call can undo."""

    def __init__(self, line: _Line) -> None:
        self.line = line
        # How far the text starts to the left of the right edge, or None until it has entered.
        self.place: "int | None" = None
        self.steps = self._taken = 0  # those that have been asked for, and those that are made
        self.timed = False  # a move by the clock has been asked for
        self._ticks: "int | None" = None
        self._millionths = 0  # of a pixel: whole numbers add up exactly, so nothing drifts

    def take(self, millionths_per_ms: int) -> int:
        """Return the pixels that have been asked for since the last call."""
        pixels = self.steps - self._taken
        self._taken += pixels
        if self.timed:
            self.timed = False
            pixels += self._due(millionths_per_ms)
        return pixels

    def _due(self, millionths_per_ms: int) -> int:
        """Return the pixels that the time since the last call is worth."""
        now = ticks_ms() & TICKS_MASK
        elapsed = 0 if self._ticks is None else now - self._ticks & TICKS_MASK
        # In two parts, since a product above 2^30 would allocate.
        millionths = elapsed * (millionths_per_ms % 1000) + self._millionths
        thousandths = elapsed * (millionths_per_ms // 1000) + millionths // 1000
        self._ticks, self._millionths = now, thousandths % 1000 * 1000 + millionths % 1000
        return thousandths // 1000


class Scroller:
    """Moves one line of text in at one edge of a Canvas or Pixels, and out at the other.

    It paints only the rows that the font covers, from `y` down (centred by default), and never
    calls `show()`. A change to an attribute is drawn by the next `update()` or `step()`.
    """

    def __init__(
        self,
        display: Display,
        text: str,
        *,
        color: "Color | None" = None,
        background: "Color" = 0,
        font: "Font | None" = None,
        y: "float | None" = None,
        speed: float = 20,
        loop: bool = True,
        direction: "Direction" = "left",
    ) -> None:
        if not isinstance(display, Display):
            raise invalid("display", display, "a Canvas or Pixels")
        surface = surface_of(display)
        self._face = face = Face(surface, font)
        top = (surface.height - face.height) // 2 if y is None else position("y", y)
        self._strip = _Strip(surface, top, face.height)
        self._width = surface.width
        self._loop = check_flag("loop", loop)
        self._lock = allocate_lock()
        self._knocked = False  # a move may have been asked for
        self.text = text
        self.color, self.background = color, background
        self.speed, self.direction = speed, direction

    @property
    def text(self) -> str:
        """What scrolls. Setting it starts again from the edge; `replace()` does not."""
        return self._run.line.text

    @text.setter
    def text(self, text: str) -> None:
        self._run = _Run(_Line(text, self._face))

    def replace(self, text: str) -> None:
        """Change the text, and leave its first character where it is."""
        run = self._run
        if not (isinstance(text, str) and text == run.line.text):
            line = _Line(text, self._face)
            if line.width:  # walk to the place now, so that no step has to
                line.seek(min(run.line.left, line.width - 1))
            run.line = line

    @property
    def color(self) -> "Color | None":
        """The colour of the text, in any form that the display takes. None is white."""
        return self._color[0]

    @color.setter
    def color(self, color: "Color | None") -> None:
        self._color = color, self._strip.surface.pen("color", color)

    @property
    def background(self) -> "Color":
        """The colour of the rest of the text's rows."""
        return self._background[0]

    @background.setter
    def background(self, color: "Color") -> None:
        if color is None:
            raise invalid("background", color, "a colour")
        self._background = color, self._strip.surface.pen("background", color)

    @property
    def speed(self) -> float:
        """How fast `update()` moves the text: from 0.001 to 10,000 pixels a second."""
        return self._speed[0]

    @speed.setter
    def speed(self, speed: float) -> None:
        speed = check_number("speed", speed, 0.001, 10_000, " pixels a second")
        self._speed = speed, round(speed * 1000)

    @property
    def direction(self) -> "Direction":
        """The way that the text moves: "left" or "right". It turns round where it is."""
        return "right" if self._rightward else "left"

    @direction.setter
    def direction(self, direction: "Direction") -> None:
        self._rightward = code_of("direction", direction, _DIRECTIONS)

    @property
    def done(self) -> bool:
        """Whether the text has left the display. Never true of a scroller that loops."""
        return self._run.place == (0 if self._rightward else _GONE)

    def update(self) -> bool:
        """Move as far as the time since the last call asks for. Return whether it drew."""
        self._run.timed = True
        return self._answer()

    def step(self) -> bool:
        """Move one pixel, whatever the time. Return whether it drew: False once `done`."""
        self._run.steps += 1
        return self._answer() or not self.done  # or another call has drawn it, or will

    def _answer(self) -> bool:
        """Make the moves that are asked for, unless a call under way will do so itself."""
        self._knocked, drew = True, False
        while self._knocked and not self._lock.locked():
            drew = self._attempt() or drew
        return drew

    def _attempt(self) -> bool:
        held = drew = False
        try:
            held = self._lock.acquire(False)
            if held:
                self._knocked = False
                drew = self._move(self._run)
                held = self._lock.release()  # type: ignore[func-returns-value]
        except BaseException:  # Ctrl-C could skip a release in `finally`
            if held:
                self._lock.release()
            raise
        return drew

    def _move(self, run: _Run) -> bool:
        line = run.line
        x = self._width - self._advance(run, self._width + line.width)
        return self._strip.paint(line, x, self._color[1], self._background[1])

    def _advance(self, run: _Run, lap: int) -> int:
        """Return the new place, from 0 to `lap`."""
        pixels, place, rightward = run.take(self._speed[1]), run.place, self._rightward
        if place is not None:
            place = lap if place > lap else place
            pixels += lap - place if rightward else place
        pixels = pixels % lap if self._loop else min(pixels, lap)
        place = lap - pixels if rightward else pixels
        run.place = None if not pixels else _GONE if place == lap else place
        return place
