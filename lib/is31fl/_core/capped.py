"""An I2C transport for adapters that limit the length of a write."""

from ._chip import pack
from ._runtime import const, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MOST_DATA = const(254)  # more than any chip takes in one burst


class Capped:
    """Cuts a burst into pieces, each with its own register address."""

    def __init__(self, bus: "Any", max_write: int) -> None:
        if type(max_write) is not int or max_write < 3:
            raise load("_core.errors").invalid(
                "max_write", max_write, "a number of bytes from 3 up"
            )
        self._bus = bus
        self.read = bus.read
        # An even step keeps the two bytes of a wide level in one write.
        self._step = min(max_write - 1, _MOST_DATA) & ~1
        self._stage = stage = memoryview(bytearray(1 + self._step))
        self._pieces = [stage[: 1 + size] for size in range(self._step + 1)]

    def write(self, packet: bytes) -> None:
        sent = 0
        while size := min(len(packet) - 1 - sent, self._step):
            self._stage[0] = packet[0] + sent
            pack.copy(self._stage, 1, packet, 1 + sent, size)
            self._bus.write(self._pieces[size])
            sent += size
