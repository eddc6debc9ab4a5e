"""The transport for `machine.SPI`, `machine.SoftSPI` and `busio.SPI`."""

from ._pins import output
from ._runtime import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Claim:
    """Does for a MicroPython bus what `SPIDevice` does for busio."""

    def __init__(self, spi: "Any", baudrate: int) -> None:
        self._spi = spi
        self._baudrate = baudrate

    def __enter__(self) -> "Any":
        # Another device on the bus may have left it in another mode.
        self._spi.init(baudrate=self._baudrate, polarity=0, phase=0)
        return self._spi

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        pass


class SPI:
    """Frames each transfer with chip select or, for VSB, ends it with a latch pulse."""

    def __init__(
        self, spi: "Any", pin: "Any", baudrate: "int | None", limit: int, vsb: bool = False
    ) -> None:
        if baudrate is None:
            baudrate = 4_000_000  # safe on jumper wires
        if hasattr(spi, "writeto") or not hasattr(spi, "write"):
            raise load("_core.errors").invalid("the bus", spi, "a machine.SPI or busio.SPI")
        if type(baudrate) is not int or not 0 < baudrate <= limit:
            raise load("_core.errors").invalid("baudrate", baudrate, "from 1 to %d Hz" % limit)
        self._vsb = vsb
        self._select = output("latch" if vsb else "cs", pin, 0 if vsb else 1)
        if hasattr(spi, "try_lock"):
            from adafruit_bus_device.spi_device import SPIDevice

            self._claim: "Any" = SPIDevice(spi, None, baudrate=baudrate)
        else:
            self._claim = _Claim(spi, baudrate)

    def write(self, packet: bytes) -> None:
        self.read(packet, None)

    def read(self, command: bytes, reply: "bytearray | None") -> None:
        with self._claim as spi:
            try:
                self._select(0)
                if command:
                    spi.write(command)
                if reply:
                    spi.readinto(reply)
            finally:
                self._select(1)
                if self._vsb:
                    self._select(0)


def for_is31fl3758(spi: "Any", address: int, cs: "Any", options: dict) -> SPI:
    """Connect the one chip that takes either bus, once it is clear that SPI is meant."""
    if hasattr(spi, "writeto"):
        raise ValueError("cs is for SPI, but the bus is I2C")
    if address != 0x10:
        raise ValueError("address is for I2C; on SPI, pass the chip select as cs=")
    return SPI(spi, cs, options.pop("baudrate", None), 12_000_000)
