"""The transport for `machine.I2C` and `machine.SoftI2C`."""

from ._runtime import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_EIO = const(5)


class I2C:
    """Uses `writeto`, which allocates nothing and, unlike `writeto_mem`, shows a lost byte."""

    def __init__(self, i2c: "Any", address: int) -> None:
        self._i2c = i2c
        self._address = address

    def write(self, packet: bytes, stop: bool = True) -> None:
        # rp2 and SoftI2C report a data NACK only by a short count.
        count = self._i2c.writeto(self._address, packet, stop)
        if count != len(packet) and count is not None:  # a bus with no count raises instead
            raise OSError(_EIO)

    def read(self, command: bytes, reply: bytearray) -> None:
        self.write(command, False)
        self._i2c.readfrom_into(self._address, reply)
