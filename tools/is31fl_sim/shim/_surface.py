"""Where a pixel lies in a buffer, for each of ``framebuf``'s formats."""

from operator import index
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing_extensions import Buffer

MONO_VLSB = 0
RGB565 = 1
GS4_HMSB = 2
MONO_HLSB = 3
MONO_HMSB = 4
GS2_HMSB = 5
GS8 = 6

_BITS = {MONO_VLSB: 1, MONO_HLSB: 1, MONO_HMSB: 1, GS2_HMSB: 2, GS4_HMSB: 4, GS8: 8, RGB565: 16}
# Whatever their names suggest, only these put the leftmost pixel in a byte's high bits.
_HIGH_BITS_FIRST = (MONO_HLSB, GS4_HMSB)


class Surface:
    """A buffer seen as pixels. Writes outside it are dropped."""

    def __init__(
        self, buffer: "Buffer", width: int, height: int, format: int, stride: int | None = None
    ) -> None:
        self.data = memoryview(buffer).cast("B")
        self.width = index(width)
        self.height = index(height)
        stride = self.width if stride is None else index(stride)
        if not (1 <= self.width <= stride <= 0xFFFF and 1 <= self.height <= 0xFFFF):
            raise ValueError(f"invalid size {width}x{height} with stride {stride}")
        if index(format) not in _BITS:
            raise ValueError("invalid format")
        self._format = format
        self._bits = _BITS[format]
        self._mask = (1 << self._bits) - 1
        self._row_bytes = stride if format == MONO_VLSB else (stride * self._bits + 7) // 8
        needed = self._locate(self.width - 1, self.height - 1)[0] + (self._bits + 7) // 8
        if len(self.data) < needed:
            raise ValueError(f"the buffer has {len(self.data)} bytes, and needs {needed}")

    def contains(self, x: int, y: int) -> bool:
        return 0 <= x < self.width and 0 <= y < self.height

    def get(self, x: int, y: int) -> int:
        offset, shift = self._locate(x, y)
        if self._format == RGB565:
            return self.data[offset] | self.data[offset + 1] << 8
        return self.data[offset] >> shift & self._mask

    def set(self, x: int, y: int, colour: int) -> None:
        if not self.contains(x, y):
            return
        colour = int(colour != 0) if self._bits == 1 else colour & self._mask
        offset, shift = self._locate(x, y)
        if self._format == RGB565:
            self.data[offset : offset + 2] = colour.to_bytes(2, "little")
        else:
            self.data[offset] = self.data[offset] & ~(self._mask << shift) | colour << shift

    def fill(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        for row in range(max(y, 0), min(y + height, self.height)):
            for column in range(max(x, 0), min(x + width, self.width)):
                self.set(column, row, colour)

    def _locate(self, x: int, y: int) -> tuple[int, int]:
        """Return the offset of a pixel's first byte, and of its lowest bit in that byte."""
        if self._format == MONO_VLSB:
            return y // 8 * self._row_bytes + x, y % 8
        offset, shift = divmod(x * self._bits, 8)
        if self._format in _HIGH_BITS_FIRST:
            shift = 8 - self._bits - shift
        return y * self._row_bytes + offset, shift
