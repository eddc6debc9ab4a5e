"""The IS31FL3749's protocol: frames that hold a command and its data for every chip."""

from array import array

from ._chip import Chip, pack
from ._runtime import const, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_UPDATE = const(0x08)
_FC0 = const(0x20)
_FC1 = const(0x22)
_SL = const(0x40)
_PWM = const(0x60)
_READ = const(0x80)
_SYNC = const(-1)

_SINKS = const(24)
_ROW = const(1 + 2 * _SINKS)  # one chip's share of a PWM frame
_MOST_CHIPS = const(256)  # keeps every offset in the frame within 16 bits


class Cascade(Chip):
    """The farthest chip's share of a frame goes first, and within it the highest sink."""

    _finish: "Any"

    def _lay_out(self, chips: int, switches: tuple, bits: int) -> None:
        if type(chips) is not int or not 1 <= chips <= _MOST_CHIPS:
            load("_core.checks").check_integer("chips", chips, 1, _MOST_CHIPS)
        self._chips = chips
        self._switches = switches
        self.width, self.height = _SINKS, len(switches) * chips
        self._offsets = array("H", bytes(2 * _SINKS * self.height))
        self._frame = frame = bytearray(_ROW * self.height)
        # Levels are left-justified, high byte first, so an 8-bit level is the high byte.
        if bits > 8:
            self._word = bytes((0, 16 - bits, 0))
        for y in range(self.height):
            position, row = divmod(y, len(switches))
            end = _ROW * (row * chips + chips - position)
            frame[end - _ROW] = _PWM + 2 * switches[row]
            for x in range(_SINKS):
                self._offsets[_SINKS * y + x] = end - 2 * x - (1 if bits > 8 else 2)
        self._shown = bytearray(frame)
        size = _ROW * chips
        self._rows = [
            (memoryview(frame)[at : at + size], memoryview(self._shown)[at : at + size])
            for at in range(0, len(frame), size)
        ]
        self._update = bytes([_UPDATE] * chips)
        self._packets: "dict[int, bytearray]" = {}  # by the length of one chip's data

    @property
    def chips(self) -> int:
        """How many chips are in the cascade."""
        return self._chips

    def _packet(self, command: int, data: bytes) -> bytearray:
        """Frame a command for every chip. Scaling has a share of `data` for each."""
        shared = command & 0xF8 != _SL
        size = len(data) if shared else _SINKS
        if size not in self._packets:
            self._packets[size] = bytearray((1 + size) * self._chips)
        packet = self._packets[size]
        for slot in range(self._chips):
            at = (1 + size) * slot
            packet[at] = command
            pack.copy(packet, at + 1, data, 0 if shared else size * slot, size)
            self._finish(command, packet, at + 1 + size, self._chips - 1 - slot)
        return packet

    def _write(self, command: int, data: bytes) -> None:
        self._bus.write(self._packet(command, data))

    def _send_frame(self) -> None:
        for _, shown in self._rows:
            self._bus.write(shown)
        self._bus.write(self._update)

    def _send_changes(self) -> None:
        for packet, shown in self._rows:
            if packet != shown:
                self._bus.write(packet)
        self._bus.write(self._update)

    def _read_all(self, command: int) -> bytes:
        """Return each chip's six-byte reply, nearest chip first."""
        self._write(command, b"")
        reply = bytearray(6 * self._chips)
        self._bus.read(b"", reply)
        if not self._config[_FC1][0] & 0x80:
            return bytes(reply)  # with SIOM clear they come back up the chain, nearest first
        return b"".join([bytes(reply[at - 6 : at]) for at in range(len(reply), 0, -6)])

    def _read_back(self) -> "tuple[bytes, bytes]":
        expected = bytes(self._packet(_FC0, self._config[_FC0])[1:7])
        return self._read_all(_READ | _FC0), expected * self._chips

    def read_register(self, command: int) -> bytes:
        """Send a read command, such as 0xA0 for FC0. Each chip adds six bytes, nearest first."""
        load("_core.checks").check_integer("command", command, 0x80, 0xFF)
        return self._transact(lambda chip: chip._read_all(command))

    def write_register(self, command: int, data: bytes) -> None:
        """Send six bytes to every chip, unchecked, and again with the rest until `reset()`."""
        load("_core.checks").check_integer("command", command, 0x00, 0x7F)
        command &= 0xFE  # the chip ignores the lowest bit
        if command & 0xF8 in (_SL, _PWM) or command in (0x02, _UPDATE, 0x0E):
            raise load("_core.errors").managed_register(command)
        if not (isinstance(data, (bytes, bytearray)) and len(data) == 6):
            raise load("_core.errors").invalid("data", data, "six bytes")
        config = load("_setting").draft(self._config)
        config[command] = bytearray(data)
        if command == _FC1:
            config[_SYNC] = bytearray([data[5] & 0b11] * self._chips)
        config[_FC0][5] &= 0xFE  # `enabled` alone decides whether the chip runs
        load("_settings").commit(self, config)
