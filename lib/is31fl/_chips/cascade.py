"""The IS31FL3749's protocol: transfers that hold a command and its data for every chip.

The farthest chip's share of a transfer goes first, and within it the highest sink.
"""

from .._core import ALL, const
from .._packers.frame import Format, Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .._buses import Link

_UPDATE = const(0x08)
_PWM = const(0x60)  # and 2 more for each row

SINKS = const(24)
REPLY = const(6)  # bytes from each chip
_SHARE = const(1 + 2 * SINKS)  # one chip's part of a PWM transfer


class Cascade:
    """One IS31FL3749, or a chain of them."""

    def __init__(self, link: "Link", chips: int, switches: "Sequence[int]", bits: int) -> None:
        self._link = link
        self._chips = chips
        size = _SHARE * chips
        runs: "list[tuple[int, int, int]]" = []
        for position in range(chips):
            for row in range(len(switches)):
                share = size * row + _SHARE * (chips - 1 - position)
                runs.append((SINKS * len(runs), SINKS, share + 1))
        # Levels are left-justified, so an 8-bit level is the high byte.
        form = Format(bits, pitch=2, shift=16 - bits, backwards=True)
        self.frame = frame = Frame(form, size * len(switches), runs)
        for at in range(0, len(frame.new), _SHARE):
            frame.new[at] = _PWM + 2 * switches[at // size]
        frame.old[ALL] = frame.new
        self._rows = [
            (memoryview(frame.new)[at : at + size], memoryview(frame.old)[at : at + size])
            for at in range(0, len(frame.new), size)
        ]
        self._dark_row = self.packet(_PWM, bytes(2 * SINKS))
        self._update = self.packet(_UPDATE, b"")

    def packet(self, command: int, data: bytes) -> bytearray:
        """Return the transfer that gives every chip the same command and data."""
        return bytearray((bytes((command,)) + data) * self._chips)

    def send_rows(self, every: bool) -> None:
        """Write the PWM rows: all, or those that differ. They show after `update`."""
        for new, old in self._rows:
            if every or new != old:
                self._link.write(new)

    def send_one_row(self) -> bool:
        """Write the first row that differs. Return False if there is none."""
        for new, old in self._rows:
            if new != old:
                self.frame.unfinished = True
                self._link.write(new)
                old[ALL] = new
                return True
        return False

    def update(self) -> None:
        self._link.write(self._update)
        self.frame.old[ALL] = self.frame.new
        self.frame.unfinished = False

    def send_darkness(self) -> None:
        """Zero all four rows of every chip, and its output latch."""
        for switch in range(4):
            for at in range(self._chips):
                self._dark_row[_SHARE * at] = _PWM + 2 * switch
            self._link.write(self._dark_row)
        self._link.write(self._update)

    def read(self, command: int, on_do: bool) -> bytes:
        """Return each chip's reply, nearest chip first. `on_do` says which way they come."""
        self._link.write(self.packet(command, b""))
        reply = bytearray(REPLY * self._chips)
        self._link.read(b"", reply)
        if not on_do:
            return bytes(reply)  # they come back up the chain, nearest first
        return b"".join([bytes(reply[at - REPLY : at]) for at in range(len(reply), 0, -REPLY)])
