"""The ways to reach a chip: machine's and busio's I2C and SPI, and pins."""

EIO = 5
TIMEOUTS = (110, 116)  # ETIMEDOUT as MicroPython and Linux, and as CircuitPython, number it

_SHORT_WRITE = 16  # every adapter takes this many bytes


def error_number(error: OSError) -> int:
    return error.args[0] if error.args and isinstance(error.args[0], int) else EIO


class BusLocked(OSError):
    """Other code holds a busio lock. The message says so already."""


class Link:
    """One chip's end of a bus. A transfer that fails raises OSError, whatever the bus raises."""

    def __init__(self, bus: object, address: "int | None") -> None:
        self.bus = bus
        self.address = address  # None on SPI
        self.longest = 0  # of the I2C writes that have worked
        self.last = 0  # the length of the one that was tried last

    def write(self, packet: "bytes | bytearray | memoryview") -> None:
        raise NotImplementedError

    def read(self, command: bytes, reply: bytearray) -> None:
        """Send `command`, and fill `reply` within the same transfer."""
        raise NotImplementedError

    def explain(self, chip: str, error: OSError) -> OSError:
        """Return an error that names the chip and says what to check.

        The wording is here, and not imported when needed, because memory may be short by then.
        """
        number = error_number(error)
        too_long = self.longest and self.last > max(self.longest, _SHORT_WRITE)
        if isinstance(error, BusLocked):
            problem = error.args[-1]
        elif self.address is None:
            problem = "transfer failed"
        elif number in TIMEOUTS:
            problem = "the bus timed out; check for SDA or SCL held low, and for missing pull-ups"
        else:
            problem = "no answer; check its power, SDA, SCL, the pull-ups and the address straps"
        if too_long and not isinstance(error, BusLocked):
            limit = 32 if self.last > 32 else _SHORT_WRITE
            hint = "a write of %d bytes failed after shorter ones worked; try max_write=%d"
            hint %= (self.last, limit)
            problem = "the bus timed out: " + hint if number in TIMEOUTS else hint
        return OSError(number, "%s: %s" % (chip, problem))
