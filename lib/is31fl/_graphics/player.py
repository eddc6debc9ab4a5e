"""Plays a picture file on a display while the program does other things."""

from .._core import ALL, const
from .._core.checks import check_flag, invalid
from .._core.gate import Gate
from .._packers import packers
from . import TICKS_MASK, ticks_ms
from .display import Display
from .netpbm import Frames

TYPE_CHECKING = False
if TYPE_CHECKING:
    from os import PathLike

    from .._packers import picture_plain as kernels
    from .canvas import Canvas
    from .picture import Picture
    from .pixels import Pixels
else:
    kernels = packers("picture")

_COUNT_MASK = const(0xFFFFFF)  # keeps a count a small integer


class Player:
    """Draws the frames of a binary PPM or PGM file, such as `is31fl-image` writes.

    The file must have the display's size. Only one frame is in memory at a time. The player
    never calls `show()`. A call that interrupts another of the player's leaves its work to that
    one, as they share a place in the file.
    """

    def __init__(
        self, display: "Canvas | Pixels", path: "str | PathLike[str]", *, loop: bool = True
    ) -> None:
        if not isinstance(display, Display):
            raise invalid("display", display, "a Canvas or Pixels")
        if not (isinstance(path, str) or hasattr(path, "__fspath__")):
            raise invalid("path", path, "a file's name")
        self._loop = check_flag("loop", loop)
        self._count = display.width * display.height
        self._picture: "Picture | None" = None
        if hasattr(display, "buffer"):
            self._buffer, size = display.buffer, len(display.buffer)
        else:
            from .pixels import picture_of

            self._picture = picture_of(display)
            size = self._picture.size
        self._frame = bytearray(size)  # finished here, so that nothing can show half of it
        self._depth = size // self._count  # bytes for each pixel
        self._unconverted = bytearray()
        self._drawn = 0  # the number of the frame on the display
        self._draws = 0  # counts them
        self._ticks = self._spent_ms = 0  # when the clock was last read, and the frame's age then

        # What the program has asked for, which `_catch_up` does inside the gate.
        self._done = self._update_due = False
        self._steps_asked = self._steps_taken = 0
        self._gate = Gate()
        self._work = self._catch_up  # binding a method allocates
        self._frames = Frames(path, display.width, display.height)

    @property
    def done(self) -> bool:
        """Whether it has ended or been closed. A player that loops never ends."""
        return self._done

    def update(self) -> bool:
        """Draw the frame that the clock asks for, skipping any missed. Return whether it drew."""
        draws, self._update_due = self._draws, True
        self._ask()
        return self._draws != draws

    def step(self) -> bool:
        """Draw the next frame, whatever the time. Return whether there was one."""
        draws, self._steps_asked = self._draws, self._steps_asked + 1 & _COUNT_MASK
        self._ask()
        return self._draws != draws or not self._done

    def close(self) -> None:
        """Close the file, and leave the picture as it is. A player that ends does this itself."""
        self._done = True
        self._ask()

    def _ask(self) -> None:
        if not self._gate.attempt(self._work):
            self._gate.leave(self._work)

    def _catch_up(self) -> None:
        while self._steps_taken != self._steps_asked and not self._done:
            self._steps_taken = self._steps_taken + 1 & _COUNT_MASK
            self._step()
        if self._update_due and not self._done:
            self._update_due = False
            self._follow_clock()
        if self._done:
            self._frames.close()

    def _follow_clock(self) -> None:
        frames, now = self._frames, ticks_ms()
        if self._drawn:
            self._spent_ms += (now - self._ticks) & TICKS_MASK
        self._ticks = now
        ended = False
        while self._spent_ms >= frames.header.delay_ms and not ended:
            if frames.is_last and not self._loop:
                ended = True
            else:
                delay_ms = frames.header.delay_ms
                frames.advance()
                self._spent_ms -= delay_ms
                if self._loop and frames.total_ms:
                    self._spent_ms %= frames.total_ms  # a long pause costs one round at most
        if frames.number != self._drawn:
            self._draw()
        if ended:
            self._done = True

    def _step(self) -> None:
        frames = self._frames
        if not (self._drawn and frames.is_last and not self._loop):
            if self._drawn:
                frames.advance()
            self._ticks, self._spent_ms = ticks_ms(), 0
            self._draw()
        if frames.is_last and not self._loop:
            self._done = True

    def _draw(self) -> None:
        frames, header, frame = self._frames, self._frames.header, self._frame
        if header.channels == self._depth:
            frames.read_into(frame)
        else:
            if len(self._unconverted) != header.samples:
                self._unconverted = bytearray(header.samples)
            frames.read_into(self._unconverted)
            kernels.convert(self._unconverted, header.channels, frame, self._depth, self._count)
        if self._picture is None:
            self._buffer[ALL] = frame
        else:
            self._picture.load(frame)
        self._drawn, self._draws = frames.number, self._draws + 1 & _COUNT_MASK

    def __enter__(self) -> "Player":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
