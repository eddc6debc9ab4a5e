"""Checks the arguments that put a chip on SPI."""

from .._buses.spi import SPILink
from .checks import as_integer, check_pin, invalid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._buses.protocols import SPI, Pin


def connect(
    spi: "SPI", pin: "Pin | None", baudrate: "int | None", limit: int, vsb: bool = False
) -> SPILink:
    if hasattr(spi, "writeto") or not hasattr(spi, "write"):
        raise invalid("the bus", spi, "a machine.SPI or busio.SPI")
    hertz = 4_000_000 if baudrate is None else as_integer(baudrate)  # safe on jumper wires
    if hertz is None or not 0 < hertz <= limit:
        raise invalid("baudrate", baudrate, "from 1 to %d Hz" % limit)
    pin = check_pin("latch" if vsb else "cs", pin)
    if hasattr(spi, "try_lock"):
        from .._buses.busio_spi import BusioSPILink

        return BusioSPILink(spi, pin, hertz, vsb)  # type: ignore[arg-type]
    return SPILink(spi, spi.init, pin, hertz, vsb)
