"""A link for I2C adapters that limit the length of a write."""

from .._buses import Link
from .._packers.frame import kernels
from . import const
from .checks import as_index, invalid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._buses.protocols import Packet

_MOST_DATA = const(254)  # more than any chip takes in one burst


class Capped(Link):
    """Cuts a burst into pieces, each with its own register address."""

    def __init__(self, link: Link, max_write: object) -> None:
        most = as_index(max_write)
        if most < 3:
            raise invalid("max_write", max_write, "a number of bytes from 3 up")
        super().__init__(link.bus, link.address)
        self._link = link
        # An even step keeps the two bytes of a wide level in one write.
        self._step = min(most - 1, _MOST_DATA) & ~1
        self._stage = stage = memoryview(bytearray(1 + self._step))
        self._pieces = [stage[: 1 + size] for size in range(self._step + 1)]

    def write(self, packet: "Packet") -> None:
        sent = 0
        while size := min(len(packet) - 1 - sent, self._step):
            self._stage[0] = packet[0] + sent
            kernels.copy(self._stage, 1, packet, 1 + sent, size)
            self._link.write(self._pieces[size])
            sent += size

    def read(self, command: bytes, reply: bytearray) -> None:
        self._link.read(command, reply)

    def explain(self, chip: str, error: OSError) -> OSError:
        return self._link.explain(chip, error)
