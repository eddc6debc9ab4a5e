"""The transport for `busio.I2C`, on CircuitPython and Blinka."""

from adafruit_bus_device.i2c_device import I2CDevice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class I2C:
    def __init__(self, i2c: "Any", address: int) -> None:
        # The first write finds a missing chip, with a better error than the probe gives.
        self._device = I2CDevice(i2c, address, probe=False)

    def write(self, packet: bytes) -> None:
        with self._device as device:
            device.write(packet)

    def read(self, command: bytes, reply: bytearray) -> None:
        with self._device as device:
            device.write_then_readinto(command, reply)
