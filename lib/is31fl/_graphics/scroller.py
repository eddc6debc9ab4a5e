"""Text that crosses a display while the program does other things.

Any call may arrive during any other. So a setter stores in one statement, and all that takes
several steps happens in `Scroller._move`, which one call at a time may run.

The functions of a step are short, as MicroPython is slow to call one that has many variables.
"""

from .._core import ALL, const
from .._core.checks import check_flag, check_number, code_of, invalid
from .._core.gate import Gate
from . import TICKS_MASK, position, ticks_ms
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
        self._glyphs: "dict[int, Glyph]" = {}
        self.text, self.width = text, 0
        for code in codes_of(text):
            if code not in self._glyphs:
                self._glyphs[code] = face.glyph(code)
            self.width += self._glyphs[code][1]
        # A board indexes a str by walking it from the start. These bytes are the str's own there.
        self._utf8 = text.encode("utf-8", "surrogatepass")
        # The cursor: its byte, and its glyph's image and columns.
        self._at = self.left = self.right = 0
        self.image: object = None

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

    def seek(self, column: int) -> None:
        """Move the cursor to the glyph that covers a column."""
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
        # Four stores at once would allocate. Between these two, the cursor covers no column.
        self.right, self.image = 0, glyph[0]
        self._at, self.left, self.right = at, left, left + glyph[1]


def _copy(pairs: "list[tuple[memoryview, memoryview]]") -> None:
    for target, source in pairs:
        target[ALL] = source


class _Strip:
    """A copy of the rows that a scroller paints, so that a step need draw only what is new."""

    def __init__(self, display: "Surface", y: int, height: int) -> None:
        top, bottom = max(y, 0), min(y + height, display.height)
        self.surface = display.blank(max(bottom - top, 1))
        self._width = display.width
        # What was last painted.
        self._line: "_Line | None" = None
        self._ink = self._paper = self.surface.pen("color", 0)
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
        if line is self._line and ink is self._ink and paper is self._paper:
            moved = x - self._x
            if not moved:
                return False
        self._line = None  # in case of Ctrl-C
        self._x, self._ink, self._paper = x, ink, paper
        if not -self._width < moved < self._width:
            self._write(line, 0, self._width)
        else:
            self._shift(line, moved)
        _copy(self._outward)
        self._line = line
        return True

    def _shift(self, line: _Line, moved: int) -> None:
        left = right = 0 if moved > 0 else self._width
        while left > right + moved:
            _copy(self._leftward)
            left -= 1
        while right < left + moved:
            _copy(self._rightward)
            right += 1
        self._write(line, left, right)

    def _write(self, line: _Line, left: int, right: int) -> None:
        """Paint some of the strip's columns."""
        self._paper.fill(left, right)
        column = left - self._x if left > self._x else 0
        while column < right - self._x and column < line.width:
            if not line.left <= column < line.right:
                line.seek(column)
            if line.image is not None:
                self._ink.stamp(line.image, self._x + line.left, self._y)
            column = line.right


class _Run:
    """How far a text has come. Starting again makes a new one, which no older call can undo."""

    def __init__(self, line: _Line) -> None:
        self.line = line
        # How far the text starts to the left of the right edge, or None until it has entered.
        self.place: "int | None" = None
        self.steps = self.taken = 0  # those that have been asked for, and those that are made
        self.timed = False  # a move by the clock has been asked for
        self._ticks: "int | None" = None
        self._millionths = 0  # of a pixel: whole numbers add up exactly, so nothing drifts

    def due(self, millionths_per_ms: int) -> int:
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
        self._gate = Gate()
        self._work = self._move  # binding a method allocates
        self._draws = 0  # counts them
        self.text = text
        self._ink = self._paper = self._strip.surface.pen("color", 0)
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
        return self._color

    @color.setter
    def color(self, color: "Color | None") -> None:
        self._color, self._ink = color, self._pen("color", color, self._ink)

    @property
    def background(self) -> "Color":
        """The colour of the rest of the text's rows."""
        return self._background

    @background.setter
    def background(self, color: "Color") -> None:
        if color is None:
            raise invalid("background", color, "a colour")
        self._background, self._paper = color, self._pen("background", color, self._paper)

    def _pen(self, name: str, color: "Color | None", old: "Pen") -> "Pen":
        """Return the old pen if it will do, since a new one means painting everything again."""
        new = self._strip.surface.pen(name, color)
        return old if new.ink == old.ink else new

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
        draws, self._run.timed = self._draws, True
        if not self._gate.attempt(self._work):
            self._gate.leave(self._work)
        return self._draws != draws

    def step(self) -> bool:
        """Move one pixel, whatever the time. Return whether it drew: False once `done`."""
        draws = self._draws
        self._run.steps += 1
        if not self._gate.attempt(self._work):
            self._gate.leave(self._work)
        return self._draws != draws or not self.done  # or another call will draw it

    def _move(self) -> None:
        run = self._run
        line = run.line
        x = self._width - self._advance(run, self._width + line.width)
        if self._strip.paint(line, x, self._ink, self._paper):
            self._draws = self._draws + 1 & 0xFFFFFF

    def _advance(self, run: _Run, lap: int) -> int:
        """Make the moves that have been asked for, and return the new place, from 0 to `lap`."""
        pixels = run.steps - run.taken
        run.taken += pixels
        if run.timed:
            run.timed = False
            pixels += run.due(self._speed[1])
        place, rightward = run.place, self._rightward
        if place is not None:
            place = lap if place > lap else place
            pixels += lap - place if rightward else place
        pixels = pixels % lap if self._loop else min(pixels, lap)
        place = lap - pixels if rightward else pixels
        run.place = None if not pixels else _GONE if place == lap else place
        return place
