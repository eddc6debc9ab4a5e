"""The link through `busio.I2C`, on CircuitPython and Blinka, and the lock of any `busio` bus.

The links take the lock themselves, because `adafruit_bus_device` would wait for it for ever.
"""

import time

from . import EIO, TIMEOUTS, BusLocked, Link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .protocols import BusioI2C, Lockable, Packet

_PATIENCE_MS = 1000  # far longer than another thread's transfer takes
_FAILURES = OSError, RuntimeError  # made now, as memory may be short by then


def lock(bus: "Lockable") -> None:
    """Take a bus's lock, or raise OSError if it is not given back in time."""
    waited = 0
    try:
        while waited < _PATIENCE_MS:
            if bus.try_lock():
                return
            time.sleep(0.001)
            waited += 1
    except _FAILURES:
        # A multiplexer's channel takes the lock, and keeps it if selecting the channel fails.
        try:
            bus.unlock()
        except Exception:
            pass
        raise
    raise BusLocked(TIMEOUTS[0], "other code has locked the bus, and not called unlock()")


def from_adapter(error: RuntimeError) -> Exception:
    """Blinka's USB adapters raise RuntimeError for a failed transfer. So does a full stack."""
    try:
        message = str(error)
    except MemoryError:
        message = ""
    return error if "pystack" in message or "recursion" in message else OSError(EIO)


class BusioI2CLink(Link):
    def __init__(self, i2c: "BusioI2C", address: int) -> None:
        super().__init__(i2c, address)
        self._i2c = i2c
        self._address = address

    def write(self, packet: "Packet", reply: "bytearray | None" = None) -> None:
        i2c = self._i2c
        self.last = size = len(packet)
        try:
            lock(i2c)
            try:
                if reply is None:
                    i2c.writeto(self._address, packet)
                else:
                    i2c.writeto_then_readfrom(self._address, bytes(packet), reply)
            finally:
                i2c.unlock()
        except RuntimeError as error:
            raise from_adapter(error)
        if size > self.longest:
            self.longest = size

    def read(self, command: bytes, reply: bytearray) -> None:
        self.write(command, reply)
