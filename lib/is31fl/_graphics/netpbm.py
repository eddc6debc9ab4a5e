"""Reads a binary PPM or PGM file one frame at a time.

A frame is a header in text and then its pixels. The header is "P6" for RGB or "P5" for grey, the
width, the height, and the number that means white. "#" starts a comment, which may give a delay.
"""

from .._core import const
from .._packers import packers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from os import PathLike
    from typing import BinaryIO

    from .._packers import picture_plain as kernels
else:
    kernels = packers("picture")

_SPACES = b" \t\n\r\v\f"
_DEFAULT_DELAY_MS = const(100)
_LARGEST = const(0xFFFF)  # of a header's numbers
_COMMENT_BYTES = const(32)  # which hold any delay; the rest of a comment is passed over
# To parse a header is slow and allocates, so the last few short ones are known by sight.
_KNOWN_HEADERS = const(8)
_SHORT_HEADER_BYTES = const(80)


class Header:
    """Parses the header at a file's position. A ValueError says what is wrong with the frame."""

    def __init__(self, file: "BinaryIO") -> None:
        self.delay_ms = _DEFAULT_DELAY_MS
        start = file.tell()
        letter = self._after_spaces(file)
        kind = letter + file.read(1)
        if kind in (b"P2", b"P3"):
            raise ValueError("is in plain text, not binary: convert it with is31fl-image")
        if kind == b"P":
            raise ValueError("is cut short in its header")
        if kind not in (b"P5", b"P6"):
            raise ValueError("is not binary PPM or PGM: convert pictures with is31fl-image")
        self.channels = 3 if kind == b"P6" else 1
        self.width = self._number(file, "width")
        self.height = self._number(file, "height")
        self.white = self._number(file, "maximum value")
        self.length = file.tell() - start
        self.samples = self.width * self.height * self.channels
        self.pixel_bytes = self.samples * (2 if self.white > 255 else 1)

    def _next(self, file: "BinaryIO") -> bytes:
        """Return the next character. A comment counts as the end of its line."""
        character = file.read(1)
        if character == b"#":
            comment = b""
            while character not in (b"\n", b"\r", b""):
                character = file.read(1)
                comment = (comment + character)[:_COMMENT_BYTES]
            self._note_delay(comment.split())
        if not character:
            raise ValueError("is cut short in its header")
        return character

    def _note_delay(self, words: "list[bytes]") -> None:
        if len(words) > 1 and words[0] == b"delay" and words[1][:1].isdigit():
            if not (words[1].isdigit() and len(words[1]) < 9 and words[2:] in ([], [b"ms"])):
                raise ValueError("needs its delay in whole milliseconds, as in # delay 40 ms")
            self.delay_ms = max(1, int(words[1]))

    def _after_spaces(self, file: "BinaryIO") -> bytes:
        character = self._next(file)
        while character in _SPACES:
            character = self._next(file)
        return character

    def _number(self, file: "BinaryIO", name: str) -> int:
        """Read a number, and the one space that ends it."""
        number, character = 0, self._after_spaces(file)
        while character.isdigit() and number <= _LARGEST:
            number = 10 * number + int(character)
            character = self._next(file)
        if not (0 < number <= _LARGEST and character in _SPACES):
            raise ValueError("needs a %s from 1 to %d in its header" % (name, _LARGEST))
        return number


class Frames:
    """An open file whose frames must all be `width` x `height`. It stands at one of them.

    `number` is that frame's, from 1, and `header` describes it. `total_ms` is how long all the
    frames last, or 0 until the last has been reached.
    """

    def __init__(self, path: "str | PathLike[str]", width: int, height: int) -> None:
        try:
            self._file = open(path, "rb")
        except OSError as error:  # on a board, it would not name the file
            raise OSError(error.args[0], "cannot open the picture file %s" % (path,))
        self._path, self._shape = path, (width, height)
        self._window = bytearray(_SHORT_HEADER_BYTES)
        self._known: "list[tuple[bytes, Header]]" = []
        self._deep = bytearray()  # for samples of two bytes
        self.total_ms = self._ms_so_far = 0
        try:
            self._size = self._file.seek(0, 2)
            self._end = self._end_of_content()
            if not self._end:
                raise ValueError("%s is empty" % (path,))
            self._enter(1, 0)
        except Exception:
            self.close()
            raise

    def _end_of_content(self) -> int:
        """Return where only spaces are left, as may follow the last frame."""
        end = self._size
        while end:
            start = self._file.seek(max(0, end - _SHORT_HEADER_BYTES))
            content = self._file.read(end - start).rstrip(_SPACES)
            if content:
                return start + len(content)
            end = start
        return 0

    def advance(self) -> None:
        """Go to the next frame, or from the last to the first. After an error, stay."""
        if self.is_last:
            self._enter(1, 0)
        else:
            self._enter(self.number + 1, self._pixels_at + self.header.pixel_bytes)

    def _enter(self, number: int, start: int) -> None:
        header = self._header_at(number, start)
        end = start + header.length + header.pixel_bytes
        if end > self._size:
            raise self._cut_short(number, end - self._size)
        self.number, self.header, self._pixels_at = number, header, start + header.length
        self.is_last = end >= self._end
        if not self.total_ms:
            self._ms_so_far += header.delay_ms
            if self.is_last:
                self.total_ms = self._ms_so_far

    def _header_at(self, number: int, start: int) -> Header:
        file, window = self._file, self._window
        file.seek(start)
        file.readinto(window)
        for text, header in self._known:
            if kernels.begins(window, text, header.length):
                return header

        file.seek(start)
        try:
            header = Header(file)
        except ValueError as error:
            raise self._broken(number, str(error))
        if (header.width, header.height) != self._shape:
            sizes = (header.width, header.height) + self._shape * 2
            wrong = "is %d x %d, but the display is %d x %d: convert it with --size %dx%d"
            raise self._broken(number, wrong % sizes)
        if header.length <= _SHORT_HEADER_BYTES:
            self._known.insert(0, (bytes(window[: header.length]), header))
            del self._known[_KNOWN_HEADERS:]
        return header

    def read_into(self, samples: bytearray) -> None:
        """Fill `samples`, which must have `header.samples` bytes, with levels from 0 to 255."""
        header, stored = self.header, samples
        if header.white > 255:
            if len(self._deep) != header.pixel_bytes:
                self._deep = bytearray(header.pixel_bytes)
            stored = self._deep
        self._file.seek(self._pixels_at)
        missing = header.pixel_bytes - self._file.readinto(stored)
        if missing:  # the file has shrunk since it was opened
            raise self._cut_short(self.number, missing)
        if header.white != 255:
            kernels.to_8_bits(stored, samples, len(samples), header.white)

    def _cut_short(self, number: int, missing: int) -> ValueError:
        return self._broken(number, "is cut short: the file lacks %d of its bytes" % missing)

    def _broken(self, number: int, problem: str) -> ValueError:
        return ValueError("frame %d of %s %s" % (number, self._path, problem))

    def close(self) -> None:
        self._file.close()
