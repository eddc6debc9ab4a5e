"""What every bus has: a log, counters, wire time and fault injection."""

from ._faults import Fault
from ._heap import heap_unlocked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from typing_extensions import Buffer

    from ..clock import Clock


def bytes_of(buffer: "Buffer | str") -> bytes:
    """Copy a buffer. Like a real bus, and unlike ``bytes()``, refuse lists and integers."""
    return bytes(memoryview(buffer.encode() if isinstance(buffer, str) else buffer))


def writable(buffer: "Buffer") -> memoryview:
    """Return a view to read into, having checked it before anything goes on the wire."""
    view = memoryview(buffer)
    if len(bytes(view)) != len(view):
        raise TypeError("the simulated buses read only into buffers of bytes")
    if len(view):
        view[0] = view[0]  # TypeError if it is read-only
    return view


class Transfer:
    """One entry in a bus's log.

    ``kind`` is "write" or "read", ``address`` is None on SPI, and ``data`` holds the bytes that
    landed: in the device for a write, in the program for a read. An SPI transfer that keeps
    what came back is a read, and ``sent`` holds what went out meanwhile. ``repeated_start`` says
    that an I2C transfer followed one to the same device with no stop between them.
    """

    def __init__(
        self,
        kind: str,
        address: "int | None",
        data: bytes,
        sent: bytes,
        repeated_start: bool = False,
    ) -> None:
        self.kind = kind
        self.address = address
        self.data = data
        self.sent = sent
        self.repeated_start = repeated_start

    def __repr__(self) -> str:
        address = "" if self.address is None else f" 0x{self.address:02X}"
        return f"<{self.kind}{address}: {self.data.hex()}>"


class Bus:
    """The part of a fake bus that tests use.

    Attributes:
        log: a ``Transfer`` for each transfer, failed ones included, while ``logging`` is True.
        transfers: how many there were. A write and a read joined by a repeated start are two.
        wire_bytes: the bytes clocked, with I2C's address bytes.
        busy_us: the time that they took.
        failures: how many injected faults have fired.
        on_transfer: None, or a function to call with each ``Transfer`` when it has ended.
    """

    def __init__(self, clock: "Clock | None") -> None:
        self.logging = True
        self.on_transfer: "Callable[[Transfer], object] | None" = None
        self._clock = clock
        self._faults: "list[Fault]" = []
        self.clear()

    def clear(self) -> None:
        """Empty the log and zero the counters. Faults that are waiting stay."""
        with heap_unlocked:
            self.log: "list[Transfer]" = []
            self.transfers = 0
            self.wire_bytes = 0
            self.busy_us = 0.0
            self.failures = 0

    @property
    def writes(self) -> "list[bytes]":
        """The data of each write in the log."""
        with heap_unlocked:
            return [transfer.data for transfer in self.log if transfer.kind == "write"]

    def fail(
        self,
        transfer: int = 0,
        *,
        when: str = "before",
        how: str = "error",
        count: int = 1,
        at: "int | None" = None,
    ) -> None:
        """Make ``count`` transfers in a row fail, after ``transfer`` more have gone by.

        ``when`` is "before" the first byte, "after" the last has landed, or "midway": half of
        the bytes land, or ``at`` of them, but never all.

        ``how`` is "error" for OSError, "interrupt" for KeyboardInterrupt, or "short" for a data
        NACK that the port reports only in its count, which ``writeto_mem`` and ``readfrom_mem``
        then hide. Where there is no count to be short, "short" means "error". "runtime" is the
        RuntimeError that Blinka's USB adapters raise.

        Several faults can wait at once; if two meet, the one asked for first wins.
        """
        with heap_unlocked:
            self._faults.append(Fault(transfer, when, how, count, at))

    def heal(self) -> None:
        """Cancel every fault that ``fail`` has left waiting."""
        with heap_unlocked:
            self._faults.clear()

    def _next_fault(self) -> "Fault | None":
        striking = [fault for fault in self._faults if fault.strikes()]
        if not striking:
            return None
        self._faults = [fault for fault in self._faults if not fault.spent]
        self.failures += 1
        return striking[0]

    def _spend(self, us: float, wire_bytes: int = 1) -> None:
        self.wire_bytes += wire_bytes
        self.busy_us += us
        if self._clock is not None:
            self._clock.advance(us)

    def _record(self, transfer: Transfer) -> None:
        self.transfers += 1
        if self.logging:
            self.log.append(transfer)
        if self.on_transfer is not None:
            self.on_transfer(transfer)
