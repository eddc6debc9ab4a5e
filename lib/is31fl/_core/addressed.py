"""The chips whose registers are addressed one by one: all but the IS31FL3749.

A register's number is `page << 8 | address`.
"""

from .._packers.frame import HEADER, PAGE_0, Frame, Sender, kernels
from . import ALL, const
from .checks import as_index, check_integer
from .chip import Chip
from .hardware import Hardware
from .request import RESEND, RESTART

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .._buses import Link
    from .._buses.protocols import I2C
    from .._packers.frame import Format
    from .request import Request
    from .settings import Fraction, RegisterMap

_READ = const(0x80)  # turns an SPI write command into a read
_RUN = const(0x01)  # in the control register


class AddressedHardware(Hardware):
    ADDRESSES: range
    REGISTERS: "RegisterMap"
    CONTROL: int  # the register whose bit 0 runs the chip
    GCC: int  # the (first) global current register
    COMMANDS: "tuple[int, ...]"  # registers that act when written; the first resets the chip
    UPDATE = 0  # the register, if any, that makes the chip show its PWM registers
    MODE_BIT = 0  # of the control register: no order of writes can change it while running
    EFFECT_BIT = 0  # of the control register: `start_effects` sets it
    ARMED = -1, 0  # a register, and its bits that take a new value only from 0

    def __init__(
        self,
        link: "Link",
        form: "Format",
        size: "tuple[int, int]",
        rows: int,
        current: "Fraction[object]",
        runs: "list[tuple[int, int, int]]",
        turns: "Sequence[Sequence[bytes]]" = ((),),
    ) -> None:
        """Each of `runs` is `(register, first LED, LEDs)`. `turns` select each page."""
        frame, spans = _lay_out(form, runs)
        super().__init__(link, frame, size, rows, current)
        self._sender = Sender(frame, spans, turns, link.write, link.address is None)
        self._control_at = self.REGISTERS.at(self.CONTROL)
        self._gcc_at = self.REGISTERS.at(self.GCC)
        self._bursts = {
            register: bytearray([register] + [0] * count)
            for register, _, count in self.REGISTERS.places
            if count > 1 and register >= 0
        }
        self._update = self.UPDATE
        self._armed, self._armed_bits = self.ARMED
        self.pages = len(turns)

    @classmethod
    def connect(cls, i2c: "I2C", address: int, max_write: "int | None") -> "Link":
        """Check an I2C bus and address, and return the link."""
        if not hasattr(i2c, "writeto") or as_index(address) not in cls.ADDRESSES:
            from .errors import bad_i2c

            raise bad_i2c(cls.NAME, cls.ADDRESSES, i2c, address)
        link: "Link"
        if hasattr(i2c, "try_lock"):
            from .._buses.busio import BusioI2CLink

            link = BusioI2CLink(i2c, as_index(address))  # type: ignore[arg-type]
        else:
            from .._buses.i2c import I2CLink

            link = I2CLink(i2c, as_index(address))
        if max_write is not None:
            from .capped import Capped

            link = Capped(link, max_write)
        return link

    # Single registers

    def _turn_to(self, page: int) -> None:
        """Select a page afresh: a restart, a power loss or an edge on SDB may have turned it."""
        sender = self._sender
        sender.stage[0] = 0  # unknown, should a write fail
        for packet in sender.turns[page]:
            sender.write(packet)
        sender.stage[0] = PAGE_0 | page

    def write(self, register: int, value: int) -> None:
        if register == self._armed and value & self._armed_bits:
            self.write(register, value & ~self._armed_bits)
        sender = self._sender
        stage = sender.stage
        if stage[0] != PAGE_0 | register >> 8:
            self._turn_to(register >> 8)
        stage[1] = register & 0xFF
        stage[2] = value
        sender.write(sender.single)

    def write_raw(self, register: int, data: bytes) -> None:
        if len(data) == 1:
            return self.write(register, data[0])
        self._turn_to(register >> 8)
        self.link.write(self._header(0, register) + data)

    def _header(self, command: int, register: int) -> bytes:
        header = bytes((command | PAGE_0 | register >> 8, register & 0xFF))
        return header if self.link.address is None else header[1:]

    def read(self, register: int, count: int = 1, turn: bool = True) -> bytearray:
        if turn:
            self._turn_to(register >> 8)
        reply = bytearray(count)
        self.link.read(self._header(_READ, register), reply)
        return reply

    def owns(self, register: int) -> bool:
        """Whether sending this register again later would undo or repeat the driver's work."""
        new = self.frame.new
        spans = [(at, count) for at, _, count in self.REGISTERS.places if at in self._bursts]
        for start, end, _ in self._sender.blocks:
            spans.append(((new[start - 2] & 1) << 8 | new[start - 1], end - start))
        return register in self.COMMANDS or any(0 <= register - at < size for at, size in spans)

    # Settings

    def silence(self) -> None:
        self._turn_to(0)
        self.write(self.CONTROL, 0)

    def reset(self) -> None:
        self.write(self.COMMANDS[0], 0xAE)

    def _send_singles(self, image: bytearray, gcc: int) -> None:
        # A power loss on the way must show in what `read_back` reads, so the current goes first.
        self.write(self.GCC, gcc)
        for register, at, count in self.REGISTERS.places:
            if count == 1 and register != self.CONTROL and register != self.GCC:
                self.write(register, image[at])

    def _send_burst(self, register: int, image: bytearray, at: int, count: int) -> None:
        if register >= 0:
            kernels.copy(self._bursts[register], 1, image, at, count)
            self.link.write(self._bursts[register])

    def _send_bursts(self, image: bytearray) -> None:
        for register, at, count in self.REGISTERS.places:
            if count > 1:
                self._send_burst(register, image, at, count)

    def send_settings(self, image: bytearray, run: bool) -> None:
        self._turn_to(0)
        self._send_singles(image, image[self._gcc_at])
        if run:  # after the settings, but before the bursts, which `read_back` does not read
            self.write(self.CONTROL, image[self._control_at] & ~self.EFFECT_BIT | _RUN)
        self._send_bursts(image)

    def shut_down(self, image: bytearray) -> None:
        self._turn_to(0)
        self.write(self.CONTROL, image[self._control_at] & ~self.EFFECT_BIT)
        # Bit 0 of the current is set, so that `read_back` can tell this from power-on.
        self._send_singles(image, image[self._gcc_at] | 1)
        self._send_bursts(image)

    def send_changes(self, image: bytearray, held: bytearray) -> None:
        for register, at, count in self.REGISTERS.places:
            if count > 1:
                if kernels.first_change(image, held, at, at + count) < at + count:
                    self._send_burst(register, image, at, count)
            elif image[at] != held[at] and register != self.CONTROL:
                self.write(register, image[at])

    def needs(self, image: bytearray, held: bytearray) -> int:
        # A lone write to the control register could hide a power loss from `read_back`.
        flips = image[self._control_at] ^ held[self._control_at]
        return RESTART if flips & self.MODE_BIT else RESEND if flips else 0

    def _read_singles(self, places: "Sequence[tuple[int, int, int]]") -> bytes:
        self._turn_to(0)
        found = b""
        for register, _, _ in places:
            found += self.read(register, 1, False)
        return found

    def read_back(self, image: bytearray, enabled: bool) -> "tuple[bytes, bytes]":
        sent = bytearray(image)
        sent[self._control_at if enabled else self._gcc_at] |= 1
        if not enabled:
            sent[self._control_at] &= ~self.EFFECT_BIT
        places = [place for place in self.REGISTERS.places if place[2] == 1]
        if sent[self._gcc_at]:  # else that is as at power-on, and the other settings must tell
            places = [place for place in places if place[0] in (self.CONTROL, self.GCC)]
        return self._read_singles(places), bytes([sent[at] for _, at, _ in places])

    def read_settings(self, image: bytearray) -> "bytearray | None":
        places = [place for place in self.REGISTERS.places if place[2] == 1]
        found, values = bytearray(image), self._read_singles(places)
        if self.link.address is None and values.count(values[:1]) == len(values):
            return image  # MISO is not wired
        for (_, at, _), value in zip(places, values):
            found[at] = value
        control = found[self._control_at] & ~self.EFFECT_BIT
        found[self._control_at] = image[self._control_at]
        return found if control == image[self._control_at] | _RUN else None

    # The frame

    def send_frame(self) -> None:
        sender = self._sender
        for start, _, whole in sender.blocks:
            if sender.stage[0] != sender.new[start - 2]:
                self._turn_to(sender.new[start - 2] & 1)
            sender.write(whole)
        if self._update:
            self.write(self._update, 0)
        self.frame.old[ALL], self.frame.unfinished = self.frame.new, False

    def send_frame_changes(self) -> None:
        frame = self.frame
        if frame.new != frame.old or frame.unfinished:
            kernels.send_changes(self._sender)
            if self._update:
                self.write(self._update, 0)
            frame.old[ALL], frame.unfinished = frame.new, False

    def send_slice(self, most: int) -> bool:
        sender = self._sender
        for block in sender.blocks:
            at = kernels.first_change(sender.new, sender.old, block[0], block[1])
            if at < block[1]:
                if sender.stage[0] != sender.new[block[0] - 2]:
                    self._turn_to(sender.new[block[0] - 2] & 1)
                else:
                    self.frame.unfinished = True
                    sender.send_piece(block, at, most)
                return True
        return False


def _lay_out(form: "Format", runs: "list[tuple[int, int, int]]") -> "tuple[Frame, list[list[int]]]":
    """Return the frame, and its stretches of consecutive registers as [register, start, end]."""
    spans: "list[list[int]]" = []
    placed: "list[tuple[int, int, int]]" = []
    end = 0
    for register, first, count in sorted(runs):
        # Stepping over an unused register or two is cheaper than a new transfer.
        if not spans or register - spans[-1][0] > end - spans[-1][1] + 2:
            # A copy is several times faster between places that are aligned alike.
            spans.append([register, end + HEADER + (first - end - HEADER) % 4, 0])
        offset = spans[-1][1] + register - spans[-1][0]
        if offset == end and sum(placed[-1][:2]) == first:  # it carries on from the last run
            placed[-1] = (placed[-1][0], placed[-1][1] + count, placed[-1][2])
        else:
            placed.append((first, count, offset))
        spans[-1][2] = end = offset + count * form.pitch
    return Frame(form, end, placed), spans


class AddressedChip(Chip):
    """Adds raw access to the registers."""

    def _locate(self, register: int, page: int) -> "tuple[AddressedHardware, int]":
        hardware: AddressedHardware = self._state.hardware  # type: ignore[assignment]
        address = check_integer("register", register, 0, 0xFF)
        return hardware, check_integer("page", page, 0, hardware.pages - 1) << 8 | address

    def read_register(self, register: int, *, page: int = 0) -> int:
        """Read any register from the chip."""
        state = self._state
        hardware, number = self._locate(register, page)
        return state.ask(state.transact, lambda: hardware.read(number)[0])

    def write_register(self, register: int, value: int, *, page: int = 0) -> None:
        """Write a register unchecked. It is sent again with the rest until `reset()`."""
        hardware, number = self._locate(register, page)
        value = check_integer("value", value, 0, 0xFF)
        if hardware.owns(number):
            from .errors import managed_register

            raise managed_register(register)

        def edit(draft: "Request") -> None:
            for known, at, _ in hardware.REGISTERS.places:
                if known == number:
                    # `enabled` alone decides whether the chip runs.
                    draft.image[at] = value & ~_RUN if number == hardware.CONTROL else value
                    return
            draft.add_raw(number, bytes((value,)))

        self._state.change(edit)
