"""Wire a chip's model to the emulated Pico, and write the board code that starts its driver."""

from dataclasses import dataclass
from typing import cast

from is31fl_sim import Clock
from is31fl_sim._wiring.chips import WiredChip, models_of
from is31fl_sim.models import Cascade, Model, Model3758
from is31fl_sim.models.registers import RegisterModel
from pico.board import Pico
from pico.wiring import CS, MISO, MOSI, SCK, SCL, SDA

# Board code that leaves `i2c`, `spi` and `cs`. CircuitPython can run it only once.
OPEN_BUSES = {
    "micropython": f"""
import machine
i2c = machine.I2C(0, sda={SDA}, scl={SCL}, freq=1_000_000)
spi = machine.SPI(0, sck={SCK}, mosi={MOSI}, miso={MISO})
cs = machine.Pin({CS})
""",
    "circuitpython": f"""
import board, busio, digitalio
i2c = busio.I2C(board.GP{SCL}, board.GP{SDA}, frequency=1_000_000)
spi = busio.SPI(board.GP{SCK}, board.GP{MOSI}, board.GP{MISO})
cs = digitalio.DigitalInOut(board.GP{CS})
""",
}


@dataclass
class Wired:
    """The models, nearest first, and the `device` on the bus: the model, or their Cascade."""

    models: list[Model]
    device: RegisterModel | Cascade

    def levels(self) -> list[int]:
        """Every LED's level, in the driver's index order."""
        return [level for model in self.models for row in model.levels() for level in row]


@dataclass(frozen=True)
class Hookup:
    """A chip on a bus, or a cascade of `chips`."""

    name: str
    bus: str
    chips: int = 1

    def __str__(self) -> str:
        count = f"{self.chips} × " if self.chips > 1 else ""
        return f"{count}{self.name}, {self.bus}"

    def attach(self, pico: Pico, *, address: int | None = None) -> Wired:
        """Put new models on the bus, at `address` if that is not their usual one."""
        clock = cast(Clock, lambda: int(pico.clock()))  # a model only ever calls its clock
        device = WiredChip(self.name, clock, chips=self.chips, address=address).device
        if self.bus == "SPI":
            assert isinstance(device, Model3758 | Cascade)
            pico.attach_spi(device)
        else:
            assert isinstance(device, RegisterModel)
            pico.attach_i2c(device)
        return Wired(models_of(device), device)

    def construct(self, *keywords: str) -> str:
        """Board code that leaves the driver in `chip`. Keywords are code too: "bits=12"."""
        arguments = ["spi", "cs=cs"] if self.bus == "SPI" else ["i2c"]
        if self.chips > 1:
            arguments.append(f"chips={self.chips}")
        call = f"{self.name}({', '.join([*arguments, *keywords])})"
        return f"from is31fl import {self.name}\nchip = {call}\n"


IS31FL3758_I2C = Hookup("IS31FL3758", "I2C")
HOOKUPS = (
    Hookup("IS31FL3237", "I2C"),
    Hookup("IS31FL3717", "I2C"),
    Hookup("IS31FL3749", "SPI"),
    Hookup("IS31FL3749", "SPI", chips=2),
    Hookup("IS31FL3751", "I2C"),
    IS31FL3758_I2C,
    Hookup("IS31FL3758", "SPI"),
)
