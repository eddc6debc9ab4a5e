"""SPI on the wire, whichever interface drives it."""

import errno

from ..models import Violation
from ._bus import Bus, Transfer
from ._faults import check_int
from ._heap import heap_unlocked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..clock import Clock
    from ..pins import DigitalInOut, Pin
    from ._types import SPIDevice


def check_spi_device(device: object) -> None:
    """Raise TypeError unless ``device`` can be wired to an SPI bus."""
    if not hasattr(device, "spi_byte"):
        raise TypeError(f"{device!r} is not an SPI device; even one Model3749 goes in a Cascade")


def _violate(device: "SPIDevice", rule: str) -> None:
    if not hasattr(device, "violate"):
        raise Violation(f"{type(device).__name__}: {rule}")
    device.violate(rule)


def _has_chip_select(device: object) -> bool:
    return not getattr(device, "vsb", False)


class SPIBus(Bus):
    """Devices that share a clock and two data lines.

    Transfers must not overlap. It is a violation to clock bytes while two chip selects are low,
    to lower one that is still low, or to change the settings after a transfer's first byte.

    Attributes:
        miso_stuck: 0 or 1 for a MISO line shorted to that level; None when it works.
        miso_idle: the byte read when no device drives MISO.
        baudrate, polarity, phase: the present settings, for tests to read.
    """

    def __init__(self, baudrate: int, polarity: int, phase: int, clock: "Clock | None") -> None:
        super().__init__(clock)
        self.miso_stuck: "int | None" = None
        self.miso_idle = 0xFF
        self._wired: "list[tuple[SPIDevice, Pin | DigitalInOut]]" = []
        self._msb_first = True
        self._mid_transfer: "list[SPIDevice]" = []  # the selected devices that have had a byte
        self.baudrate, self.polarity, self.phase, self._bits = baudrate, polarity, phase, 8
        self._configure(baudrate, polarity, phase, 8)

    def attach(self, device: "SPIDevice", cs_pin: "Pin | DigitalInOut") -> None:
        """Connect a device, with its chip select (or latch) input on ``cs_pin``."""
        with heap_unlocked:
            check_spi_device(device)
            if not hasattr(cs_pin, "listen"):
                raise TypeError(f"cs_pin must be a simulated pin, not {cs_pin!r}")
            for other, _ in self._wired:
                if other is device:
                    raise ValueError(f"{device!r} is already on this bus")
            self._wired.append((device, cs_pin))
            self._listen(device, cs_pin)
            if not cs_pin.level:
                device.select(0)

    def detach(self, device: object) -> None:
        """Disconnect a device from the clock and data lines."""
        kept = [wired for wired in self._wired if wired[0] is not device]
        if len(kept) == len(self._wired):
            raise ValueError(f"{device!r} is not on this bus")
        self._wired = kept
        self._end_transfer(device)

    def _listen(self, device: "SPIDevice", cs_pin: "Pin | DigitalInOut") -> None:
        cs_pin.listen(lambda _level: self._end_transfer(device))
        cs_pin.listen(device.select)
        if hasattr(cs_pin, "listen_for_repeats"):
            cs_pin.listen_for_repeats(lambda: self._selected_again(device))

    def _end_transfer(self, device: object) -> None:
        if device in self._mid_transfer:
            self._mid_transfer.remove(device)

    def _selected_again(self, device: "SPIDevice") -> None:
        if _has_chip_select(device) and any(wired is device for wired, _ in self._wired):
            _violate(device, "a transfer began while its chip select was still low")

    def _check_alone(self) -> None:
        """Devices may share one chip select, but two must not be low together."""
        low = [
            (device, cs) for device, cs in self._wired if _has_chip_select(device) and not cs.level
        ]
        for device, cs in low:
            if cs is not low[0][1]:
                _violate(device, "a transfer began while another chip select was still low")

    def _check_idle(self) -> None:
        for device in self._mid_transfer:
            _violate(device, "the bus's settings changed in the middle of a transfer")

    def _configure(self, baudrate: int, polarity: int, phase: int, bits: int) -> None:
        check_int("baudrate", baudrate, 1)
        check_int("bits", bits, 1)
        if polarity not in (0, 1) or phase not in (0, 1):
            raise ValueError(f"polarity and phase must be 0 or 1, not {polarity!r} and {phase!r}")
        if (baudrate, polarity, phase, bits) != (
            self.baudrate,
            self.polarity,
            self.phase,
            self._bits,
        ):
            self._check_idle()
        self.baudrate = baudrate
        self.polarity = polarity
        self.phase = phase
        self._bits = bits

    def _transfer(self, data: bytes, into: "memoryview | None" = None) -> None:
        if into is not None and len(into) != len(data):
            raise ValueError("buffers must be the same length")
        listening = [
            device for device, cs in self._wired if not (_has_chip_select(device) and cs.level)
        ]
        self._check_alone()
        for device in listening:
            self._check_settings(device)
            if hasattr(device, "clocked_at"):
                device.clocked_at(self.baudrate)
        self._mid_transfer = [device for device in listening if _has_chip_select(device)]
        fault = self._next_fault()
        byte_us = 8_000_000 / self.baudrate
        received = bytearray()
        try:
            for byte in data[: fault.landing(len(data))] if fault else data:
                self._spend(byte_us)
                received.append(self._exchange(byte))
            if fault:
                # Even after its last byte, since a frame may be made of several transfers.
                for device in listening:
                    device.abort()
                raise fault.exception(errno.EIO)
        finally:
            sent = data[: len(received)]
            if into is None:
                self._record(Transfer("write", None, sent, sent))
            else:
                into[: len(received)] = received
                self._record(Transfer("read", None, bytes(received), sent))

    def _exchange(self, mosi: int) -> int:
        miso = None
        for device, _ in self._wired:
            driven = device.spi_byte(mosi)
            if driven is not None:
                miso = driven if miso is None else miso & driven
        if self.miso_stuck is not None:
            return 0xFF if self.miso_stuck else 0x00
        return self.miso_idle if miso is None else miso

    def _check_settings(self, device: "SPIDevice") -> None:
        if self.polarity or self.phase:
            problem = f"in SPI mode {2 * self.polarity + self.phase}, but needs mode 0"
        elif not self._msb_first:
            problem = "LSB first, but needs MSB first"
        elif self._bits != 8:
            problem = f"in words of {self._bits} bits, but needs 8"
        elif self.baudrate > device.max_hz:
            problem = f"at {self.baudrate} Hz, above its limit of {device.max_hz} Hz"
        else:
            return
        raise Violation(f"{type(device).__name__} was clocked {problem}")
