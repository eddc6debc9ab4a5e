"""Plays a picture file on a display while the program does other things."""

from .._core.checks import check_flag, invalid
from .._packers import packers
from .clock import TICKS_MASK, ticks_ms
from .display import Display
from .netpbm import Frames

TYPE_CHECKING = False
if TYPE_CHECKING:
    from os import PathLike

    from .._packers import picture_plain as kernels
    from .canvas import Canvas
    from .pixels import Pixels
else:
    kernels = packers("picture")


def _load_unshown(pixels: "Pixels", picture: "bytearray | memoryview") -> None:
    if not pixels.auto_write:
        pixels.load(picture)
        return
    pixels.auto_write = False
    try:
        pixels.load(picture)
    finally:
        pixels.auto_write = True


class Player:
    """Draws the frames of a binary PPM or PGM file, such as `is31fl-image` writes.

    The file must have the display's size. Only one frame is in memory at a time. The player
    never calls `show()`.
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
        # A frame goes straight into a Canvas, but has to be handed to Pixels.
        self._pixels: "Pixels | None" = None
        self._picture: "bytearray | memoryview"
        if hasattr(display, "buffer"):
            self._picture = display.buffer
        else:
            self._pixels, self._picture = display, bytearray(self._count * display.layout.colors)
        self._depth = len(self._picture) // self._count  # bytes for each pixel
        self._unconverted = bytearray()
        self._drawn = 0  # the number of the frame on the display
        self._ticks = self._spent_ms = 0  # when the clock was last read, and the frame's age then
        self._done = False
        self._frames = Frames(path, display.width, display.height)

    @property
    def done(self) -> bool:
        """Whether it has ended or been closed. A player that loops never ends."""
        return self._done

    def update(self) -> bool:
        """Draw the frame that the clock asks for, skipping any missed. Return whether it drew."""
        if self._done:
            return False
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
        changed = frames.number != self._drawn
        if changed:
            self._draw()
        if ended:
            self.close()
        return changed

    def step(self) -> bool:
        """Draw the next frame, whatever the time. Return whether it drew: False once `done`."""
        frames = self._frames
        if self._done or (self._drawn and frames.is_last and not self._loop):
            self.close()
            return False
        if self._drawn:
            frames.advance()
        self._ticks, self._spent_ms = ticks_ms(), 0
        self._draw()
        if frames.is_last and not self._loop:
            self.close()
        return True

    def _draw(self) -> None:
        frames, header = self._frames, self._frames.header
        if header.channels == self._depth:
            frames.read_into(self._picture)
        else:
            if len(self._unconverted) != header.samples:
                self._unconverted = bytearray(header.samples)
            frames.read_into(self._unconverted)
            kernels.convert(
                self._unconverted, header.channels, self._picture, self._depth, self._count
            )
        if self._pixels is not None:
            _load_unshown(self._pixels, self._picture)
        self._drawn = frames.number

    def close(self) -> None:
        """Close the file, and leave the picture as it is. A player that ends does this itself."""
        if not self._done:
            self._done = True
            self._frames.close()

    def __enter__(self) -> "Player":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
