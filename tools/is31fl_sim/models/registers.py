"""The byte-wide register file and I2C port of every chip but the 3749."""

from .base import Model
from .support import Noise, field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container, Iterable

    from .base import Clock

    # First address, last address, access, the bits that exist, default.
    Block = tuple[int, int, int, int, int]
    # Field name, high bit, low bit, allowed codes.
    Codes = tuple[str, int, int, Container[int]]

READ = 1
WRITE = 2
SETTING = 4  # part of state()
DATA = 8  # PWM or scaling: stored with no further effect
HOLLOW = 16  # accepts a write but keeps nothing
CONTROL = READ | WRITE | SETTING

PAGE_SIZE = 0x100

IDLE, POINTER, WRITING, READING = range(4)


class RegisterModel(Model):
    """A chip with auto-incrementing registers. An index is page * 256 + address."""

    _ADDRESSES = range(0)
    _SSD_REGISTER = 0
    _CODES: "dict[int, tuple[Codes, ...]]" = {}

    # The time before which no transfer may start, and the rule that says so.
    _quiet: tuple[int, str] | None

    def __init__(
        self, address: int, r_iset: float, clock: "Clock", quirks: "Iterable[str]"
    ) -> None:
        if address not in self._ADDRESSES:
            first, last = self._ADDRESSES[0], self._ADDRESSES[-1]
            raise ValueError(f"{self.name} addresses are 0x{first:02X} to 0x{last:02X}")
        self.address = address
        self._access = bytearray(2 * PAGE_SIZE)
        self._masks = bytearray(2 * PAGE_SIZE)
        super().__init__(r_iset, clock, quirks)

    def i2c_start(self, read: bool) -> bool:
        """Take a start or repeated start with this chip's address. Returns the ACK."""
        if not self.answering:
            return False
        self._end_burst()
        self._settle()
        if self._quiet and self.clock() < self._quiet[0]:
            self.violate(self._quiet[1])
        self._quiet = None
        self._phase = READING if read else POINTER
        self._base = self.page * PAGE_SIZE
        return True

    def i2c_write(self, byte: int) -> bool:
        """Take a byte. Returns the ACK."""
        if self._phase == WRITING:
            self._write_next(byte)
        elif self._phase == POINTER:
            self._point(byte)
            self._phase = WRITING
        else:
            return False
        if self._watching:
            self._sample()
        return True

    def i2c_read(self) -> int:
        """Give the next byte of a read."""
        return self._read_next() if self._phase == READING else 0xFF

    def i2c_stop(self) -> None:
        """End the transfer."""
        self._end_transfer()

    def abort(self) -> None:
        """Excuse the present transfer, which a bus fault has cut short. Landed bytes stay."""
        self._phase = IDLE
        # The program cannot know whether a reset landed, so it owes no wait for one.
        self._quiet = None
        self._judge(excused=True)

    def wedge(self) -> None:
        """Hang the bus interface, even in the middle of a transfer."""
        super().wedge()
        self._phase = IDLE

    def register(self, address: int, page: int = 0) -> int:
        """A register's contents, even if write-only, without side effects."""
        self._settle()
        return self._peek(page * PAGE_SIZE + address)

    def state(self) -> dict[str, object]:
        """A comparable snapshot of the settings and of the LEDs that the mode uses."""
        return {"settings": self._settings(), "levels": self.levels()}

    # What a chip defines

    def _blocks(self) -> "Iterable[Block]":
        """The register map. A later block overrides an earlier one."""
        raise NotImplementedError

    def _configure(self) -> None:
        """Derive the geometry, depth and timing from the registers."""
        raise NotImplementedError

    def _written(self, index: int, old: int, value: int) -> None:
        """Act on a write to anything but a DATA register."""
        raise NotImplementedError

    def _peek(self, index: int) -> int:
        return self._values[index]

    def _refusal(self, index: int, value: int) -> str | None:
        """Why a value may not be written, although it sets no reserved bit."""
        for name, high, low, allowed in self._CODES.get(index, ()):
            code = field(value, high, low)
            if code not in allowed:
                digits = ("{:0" + str(high - low + 1) + "b}").format(code)
                return f"{name}={digits} is not allowed in {self._label(index)}"
        return None

    def _check_burst(self, first: int, end: int) -> None:
        """Judge a finished write to the addresses from `first` up to, but not including, `end`."""

    # Shared machinery

    def _enabled(self) -> bool:
        return bool(self._values[self._SSD_REGISTER] & 1)

    def _settings(self) -> dict[int, int]:
        return {index: self._values[index] for index in self._setting_indices}

    def _cold_start(self) -> None:
        self.page = 0
        self._base = self._pointer = self._first = 0
        self._phase = IDLE
        self._quiet = None
        self._defaults = bytearray(2 * PAGE_SIZE)
        self._setting_indices: list[int] = []
        for first, last, access, mask, default in self._blocks():
            count = last - first + 1
            self._access[first : last + 1] = bytes([access]) * count
            self._masks[first : last + 1] = bytes([mask]) * count
            self._defaults[first : last + 1] = bytes([default]) * count
            if access & SETTING:
                self._setting_indices.extend(range(first, last + 1))
        super()._cold_start()

    def _reset(self) -> None:
        self._values = bytearray(self._defaults)
        self._detector.clear()
        self._configure()

    def _scramble(self, noise: Noise, awake: bool, page: int) -> None:
        for index, access in enumerate(self._access):
            if access & DATA:
                self._values[index] = noise.byte() & self._masks[index]
        while True:
            for index in self._setting_indices:
                value = noise.byte() & self._masks[index]
                while self._refusal(index, value):
                    value = noise.byte() & self._masks[index]
                self._values[index] = value
            self._configure()
            if not self._bad_pair():
                break
        self._values[self._SSD_REGISTER] = self._values[self._SSD_REGISTER] & 0xFE | int(awake)

    def _bad_pair(self) -> str | None:
        """The rule, if any, that forbids running with the present settings."""
        return None

    def _conflict(self) -> str | None:
        return self._bad_pair() if self._awake() else None

    def _sdb_rose(self) -> None:
        self._phase = IDLE

    def _keep_quiet(self, microseconds: int, event: str) -> None:
        self._quiet = (self.clock() + microseconds, f"I2C within {microseconds} us of {event}")

    def _label(self, index: int) -> str:
        page, address = divmod(index, PAGE_SIZE)
        return f"{address:02X}h" + (f" on page {page}" if page else "")

    def _point(self, address: int) -> None:
        self._pointer = self._first = address

    def _end_burst(self) -> None:
        phase, self._phase = self._phase, IDLE
        if phase == WRITING and self._pointer != self._first:
            self._check_burst(self._first, self._pointer)

    def _end_transfer(self) -> None:
        self._end_burst()
        self._output_settled()
        self._judge()

    def _write_next(self, value: int) -> None:
        address = self._pointer
        self._pointer = address + 1
        index = self._base + address
        if address >= PAGE_SIZE:
            self.violate("a burst runs past FFh")
        elif self._access[index] & DATA and value <= self._masks[index]:
            if self._values[index] != value:
                self._values[index] = value
                self._updates += 1
        else:
            self._write(index, value)

    def _write(self, index: int, value: int) -> None:
        access = self._access[index]
        if access & HOLLOW:
            return
        if not access:
            self.violate(f"write to reserved register {self._label(index)}")
        elif not access & WRITE:
            self.violate(f"write to read-only register {self._label(index)}")
            return
        elif value & ~self._masks[index]:
            self.violate(f"{value:02X}h sets reserved bits of {self._label(index)}")
        refusal = self._refusal(index, value)
        if refusal:
            self.violate(refusal)
        old, self._values[index] = self._values[index], value
        self._updates += 1
        self._configure()
        self._written(index, old, value)

    def _read_next(self) -> int:
        address = self._pointer
        self._pointer = address + 1
        if address >= PAGE_SIZE:
            self.violate("a burst runs past FFh")
            return 0
        index = self._base + address
        access = self._access[index]
        if not access:
            self.violate(f"read of reserved register {self._label(index)}")
        elif not access & READ:
            self.violate(f"read of write-only register {self._label(index)}")
            return 0
        return self._peek(index)
