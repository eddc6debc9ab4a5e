"""What a bus or a pin must offer. Only type checkers import this."""

from typing import Protocol, Union

Packet = Union[bytes, bytearray, memoryview]

class MachineI2C(Protocol):
    """`machine.I2C` or `machine.SoftI2C`. Without `readfrom_mem_into` it works too."""

    def writeto(self, address: int, packet: Packet, stop: bool, /) -> "int | None": ...
    def readfrom_into(self, address: int, reply: bytearray, /) -> None: ...

class Lockable(Protocol):
    def try_lock(self) -> bool: ...
    def unlock(self) -> None: ...

class BusioI2C(Lockable, Protocol):
    def writeto(self, address: int, packet: Packet, /) -> None: ...
    def writeto_then_readfrom(self, address: int, command: bytes, reply: bytearray, /) -> None: ...

class Stream(Protocol):
    def write(self, packet: Packet, /) -> object: ...
    def readinto(self, reply: bytearray, /) -> object: ...

class MachineSPI(Stream, Protocol):
    """`machine.SPI` or `machine.SoftSPI`."""

    def init(self, *, baudrate: int, polarity: int, phase: int) -> None: ...

class BusioSPI(Lockable, Stream, Protocol):
    def configure(self, *, baudrate: int, polarity: int, phase: int) -> None: ...

class MachinePin(Protocol):
    """`machine.Pin`, `machine.Signal`, or an expander's pin."""

    def value(self, level: int, /) -> object: ...

class DigitalInOut(Protocol):
    @property
    def value(self) -> bool: ...
    def switch_to_output(self, value: bool) -> None: ...

I2C = Union[MachineI2C, BusioI2C]
SPI = Union[MachineSPI, BusioSPI]
Pin = Union[MachinePin, DigitalInOut]
