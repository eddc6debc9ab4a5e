"""The link through `busio.SPI`, on CircuitPython and Blinka."""

from .busio import from_adapter, lock
from .spi import SPILink

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .protocols import BusioSPI, Packet, Pin


class BusioSPILink(SPILink):
    """It repeats `SPILink`'s framing, since a call to that would take more of a small stack."""

    def __init__(self, spi: "BusioSPI", pin: "Pin", baudrate: int, vsb: bool) -> None:
        super().__init__(spi, spi.configure, pin, baudrate, vsb)
        self._lockable = spi

    def write(self, packet: "Packet", reply: "bytearray | None" = None) -> None:
        try:
            lock(self._lockable)
            try:
                self._set_mode()
                try:
                    self._select(0)
                    if packet:
                        self._spi.write(packet)
                    if reply is not None:
                        self._spi.readinto(reply)
                finally:  # not `_release`: a call deeper, a full stack could leave CS low
                    self._select(1)
                    if self.vsb:
                        self._select(0)
            finally:
                self._lockable.unlock()
        except RuntimeError as error:
            raise from_adapter(error)

    def read(self, command: bytes, reply: bytearray) -> None:
        self.write(command, reply)
