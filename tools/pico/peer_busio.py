"""Runs on the board: as much of busio.I2C as the peer library needs, for MicroPython.

Blinka does this job too, but far more slowly, which would count against the peer.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing_extensions import Buffer

    from is31fl_sim import I2C as MachineI2C


class I2C:
    """Wraps a machine.I2C."""

    def __init__(self, i2c: "MachineI2C") -> None:
        self._i2c = i2c

    def try_lock(self) -> bool:
        return True

    def unlock(self) -> None:
        pass

    def writeto(
        self, address: int, buffer: "Buffer", *, start: int = 0, end: int | None = None
    ) -> None:
        self._i2c.writeto(address, memoryview(buffer)[start:end])

    def readfrom_into(
        self, address: int, buffer: "Buffer", *, start: int = 0, end: int | None = None
    ) -> None:
        self._i2c.readfrom_into(address, memoryview(buffer)[start:end])

    def writeto_then_readfrom(
        self,
        address: int,
        out_buffer: "Buffer",
        in_buffer: "Buffer",
        *,
        out_start: int,
        out_end: int,
        in_start: int,
        in_end: int,
    ) -> None:
        self._i2c.writeto(address, memoryview(out_buffer)[out_start:out_end], False)
        self._i2c.readfrom_into(address, memoryview(in_buffer)[in_start:in_end])
