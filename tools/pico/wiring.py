"""Connect devices to the emulated I2C0 and SPI0 blocks and to pins, and count the traffic."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Protocol, TypeVar

from rp2040py.gpio_pin import GPIOPinState
from rp2040py.peripherals.i2c import R_TX_EMPTY, I2CMode
from rp2040py.peripherals.reset import RESET, RESET_I2C0, RESET_SPI0
from rp2040py.rp2040 import RP2040

SDA, SCL = 4, 5
MISO, CS, SCK, MOSI = 16, 17, 18, 19

_T = TypeVar("_T")


class I2CDevice(Protocol):
    """What a chip on I2C sees. `i2c_start` and `i2c_write` return whether it acknowledges."""

    @property
    def address(self) -> int | None: ...
    def i2c_start(self, read: bool) -> bool: ...
    def i2c_write(self, byte: int) -> bool: ...
    def i2c_read(self) -> int: ...
    def i2c_stop(self) -> None: ...


class SPIDevice(Protocol):
    """What a chip on SPI sees: every byte, selected or not. None leaves MISO undriven."""

    def select(self, level: int) -> None: ...
    def spi_byte(self, mosi: int) -> int | None: ...


class SDBDevice(Protocol):
    """A chip with a shutdown pin."""

    def sdb(self, level: int) -> None: ...


@dataclass
class Traffic:
    """What has crossed a bus.

    On I2C, address bytes count and a transfer runs from START to STOP.
    On SPI, a transfer is a run of bytes with no edge of an attached chip select among them.
    """

    bytes: int = 0
    transfers: int = 0

    def clear(self) -> None:
        """Count from zero again."""
        self.bytes = self.transfers = 0


class Guard:
    """Calls into devices, and keeps the first exception for the host to raise.

    Letting it unwind through the emulator would leave an instruction half executed.
    """

    def __init__(self, on_error: Callable[[], None]) -> None:
        self.error: Exception | None = None
        self._on_error = on_error

    def call(self, method: Callable[..., _T], *args: int) -> _T | None:
        """`method(*args)`, or None if it raises."""
        try:
            return method(*args)
        except Exception as error:
            if self.error is None:
                self.error = error
                self._on_error()
            return None

    def check(self) -> None:
        """Raise the kept exception, if any, and forget it."""
        error, self.error = self.error, None
        if error is not None:
            raise error


class I2CBus:
    """I2C0, with pull-ups."""

    def __init__(self, mcu: RP2040, guard: Guard) -> None:
        self.devices: list[I2CDevice] = []
        self.traffic = Traffic()
        self._guard = guard
        self._open = False
        self._listening: list[I2CDevice] = []
        self._addressed: list[I2CDevice] = []  # since the last STOP
        block = mcu.i2c[0]
        block.on_connect = lambda address, mode: block.complete_connect(
            self.start(address, mode == I2CMode.READ)
        )
        block.on_write_byte = lambda byte: block.complete_write(self.write(byte))
        block.on_read_byte = lambda _ack: block.complete_read(self.read())

        def on_stop() -> None:
            self.stop()
            block.complete_stop()
            # rp2040py omits this when an address NACK flushes the FIFO, so the firmware would
            # wait for it and report a time-out.
            block.int_raw |= R_TX_EMPTY

        block.on_stop = on_stop
        for pin in SDA, SCL:
            mcu.gpio[pin].set_input_value(True)

    def start(self, address: int, read: bool) -> bool:
        """A START or repeated START and its address byte; True if acknowledged."""
        self.traffic.bytes += 1
        self.traffic.transfers += not self._open
        self._open = True
        matching = [device for device in self.devices if device.address == address]
        self._addressed += [device for device in matching if device not in self._addressed]
        self._listening = [d for d in matching if self._guard.call(d.i2c_start, read)]
        return bool(self._listening)

    def write(self, byte: int) -> bool:
        """A data byte from the controller; True if acknowledged."""
        self.traffic.bytes += 1
        return any([self._guard.call(device.i2c_write, byte) for device in self._listening])

    def read(self) -> int:
        """A data byte to the controller."""
        self.traffic.bytes += 1
        return _wired_and(self._guard.call(device.i2c_read) for device in self._listening)

    def stop(self) -> None:
        """A STOP."""
        for device in self._addressed:
            self._guard.call(device.i2c_stop)
        self._open, self._listening, self._addressed = False, [], []

    def detach_all(self) -> None:
        """Take every device off the bus, even in the middle of a transfer."""
        self.devices, self._open, self._listening, self._addressed = [], False, [], []


class SPIBus:
    """SPI0. MISO reads high while no device drives it."""

    def __init__(self, mcu: RP2040, guard: Guard) -> None:
        self.devices: list[SPIDevice] = []
        self.traffic = Traffic()
        self._guard = guard
        self._open = False
        block = mcu.spi[0]
        block.on_transmit = lambda mosi: block.complete_transmit(self._exchange(mosi))

    def select(self, device: SPIDevice, level: int) -> None:
        """An edge on `device`'s chip select."""
        self._open = False
        self._guard.call(device.select, level)

    def detach_all(self) -> None:
        """Take every device off the bus."""
        self.devices, self._open = [], False

    def _exchange(self, mosi: int) -> int:
        self.traffic.bytes += 1
        self.traffic.transfers += not self._open
        self._open = True
        return _wired_and(self._guard.call(device.spi_byte, mosi) for device in self.devices)


class PinWatch:
    """Reports each change of a pin's level. A resistor holds it at `idle` while undriven."""

    def __init__(self, mcu: RP2040, pin: int, idle: int, on_edge: Callable[[int], None]) -> None:
        self._idle = idle
        self._on_edge = on_edge
        self.level = self._level_of(mcu.gpio[pin].value)
        self.cancel: Callable[[], None] = mcu.gpio[pin].add_listener(self._on_change)

    def _level_of(self, state: GPIOPinState) -> int:
        return {GPIOPinState.LOW: 0, GPIOPinState.HIGH: 1}.get(state, self._idle)

    def _on_change(self, state: GPIOPinState, _previous: GPIOPinState) -> None:
        if (level := self._level_of(state)) != self.level:
            self.level = level
            self._on_edge(level)


def connect_resets(mcu: RP2040) -> None:
    """Let the firmware reset the two bus blocks, which rp2040py ignores.

    Without this CircuitPython finds I2C0 "in use" for ever after its first use.
    """
    store = mcu.resets.write_uint32

    def write(offset: int, value: int) -> None:
        store(offset, value)
        if offset == RESET and value & RESET_I2C0:
            mcu.i2c[0].reset()
        if offset == RESET and value & RESET_SPI0:
            mcu.spi[0].reset()

    mcu.resets.write_uint32 = write  # type: ignore[method-assign]


def _wired_and(replies: Iterable[int | None]) -> int:
    byte = 0xFF
    for reply in replies:
        if reply is not None:
            byte &= reply
    return byte
