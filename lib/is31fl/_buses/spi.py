"""The link through `machine.SPI`, `machine.SoftSPI` or `busio.SPI`."""

from . import EIO, Link
from .pins import output

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from .protocols import SPI, Packet, Pin


class SPILink(Link):
    """Frames each transfer with chip select or, for VSB, ends it with a latch pulse."""

    def __init__(self, spi: "SPI", pin: "Pin", baudrate: int, vsb: bool = False) -> None:
        super().__init__(spi, None)
        self.vsb = vsb
        self._spi = spi
        self.baudrate = baudrate
        self._select = output(pin, 0 if vsb else 1)
        self._lock: "Callable[[], None] | None" = None
        if hasattr(spi, "try_lock"):
            from .busio import lock

            self._lock = lambda: lock(spi)  # type: ignore[arg-type]
            self._configure, self._unlock = spi.configure, spi.unlock  # type: ignore[union-attr]
        else:
            self._configure = spi.init

    def write(self, packet: "Packet", reply: "bytearray | None" = None) -> None:
        lock, select = self._lock, self._select
        try:
            if lock:
                lock()
            try:
                # Another device on the bus may have left it in another mode.
                self._configure(baudrate=self.baudrate, polarity=0, phase=0)
                try:
                    select(0)
                    if packet:
                        self._spi.write(packet)
                    if reply:
                        self._spi.readinto(reply)
                finally:
                    select(1)
                    if self.vsb:
                        select(0)
            finally:
                if lock:
                    self._unlock()
        except RuntimeError:  # how Blinka's USB adapters report a failed transfer
            raise OSError(EIO)

    def read(self, command: bytes, reply: bytearray) -> None:
        self.write(command, reply)
