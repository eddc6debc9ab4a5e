"""The link through `machine.I2C` and `machine.SoftI2C`."""

from . import EIO, Link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .protocols import MachineI2C, Packet


class I2CLink(Link):
    """Writes with `writeto`, which allocates nothing and, unlike `writeto_mem`, shows a NACK."""

    def __init__(self, i2c: "MachineI2C", address: int) -> None:
        super().__init__(i2c, address)
        self._i2c = i2c
        self._address = address

    def write(self, packet: "Packet", stop: bool = True) -> None:
        self.last = size = len(packet)
        count = self._i2c.writeto(self._address, packet, stop)
        # rp2 and SoftI2C report a data NACK only by a short count. Some buses give none.
        if count != size and count is not None:
            raise OSError(EIO)
        if size > self.longest:
            self.longest = size

    def read(self, command: bytes, reply: bytearray) -> None:
        # Only this call keeps the repeated start on the ESP32's newer driver.
        self.last = 1
        read = getattr(self._i2c, "readfrom_mem_into", None)
        if read is None:
            self.write(command, False)
            self._i2c.readfrom_into(self._address, reply)
            return
        # If the register byte is NACKed, rp2 and SoftI2C just leave the buffer as it was. So a
        # reply that looks untouched is believed only if it comes again, over something else.
        reply[:] = marks = b"\x96" * len(reply)
        read(self._address, command[0], reply)
        if reply == marks:
            reply[0] = 0
            read(self._address, command[0], reply)
            if reply != marks:
                raise OSError(EIO)
