"""What all five drivers share: the frame, and keeping the chip in step with it.

A driver holds everything that the program has asked for: `_shown`, the frame at the last
`show()`, and `_config`, the other registers. Whenever the chip may differ from those,
`_stale` is set, and the next operation begins by sending them again.
"""

from ._runtime import ALL, const, load, packers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

pack = packers("pack")

# The bits of `Chip._stale`.
RESEND = const(1)  # write every register again, with no blink
RESTART = const(2)  # first go dark and reset the chip


def choose(name: str, value: object, values: tuple) -> int:
    """Return the register code of a constructor's argument: its place in `values`."""
    if type(value) is not int or value not in values:
        raise load("_core.errors").not_one_of(name, value, values)
    return values.index(value)


class Deferred:
    """An attribute that `_settings` serves, so that it costs no RAM until it is used."""

    def __get__(self, chip: "Any", owner: type) -> "Any":
        return self if chip is None else load("_settings").read(chip, self)

    def __set__(self, chip: "Any", value: object) -> None:
        load("_settings").write(chip, self, value)


class Chip:
    """An LED driver. Draw with indexing, `fill` and `load`, then call `show`.

    docs/contributing.md lists what a driver adds to this class.
    """

    width: int
    height: int
    _bus: "Any"
    _config: dict  # replaced on each change, never edited
    _frame: bytearray  # the PWM registers in the order, and with the headers, of the wire
    _shown: bytearray
    _offsets: "Any"  # where each LED's low byte lies in the frame

    _silence: "Any"
    _reset_registers: "Any"
    _send_config: "Any"
    _send_frame: "Any"
    _send_changes: "Any"

    # How a level of more than 8 bits is stored: how far the high byte lies from the low one
    # plus 1, the level's left shift, and the bits of the high byte that are something else.
    _word = b"\x01\x00\x00"
    _retries = 0
    _address: "int | None" = None

    retries = Deferred()
    current = Deferred()
    max_current_ma = Deferred()
    peak_current_ma = Deferred()
    supply_current_ma = Deferred()
    pwm_frequency = Deferred()
    phase_delay = Deferred()

    def __init__(self, bits: int, options: dict) -> None:
        self.max_value = (1 << bits) - 1
        self._enabled = True
        self._stale = RESTART
        sdb = options.pop("sdb", None)
        self._sdb = None if sdb is None else load("_pins").shutdown_pin(sdb)
        if options:
            load("_settings").start_with(self, options)
        self._initial = self._config
        self._transact()

    def __len__(self) -> int:
        return len(self._offsets)

    def _index(self, key: "Any") -> int:
        try:
            index = key
            if isinstance(key, tuple):
                x, y = key
                index = y * self.width + x if 0 <= x < self.width else -1
            if 0 <= index >> 0 < len(self._offsets):  # only an integer can be shifted
                return index
        except (TypeError, ValueError):
            pass
        raise load("_core.errors").bad_index(self, key)

    def __getitem__(self, key: "int | tuple[int, int]") -> int:
        at = self._offsets[self._index(key)]
        level = self._frame[at] | self._frame[at + self._word[0] - 1] << 8
        return level >> self._word[1] & self.max_value

    def __setitem__(self, key: "int | tuple[int, int]", level: int) -> None:
        at = self._offsets[self._index(key)]
        if not (isinstance(level, int) and 0 <= level <= self.max_value):
            if not isinstance(level, bool):  # which on MicroPython is not an int
                raise load("_core.errors").bad_level(level, self.max_value)
        if self.max_value == 0xFF:
            self._frame[at] = level
        else:
            high, shift, keep = self._word
            high += at - 1
            self._frame[at] = level << shift & 0xFF
            self._frame[high] = self._frame[high] & keep | level << shift >> 8

    def fill(self, level: int) -> None:
        """Set every LED to `level`."""
        self[0] = level  # which checks it
        pack.store(self._frame, self._offsets, len(self), level, 0, self._word)

    def load(self, levels: "Any") -> None:
        """Set every LED from `len(chip)` levels, row by row."""
        kind = 1 if isinstance(levels, bytearray) or isinstance(levels, bytes) else 2
        if kind == 2 or len(levels) != len(self):
            load("_core.checks").check_levels(levels, len(self), self.max_value)
        pack.store(self._frame, self._offsets, len(self), levels, kind, self._word)

    def show(self) -> None:
        """Send what changed since the last successful `show()`."""
        if self._stale or not self._enabled:
            self._shown[ALL] = self._frame
            self._transact()
        elif self._frame != self._shown:
            # What `_transact` would do, without its calls: this runs for every frame.
            try:
                self._send_changes()
                self._shown[ALL] = self._frame
            except BaseException as error:
                self._shown[ALL] = self._frame  # still the frame that the chip is owed
                self._failed(error, 1)
                self._transact(None, 1)

    def _transact(self, action: "Any" = None, failures: int = 0) -> "Any":
        """Bring the chip into step, then run `action` on it. Bus traffic starts here."""
        while True:
            try:
                if self._stale:
                    self._send_state()
                    self._stale = 0
                return action(self) if action else None
            except BaseException as error:
                failures += 1
                self._failed(error, failures)

    def _failed(self, error: BaseException, failures: int) -> None:
        """Note that the chip may now hold anything, and raise unless a retry is due."""
        self._stale |= RESEND
        if isinstance(error, OSError):
            if failures <= self._retries:
                return
            error = load("_core.errors").bus_failure(self, error)
        if self._sdb and not self._enabled:
            self._sdb(0)  # this much of a shutdown needs no bus
        raise error

    def _send_state(self) -> None:
        if not self._enabled:
            self._send_config()
            if self._sdb:
                self._sdb(0)
            return
        if self._stale & RESTART:
            self._silence()
            if self._sdb:
                self._sdb(1)
            self._reset_registers()
        self._send_config()
        self._send_frame()

    @property
    def enabled(self) -> bool:
        """False shuts the chip down, by SDB too. True wakes it and sends all state again."""
        return self._enabled

    @enabled.setter
    def enabled(self, enabled: bool) -> None:
        load("_lifecycle").enable(self, enabled)

    def configure(self, **settings: "Any") -> None:
        """Change several settings in one step, as a pair that constrain each other needs."""
        load("_settings").configure(self, settings)

    def find_faults(self) -> "Any":
        """Test every LED. The result's `open` and `short` are sorted lists of (x, y)."""
        return load("_diagnostics").find_faults(self)

    def recover(self) -> bool:
        """If the chip has lost its state, send all of it again and return True."""
        return load("_lifecycle").recover(self)

    def resend(self) -> None:
        """Send all state again without reading anything, as a board with no MISO needs."""
        self._stale |= RESEND
        self._transact()

    def reset(self) -> None:
        """Go back to the state after construction: running and dark."""
        load("_lifecycle").reset(self)

    def deinit(self) -> None:
        """Go dark and shut down."""
        load("_lifecycle").deinit(self)

    def __enter__(self) -> "Any":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()
