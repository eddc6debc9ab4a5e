"""The four chips whose registers are addressed one by one: all but the IS31FL3749."""

from array import array

from ._chip import Chip
from ._runtime import const, load, packers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Each block of the frame starts with room for an SPI command and a register address.
_HEADER = const(2)
_PAGE_0 = const(0x10)  # the command that writes to page 0, which also names that page

# Slicing allocates, so a partial update is rounded up to one of these sizes, which are
# cut in advance. All are even, to keep the two bytes of a wide level together.
_SIZES = (96, 64, 48, 32, 24, 16, 8, 4)


class RegisterChip(Chip):
    """Sends runs of changed registers. A register's number is `page << 8 | address`."""

    _ADDRESSES: range
    _CONTROL: int  # the register whose bit 0 runs the chip
    _GCC: int  # the (first) global current register
    _COMMANDS: tuple  # registers that act when written; the first resets the chip

    _skip = 1  # header bytes that this bus has no use for
    _gap = 12  # sending this many unchanged bytes costs about as much as a new transfer
    _turns: tuple = ((),)  # for each page, the packets that select it

    def _connect(self, i2c: "Any", address: int, options: dict) -> None:
        if not (hasattr(i2c, "writeto") and type(address) is int and address in self._ADDRESSES):
            raise load("_core.errors").bad_i2c(self, i2c, address)
        self._address = address
        self._bus = load("_bus_busio" if hasattr(i2c, "try_lock") else "_bus_i2c").I2C(i2c, address)
        max_write = options.pop("max_write", None)
        if max_write is not None:
            self._bus = load("_bus_capped").Capped(self._bus, max_write)

    def _lay_out(self, runs: "list[tuple[int, int, int]]", pitch: int) -> None:
        """Build the frame from runs of `(register, first LED, LEDs)`, `pitch` bytes an LED."""
        self._offsets = offsets = array("H", bytes(2 * self.width * self.height))
        spans: "list[list[int]]" = []  # of [first register, start, end]
        end = 0
        for register, led, count in sorted(runs):
            # Stepping over an unused register or two is cheaper than a new transfer.
            if not spans or register - spans[-1][0] > end - spans[-1][1] + 2:
                spans.append([register, end + _HEADER, 0])
            start = spans[-1][1] + register - spans[-1][0]
            for step in range(count):
                offsets[led + step] = start + step * pitch
            spans[-1][2] = end = start + count * pitch

        self._frame = bytearray(end)
        self._shown = bytearray(end)
        self._blocks = []
        for register, start, end in spans:
            packets = []
            for image in (self._frame, self._shown):
                image[start - 2] = _PAGE_0 | register >> 8
                image[start - 1] = register & 0xFF
                packets.append(memoryview(image)[start - _HEADER + self._skip : end])
            self._blocks.append((register, start, end, packets[0], packets[1]))

        self._stage = stage = memoryview(bytearray(_HEADER + _SIZES[0]))
        self._single = stage[self._skip : _HEADER + 1]
        bursts = [stage[self._skip : _HEADER + size] for size in _SIZES]
        limits = bytes((self._gap,) + _SIZES + (0,))
        frames = (self._frame, self._shown, self._blocks)
        self._job = frames + (self._turns, stage, bursts, limits, self._bus.write)

    def _turn_to(self, page: int) -> None:
        self._stage[0] = 0  # unknown, should a write fail
        for packet in self._turns[page]:
            self._bus.write(packet)
        self._stage[0] = _PAGE_0 | page

    def _write(self, register: int, value: "Any") -> None:
        if self._stage[0] != _PAGE_0 | register >> 8:
            self._turn_to(register >> 8)
        if isinstance(value, int):
            self._stage[1] = register & 0xFF
            self._stage[2] = value
            value = self._single
        self._bus.write(value)  # anything else is a burst that starts with its address

    def _on_wire(self, register: int) -> "Any":
        """Return a register's value as sent.

        Bit 0 of the control register runs the chip. In shutdown, bit 0 of the current is
        set instead, so that `recover()` can always tell this state from power-on.
        """
        if register == (self._CONTROL if self._enabled else self._GCC):
            return self._config[register] | 1
        return self._config[register]

    def _silence(self) -> None:
        self._write(self._CONTROL, 0)

    def _reset_registers(self) -> None:
        self._write(self._COMMANDS[0], 0xAE)

    def _send_config(self) -> None:
        # Shut down first, or start after the settings, so that the chip never runs half set
        # up. A power loss on the way must show in what `recover()` reads, so the current goes
        # before the other settings, and the bursts, which it does not read, go last.
        control, config = self._CONTROL, self._config
        if not self._enabled:
            self._write(control, self._on_wire(control))
        self._write(self._GCC, self._on_wire(self._GCC))
        for register in config:
            if register != control and register != self._GCC and isinstance(config[register], int):
                self._write(register, config[register])
        if self._enabled:
            self._write(control, self._on_wire(control))
        for register in config:
            if register >= 0 and not isinstance(config[register], int):
                self._write(register, config[register])

    def _send_frame(self) -> None:
        for block in self._blocks:
            self._write(block[0], block[4])

    _send_changes = packers("send").send_changes

    def _read_back(self) -> tuple:
        return load("_raw").read_back(self)

    def read_register(self, register: int, *, page: int = 0) -> int:
        """Read any register from the chip."""
        return load("_raw").read_register(self, register, page)

    def write_register(self, register: int, value: int, *, page: int = 0) -> None:
        """Write a register unchecked. It is sent again with the rest until `reset()`."""
        load("_raw").write_register(self, register, value, page)
