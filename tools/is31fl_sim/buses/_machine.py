"""MicroPython's ``machine.I2C`` and ``machine.SPI``."""

import errno

from ._bus import bytes_of, writable
from ._faults import check_int
from ._heap import heap_unlocked
from ._i2c import I2CBus, Port
from ._spi import SPIBus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from typing_extensions import Buffer

    from ..clock import Clock
    from ._types import I2CDevice

_PORTS = {
    "rp2": Port(address_errno=errno.EIO, data_errno=errno.EIO, short_counts=True),
    "soft": Port(
        address_errno=errno.ENODEV,
        data_errno=errno.ENODEV,
        short_counts=True,
        limits_transfers=False,
    ),
    # Older builds allow a long transfer more time; this is the stricter, newer behaviour.
    "esp32": Port(address_errno=errno.ENODEV, data_errno=errno.ENODEV),
    "esp32_new": Port(address_errno=errno.ENODEV, data_errno=errno.ENODEV, always_stops=True),
}


def _register_bytes(memaddr: int, addrsize: int) -> bytes:
    if addrsize not in (0, 8, 16, 24, 32):
        raise ValueError("invalid addrsize")
    return bytes([memaddr >> shift & 0xFF for shift in range(addrsize - 8, -1, -8)])


class I2C(I2CBus):
    """A ``machine.I2C`` that fails as ``port`` does: "rp2", "soft" (SoftI2C) or "esp32".

    "esp32_new" is the ESP32's newer driver. It ends every call with a stop, so that only the
    ``readfrom_mem`` methods give a repeated start.

    A write longer than ``max_write`` raises OSError, as on some USB adapters. ``timeout`` is in
    microseconds. As on a board, ``stop`` is not a keyword: ``writeto(addr, buf, False)`` leaves
    the bus open for a repeated start.
    """

    def __init__(
        self,
        *devices: "I2CDevice",
        port: str = "rp2",
        freq: int = 400_000,
        clock: "Clock | None" = None,
        max_write: "int | None" = None,
        timeout: int = 50_000,
    ) -> None:
        if port not in _PORTS:
            raise ValueError(f"port must be 'rp2', 'soft', 'esp32' or 'esp32_new', not {port!r}")
        check_int("timeout", timeout, 0)
        super().__init__(devices, _PORTS[port], freq, clock, max_write)
        self._timeout_us = timeout

    def scan(self) -> "list[int]":
        """Return the addresses that answer. A scan is neither logged nor failed by ``fail``."""
        with heap_unlocked:
            return self._scan()

    def writeto(self, addr: int, buf: "Buffer | str", _stop: bool = True) -> int:
        """Write, and return how many bytes were acknowledged."""
        with heap_unlocked:
            return self._write(addr, bytes_of(buf), self._stops(_stop))

    def writevto(self, addr: int, vector: "Sequence[Buffer | str]", _stop: bool = True) -> int:
        """Write several buffers as one transfer."""
        with heap_unlocked:
            return self._write(
                addr, b"".join([bytes_of(buf) for buf in vector]), self._stops(_stop)
            )

    def readfrom(self, addr: int, nbytes: int, _stop: bool = True) -> bytes:
        """Read and return ``nbytes``."""
        with heap_unlocked:
            buf = bytearray(nbytes)
            self.readfrom_into(addr, buf, _stop)
            return bytes(buf)

    def readfrom_into(self, addr: int, buf: "Buffer", _stop: bool = True) -> None:
        """Fill ``buf``."""
        with heap_unlocked:
            self._read(addr, writable(buf), self._stops(_stop))

    def writeto_mem(
        self, addr: int, memaddr: int, buf: "Buffer | str", *, addrsize: int = 8
    ) -> None:
        """Write from a register on. It drops the count, and so hides a data NACK."""
        with heap_unlocked:
            self._write(addr, _register_bytes(memaddr, addrsize) + bytes_of(buf))

    def readfrom_mem(self, addr: int, memaddr: int, nbytes: int, *, addrsize: int = 8) -> bytes:
        """Read and return ``nbytes`` from a register on."""
        with heap_unlocked:
            buf = bytearray(nbytes)
            self.readfrom_mem_into(addr, memaddr, buf, addrsize=addrsize)
            return bytes(buf)

    def readfrom_mem_into(
        self, addr: int, memaddr: int, buf: "Buffer", *, addrsize: int = 8
    ) -> None:
        """Fill ``buf`` from a register on. A short count on the register leaves it stale."""
        with heap_unlocked:
            view = writable(buf)
            register = _register_bytes(memaddr, addrsize)
            if self._write(addr, register, False) == len(register):
                self._read(addr, view)

    def _stops(self, asked: bool) -> bool:
        return asked or self._port.always_stops


class SPI(SPIBus):
    """A ``machine.SPI``."""

    LSB = 0
    MSB = 1

    def __init__(
        self,
        baudrate: int = 1_000_000,
        polarity: int = 0,
        phase: int = 0,
        clock: "Clock | None" = None,
    ) -> None:
        super().__init__(baudrate, polarity, phase, clock)

    def init(
        self,
        baudrate: "int | None" = None,
        *,
        polarity: "int | None" = None,
        phase: "int | None" = None,
        bits: "int | None" = None,
        firstbit: "int | None" = None,
    ) -> None:
        """Change the settings given, and keep the others."""
        with heap_unlocked:
            self._configure(
                self.baudrate if baudrate is None else baudrate,
                self.polarity if polarity is None else polarity,
                self.phase if phase is None else phase,
                self._bits if bits is None else bits,
            )
            if firstbit is not None and self._msb_first != (firstbit == SPI.MSB):
                self._check_idle()
                self._msb_first = firstbit == SPI.MSB

    def deinit(self) -> None:
        """Do nothing, as on rp2."""

    def write(self, buf: "Buffer | str") -> None:
        """Send ``buf``."""
        with heap_unlocked:
            self._transfer(bytes_of(buf))

    def read(self, nbytes: int, _write: int = 0) -> bytes:
        """Read and return ``nbytes``, sending the second argument for each."""
        with heap_unlocked:
            buf = bytearray(nbytes)
            self.readinto(buf, _write)
            return bytes(buf)

    def readinto(self, buf: "Buffer", _write: int = 0) -> None:
        """Fill ``buf``, sending the second argument for each byte."""
        with heap_unlocked:
            view = writable(buf)
            self._transfer(bytes([_write & 0xFF]) * len(view), view)

    def write_readinto(self, write_buf: "Buffer | str", read_buf: "Buffer") -> None:
        """Send one buffer while filling another of the same length, or the same one."""
        with heap_unlocked:
            self._transfer(bytes_of(write_buf), writable(read_buf))
