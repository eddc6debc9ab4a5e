"""A chip's frame as it goes on the wire: what the `frame_*` kernels work on."""

from array import array

from .._core import ALL
from . import packers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Sequence, Union

    from .._buses.protocols import Packet
    from . import frame_plain as kernels

    Levels = Union[bytearray, array[int]]  # one for each LED, row by row
    Block = tuple[int, int, memoryview]  # start, end, and the packet that sends all of it
else:
    kernels = packers("frame")

HEADER = 2  # each block starts with room for an SPI command and a register address
PAGE_0 = 0x10  # the command that writes to page 0, which also names that page

# Slicing allocates, so a partial update is rounded up to one of these sizes, which are
# cut in advance. All are even, to keep the two bytes of a wide level together.
_SIZES = (96, 64, 48, 32, 24, 16, 8, 4)


class Format:
    """How a chip stores a level of `bits` bits.

    It takes `pitch` bytes, low byte first, and is shifted left by `shift`. `backwards` puts the
    last LED of a run first, and each high byte too. `keep` marks bits of the high byte that hold
    something else.
    """

    def __init__(
        self, bits: int, pitch: int = 1, shift: int = 0, backwards: bool = False, keep: int = 0
    ) -> None:
        self.bits = bits
        self.pitch = pitch
        self.shift = shift
        self.backwards = backwards
        self.keep = keep


class Frame:
    """The PWM registers in the order, and with the headers, of the wire.

    `pack` makes `new` from `levels`, and `old` has been sent. Each of `runs` is
    `(first LED, LEDs, offset)`.
    """

    def __init__(self, form: Format, size: int, runs: "list[tuple[int, int, int]]") -> None:
        self.form = form
        self.bits = form.bits
        self.runs = runs
        self.new = bytearray(size)
        self.old = bytearray(size)
        self.unfinished = False  # slices have gone out, and the chip may be waiting for an update
        self.levels = self.new_levels()
        if form.pitch == 1:
            self._copies = self._cut(self.levels)
        else:
            self._pack_words = packers("words").pack_words  # type: ignore[attr-defined]

    def new_levels(self, levels: "Sequence[int] | None" = None) -> "Levels":
        """Return a level for each LED, in the narrowest array that holds them."""
        if levels is None:
            count = sum([run[1] for run in self.runs])
            return array("H", bytes(2 * count)) if self.bits > 8 else bytearray(count)
        return array("H", list(levels)) if self.bits > 8 else bytearray(levels)

    def _cut(self, levels: "Levels") -> "list[tuple[memoryview, memoryview]]":
        """Return each run of one-byte levels, in the frame and in `levels`."""
        new, view = memoryview(self.new), memoryview(levels)
        return [(new[at : at + size], view[led : led + size]) for led, size, at in self.runs]

    def pack(self, levels: "Levels") -> None:
        """Put levels into `new`. Only `self.levels` can go without allocating."""
        if self.form.pitch > 1:
            return self._pack_words(self, levels)
        for run in self._copies if levels is self.levels else self._cut(levels):
            run[0][ALL] = run[1]

    def differs(self) -> bool:
        return self.unfinished or self.new != self.old


class Sender:
    """What `send_changes` needs to send the changed registers of a frame in bursts."""

    def __init__(
        self,
        frame: Frame,
        spans: "Sequence[Sequence[int]]",
        turns: "Sequence[Sequence[bytes]]",
        write: "Callable[[Packet], None]",
        on_spi: bool,
    ) -> None:
        """Each of `spans` is `(register, start, end)`: consecutive registers within the frame."""
        self.new, self.old = frame.new, frame.old
        self.turns = turns  # for each page, the packets that select it
        self.write = write
        skip = 0 if on_spi else 1  # I2C has no command byte
        self.blocks: "list[Block]" = []
        for register, start, end in spans:
            for image in frame.new, frame.old:
                image[start - 2], image[start - 1] = PAGE_0 | register >> 8, register & 0xFF
            self.blocks.append((start, end, memoryview(frame.new)[start - HEADER + skip : end]))
        # A burst is put together here. The first byte is the current page, or 0 if unknown.
        self.stage = stage = memoryview(bytearray(HEADER + _SIZES[0]))
        self.single = stage[skip : HEADER + 1]
        self.bursts = [stage[skip : HEADER + size] for size in _SIZES]
        self.sizes = bytes(_SIZES + (0,))
        # Sending this many unchanged bytes costs about as much as starting a new transfer.
        self.gap = 32 if on_spi else 12

    def send_piece(self, block: "Block", at: int, most: int) -> None:
        """Send at most `most` bytes, from 8 up, that cover byte `at`, and note them in `old`."""
        start, end, packet = block
        if HEADER + end - start <= most:
            at = start
        else:
            at -= at - start & 1  # the two bytes of a wide level stay together
            packet, size = self._burst_within(min(most - HEADER, end - at))
            at = min(at, end - size)
            end = at + size
            self.stage[1] = self.new[start - 1] + at - start
            kernels.copy(self.stage, HEADER, self.new, at, size)
        self.write(packet)
        kernels.copy(self.old, at, self.new, at, end - at)

    def _burst_within(self, room: int) -> "tuple[memoryview, int]":
        """Return the longest burst that fits, or else the shortest, and its size."""
        choice = 0
        while self.sizes[choice] > room and self.sizes[choice + 1]:
            choice += 1
        return self.bursts[choice], self.sizes[choice]
