"""The link through `busio.SPI`, on CircuitPython and Blinka."""

from . import EIO
from .busio import lock
from .spi import SPILink

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, TypeVar

    from .protocols import BusioSPI, Packet, Pin

    T = TypeVar("T")


class BusioSPILink(SPILink):
    def __init__(self, spi: "BusioSPI", pin: "Pin", baudrate: int, vsb: bool) -> None:
        super().__init__(spi, spi.configure, pin, baudrate, vsb)
        self._lockable = spi

    def write(self, packet: "Packet") -> None:
        self._locked(SPILink.write, packet)

    def read(self, command: bytes, reply: bytearray) -> None:
        self._locked(lambda link, packet: SPILink.read(link, packet, reply), command)

    def _locked(self, transfer: "Callable[[SPILink, T], None]", packet: "T") -> None:
        try:
            lock(self._lockable)
            try:
                transfer(self, packet)
            finally:
                self._lockable.unlock()
        except RuntimeError:  # how Blinka's USB adapters report a failed transfer
            raise OSError(EIO)
