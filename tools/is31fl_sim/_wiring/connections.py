"""Which bus a chip is on, whether or not the program has opened it. Runs on MicroPython too."""

from ..buses._i2c import I2CBus
from ..buses._spi import SPIBus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..models import Cascade, Model3758
    from ..models.registers import RegisterModel
    from ..pins import Pin

    Device = RegisterModel | Cascade
    PinId = int | str | Pin
    # A number, a software bus's clock pin or an open bus. None stands for every bus.
    BusId = int | Pin | I2CBus | SPIBus | None


class I2CConnection:
    """A chip on I2C."""

    def __init__(self, device: "RegisterModel", bus: "BusId") -> None:
        self.device, self.bus = device, bus

    def offer(self, number: "BusId", bus: "I2CBus | SPIBus") -> None:
        """Attach the chip to an open bus, if that is its own."""
        if isinstance(bus, I2CBus) and self.bus in (None, number, bus):
            bus.attach(self.device)


class SPIConnection:
    """A chip or a cascade on SPI, with its chip select or latch on `select`."""

    def __init__(self, device: "Model3758 | Cascade", bus: "BusId", select: "Pin") -> None:
        self.device, self.bus, self.select = device, bus, select

    def offer(self, number: "BusId", bus: "I2CBus | SPIBus") -> None:
        """Attach the device to an open bus, if that is its own."""
        if isinstance(bus, SPIBus) and self.bus in (None, number, bus):
            bus.attach(self.device, self.select)
