"""The link through `machine.SPI` and `machine.SoftSPI`."""

from . import Link
from .pins import output

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from .protocols import Packet, Pin, Stream


class SPILink(Link):
    """Frames each transfer with chip select or, for VSB, ends it with a latch pulse."""

    def __init__(
        self, spi: "Stream", configure: "Callable[..., None]", pin: "Pin", baudrate: int, vsb: bool
    ) -> None:
        super().__init__(spi, None)
        self.vsb = vsb
        self.baudrate = baudrate
        self._spi = spi
        self._configure = configure
        self._select = output(pin, 0 if vsb else 1)

    def _set_mode(self) -> None:
        """Another device on the bus may have left it in another."""
        self._configure(baudrate=self.baudrate, polarity=0, phase=0)

    def _release(self) -> None:
        self._select(1)
        if self.vsb:
            self._select(0)

    def write(self, packet: "Packet") -> None:
        self._set_mode()
        try:
            self._select(0)
            self._spi.write(packet)
        finally:
            self._release()

    def read(self, command: bytes, reply: bytearray) -> None:
        self._set_mode()
        try:
            self._select(0)
            if command:
                self._spi.write(command)
            self._spi.readinto(reply)
        finally:
            self._release()
