"""CircuitPython's ``busio.I2C`` and ``busio.SPI``."""

import errno

from ._bus import bytes_of, writable
from ._faults import adapter_error
from ._heap import heap_unlocked
from ._i2c import I2CBus, Port
from ._resource import Resource
from ._spi import SPIBus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing_extensions import Buffer

    from ..clock import Clock
    from ._types import I2CDevice

_PORT = Port(address_errno=errno.ENODEV, data_errno=errno.EIO, timeout_us=1_000_000)


def _outgoing(buffer: "Buffer | str", start: int, end: "int | None") -> bytes:
    return bytes_of(memoryview(bytes_of(buffer) if isinstance(buffer, str) else buffer)[start:end])


def _incoming(buffer: "Buffer", start: int, end: "int | None") -> memoryview:
    return writable(buffer)[start:end]


class _Lockable(Resource):
    """The lock that busio wants held. ``locked`` says whether it is."""

    locked = False

    def try_lock(self) -> bool:
        """Take the lock if it is free, and say whether it was."""
        with heap_unlocked:
            self._check_alive()
            was_free = not self.locked
            self.locked = True
            return was_free

    def unlock(self) -> None:
        """Give the lock back."""
        with heap_unlocked:
            self._check_alive()
            self.locked = False

    def _check_lock(self) -> None:
        self._check_alive()
        if not self.locked:
            raise RuntimeError("Function requires lock")


class BusioI2C(I2CBus, _Lockable):
    """A ``busio.I2C``. A write longer than ``max_write`` raises OSError.

    With ``usb_adapter`` every failure is a RuntimeError instead, as under Blinka on an MCP2221.
    """

    def __init__(
        self,
        *devices: "I2CDevice",
        frequency: int = 100_000,
        clock: "Clock | None" = None,
        max_write: "int | None" = None,
        usb_adapter: bool = False,
    ) -> None:
        super().__init__(devices, _PORT, frequency, clock, max_write)
        self._usb_adapter = usb_adapter

    def scan(self) -> "list[int]":
        """Return the addresses that answer. A scan is neither logged nor failed by ``fail``."""
        with heap_unlocked:
            self._check_lock()
            return self._scan()

    def probe(self, address: int) -> bool:
        """Scan one address."""
        with heap_unlocked:
            self._check_lock()
            return self._probe(address)

    def writeto(
        self, address: int, buffer: "Buffer | str", *, start: int = 0, end: "int | None" = None
    ) -> None:
        """Write ``buffer[start:end]``."""
        with heap_unlocked:
            self._check_lock()
            self._write(address, _outgoing(buffer, start, end))

    def readfrom_into(
        self, address: int, buffer: "Buffer", *, start: int = 0, end: "int | None" = None
    ) -> None:
        """Fill ``buffer[start:end]``."""
        with heap_unlocked:
            self._check_lock()
            self._read(address, self._destination(buffer, start, end))

    def writeto_then_readfrom(
        self,
        address: int,
        out_buffer: "Buffer | str",
        in_buffer: "Buffer",
        *,
        out_start: int = 0,
        out_end: "int | None" = None,
        in_start: int = 0,
        in_end: "int | None" = None,
    ) -> None:
        """Write, then read after a repeated start."""
        with heap_unlocked:
            self._check_lock()
            view = self._destination(in_buffer, in_start, in_end)
            self._write(address, _outgoing(out_buffer, out_start, out_end), False)
            self._read(address, view)

    def _transfer(self, address: int, buffer: memoryview, read: bool, stop: object) -> int:
        try:
            return super()._transfer(address, buffer, read, stop)
        except OSError:
            if self._usb_adapter:
                raise adapter_error() from None
            raise

    @staticmethod
    def _destination(buffer: "Buffer", start: int, end: "int | None") -> memoryview:
        view = _incoming(buffer, start, end)
        if not len(view):
            raise ValueError("buffer length must be >= 1")
        return view


class BusioSPI(SPIBus, _Lockable):
    """A ``busio.SPI``."""

    def __init__(self, clock: "Clock | None" = None) -> None:
        super().__init__(250_000, 0, 0, clock)

    @property
    def frequency(self) -> int:
        """The clock rate in Hz."""
        return self.baudrate

    def configure(
        self, *, baudrate: int = 100_000, polarity: int = 0, phase: int = 0, bits: int = 8
    ) -> None:
        """Change all the settings: those left out go back to their defaults."""
        with heap_unlocked:
            self._check_lock()
            self._configure(baudrate, polarity, phase, bits)

    def write(self, buffer: "Buffer | str", *, start: int = 0, end: "int | None" = None) -> None:
        """Send ``buffer[start:end]``."""
        with heap_unlocked:
            self._check_lock()
            self._transfer(_outgoing(buffer, start, end))

    def readinto(
        self, buffer: "Buffer", *, start: int = 0, end: "int | None" = None, write_value: int = 0
    ) -> None:
        """Fill ``buffer[start:end]``, sending ``write_value`` for each byte."""
        with heap_unlocked:
            self._check_lock()
            view = _incoming(buffer, start, end)
            self._transfer(bytes([write_value & 0xFF]) * len(view), view)

    def write_readinto(
        self,
        out_buffer: "Buffer | str",
        in_buffer: "Buffer",
        *,
        out_start: int = 0,
        out_end: "int | None" = None,
        in_start: int = 0,
        in_end: "int | None" = None,
    ) -> None:
        """Send one slice while filling another of the same length."""
        with heap_unlocked:
            self._check_lock()
            self._transfer(
                _outgoing(out_buffer, out_start, out_end), _incoming(in_buffer, in_start, in_end)
            )
