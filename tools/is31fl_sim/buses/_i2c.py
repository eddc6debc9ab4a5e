"""I2C on the wire, whichever interface drives it."""

import errno

from ._bus import Bus, Transfer
from ._faults import check_int, os_error
from ._heap import heap_unlocked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..clock import Clock
    from ._types import I2CDevice

_CLOCKS_PER_BYTE = 9  # eight bits and the acknowledge


def check_i2c_device(device: object) -> None:
    """Raise TypeError unless ``device`` can be wired to an I2C bus."""
    if not hasattr(device, "i2c_start"):
        raise TypeError(f"{device!r} is not an I2C device")


class Port:
    """How one runtime's I2C driver reports trouble."""

    def __init__(
        self,
        *,
        address_errno: int,
        data_errno: int,
        short_counts: bool = False,
        timeout_us: int = 50_000,
        limits_transfers: bool = True,
        always_stops: bool = False,
    ) -> None:
        self.address_errno = address_errno
        self.data_errno = data_errno
        self.short_counts = short_counts  # a data NACK raises nothing
        self.timeout_us = timeout_us
        self.limits_transfers = limits_transfers  # else the timeout is for a clock stretch
        self.always_stops = always_stops  # it ignores stop=False


class I2CBus(Bus):
    """Devices on two wires. Set ``stuck`` to hold the clock low, so that transfers time out."""

    def __init__(
        self,
        devices: "tuple[I2CDevice, ...]",
        port: Port,
        hz: int,
        clock: "Clock | None",
        max_write: "int | None",
    ) -> None:
        super().__init__(clock)
        check_int("the I2C frequency", hz, 1)
        if max_write is not None:
            check_int("max_write", max_write, 1)
        self.max_write = max_write
        self.stuck = False
        self._port = port
        self._timeout_us = port.timeout_us
        self._hz = hz
        self._devices: "list[I2CDevice]" = []
        self._addressed: "list[I2CDevice]" = []  # those that have seen a start and await a stop
        for device in devices:
            self.attach(device)

    def attach(self, device: "I2CDevice") -> None:
        """Connect a device. Two at one address both listen, and their replies are ANDed."""
        with heap_unlocked:
            check_i2c_device(device)
            if device in self._devices:
                raise ValueError(f"{device!r} is already on this bus")
            self._devices.append(device)

    def detach(self, device: object) -> None:
        """Disconnect a device."""
        with heap_unlocked:
            if device not in self._devices:
                raise ValueError(f"{device!r} is not on this bus")
            self._devices.remove(device)

    def _scan(self) -> "list[int]":
        return [address for address in range(0x08, 0x78) if self._probe(address)]

    def _probe(self, address: int) -> bool:
        """Address a device. It takes wire time, but is not a transfer to log or to fail."""
        if self.stuck:
            self._spend(self._timeout_us, 0)
            return False
        found = self._start(address, False)
        self._stop()
        return found

    def _write(self, address: int, data: bytes, stop: object = True) -> int:
        return self._transfer(address, memoryview(data), False, stop)

    def _read(self, address: int, into: memoryview, stop: object = True) -> None:
        self._transfer(address, into, True, stop)

    def _transfer(self, address: int, buffer: memoryview, read: bool, stop: object) -> int:
        """Run one transfer and return the count that the port would."""
        if not isinstance(address, int):
            raise TypeError(f"an I2C address is an integer, not {address!r}")
        landed = bytearray()
        count = None
        repeated = any(device.address == address for device in self._addressed)
        try:
            count = self._attempt(address, buffer, read, landed)
            return count
        finally:
            if stop or count != len(buffer):
                self._stop()
            data = bytes(landed)
            kind, sent = ("read", b"") if read else ("write", data)
            self._record(Transfer(kind, address, data, sent, repeated))

    def _attempt(self, address: int, buffer: memoryview, read: bool, landed: bytearray) -> int:
        port = self._port
        length = len(buffer)
        fault = self._next_fault()
        short = bool(fault and fault.how == "short" and port.short_counts and length and not read)
        if fault and fault.when == "before" and not short:
            self._abort()
            raise fault.exception(port.address_errno)
        self._open(address, read, length)

        wanted = fault.landing(length) if fault else length
        in_time = self._bytes_in_time(wanted)
        if not self._move(buffer, read, in_time, landed):
            if port.short_counts:
                return len(landed)
            raise os_error(port.data_errno)
        if in_time < wanted:
            self._abort()
            raise os_error(errno.ETIMEDOUT)
        if fault is None:
            return length
        self._abort()  # even after the last byte: the program cannot know that it landed
        if short:
            return min(wanted, length - 1)
        raise fault.exception(port.data_errno)

    def _open(self, address: int, read: bool, length: int) -> None:
        """Get as far as the first data byte, or raise what the port would."""
        if not read and self.max_write is not None and length > self.max_write:
            raise os_error(errno.EINVAL)
        if self.stuck:
            self._spend(self._timeout_us, 0)
            raise os_error(errno.ETIMEDOUT)
        if not self._start(address, read):
            # rp2 bit-bangs an empty write, and so reports it as SoftI2C and all the others do.
            raise os_error(self._port.address_errno if length or read else errno.ENODEV)

    def _bytes_in_time(self, length: int) -> int:
        if not self._port.limits_transfers:
            return length
        with_address = self._timeout_us * self._hz // (_CLOCKS_PER_BYTE * 1_000_000)
        return max(0, min(length, with_address - 1))

    def _start(self, address: int, read: bool) -> bool:
        called = [device for device in self._devices if device.address == address]
        if called != self._addressed:
            self._stop()
        self._spend(_CLOCKS_PER_BYTE * 1_000_000 / self._hz)
        self._addressed = [device for device in called if device.i2c_start(read)]
        return bool(self._addressed)

    def _move(self, buffer: memoryview, read: bool, count: int, landed: bytearray) -> bool:
        """Clock ``count`` data bytes. Return False if one was not acknowledged."""
        byte_us = _CLOCKS_PER_BYTE * 1_000_000 / self._hz
        for index in range(count):
            self._spend(byte_us)
            if read:
                byte = 0xFF
                for device in self._addressed:
                    byte &= device.i2c_read()
                buffer[index] = byte
            else:
                byte = buffer[index]
                acknowledged = False
                for device in self._addressed:
                    acknowledged = device.i2c_write(byte) or acknowledged
                if not acknowledged:
                    return False
            landed.append(byte)
        return True

    def _abort(self) -> None:
        for device in self._addressed:
            device.abort()

    def _stop(self) -> None:
        addressed, self._addressed = self._addressed, []
        for device in addressed:
            device.i2c_stop()
