"""What the shared code asks of a chip. Each chip's module answers from its datasheet."""

from .request import RESEND
from .settings import get_field, put_field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Collection, Sequence

    from .._buses import Link
    from .._packers.frame import Frame
    from .request import Request
    from .settings import Fraction

    # The steps of current up to the program's own, rising, and what puts one in the registers.
    Ladder = tuple[Sequence[int], Callable[[bytearray, int], None]]


class Hardware:
    """A chip's protocol and electrical facts. It keeps no settings: `State` passes an `image`."""

    NAME: str
    ISET: int  # the full current in mA, times R_ISET in ohms
    LEAST_R_ISET: int  # in ohms. It gives the highest current that the datasheet specifies.

    def __init__(
        self,
        link: "Link",
        frame: "Frame",
        size: "tuple[int, int]",
        rows: int,
        current: "Fraction[object]",
    ) -> None:
        self.link = link
        self.frame = frame
        self.width, self.height = size
        self.rows = rows
        self.current = current  # sink x follows its part x % len(fields)
        place = " on SPI" if link.address is None else " at 0x%02X" % link.address
        self.label = self.NAME + place

    # Traffic. None of it may allocate, but for the reads and `send_slice`.

    def silence(self) -> None:
        """Make the chip dark from any state. SDB may still be low."""
        raise NotImplementedError

    def reset(self) -> None:
        """Reset a silenced chip, staying dark."""
        raise NotImplementedError

    def send_settings(self, image: bytearray, run: bool) -> None:
        """Write every setting. With `run`, start the chip, in an order that hides no power loss."""
        raise NotImplementedError

    def send_changes(self, image: bytearray, held: bytearray) -> None:
        """Write the settings that differ."""
        raise NotImplementedError

    def needs(self, image: bytearray, held: bytearray) -> int:
        """Return RESEND or RESTART if writing only what differs would not do, and else 0."""
        return RESEND

    def shut_down(self, image: bytearray) -> None:
        """Shut the chip down by register, with these settings."""
        raise NotImplementedError

    def start_effects(self, image: bytearray) -> None:
        """Start whatever the chip does by itself, now that all else is in."""

    def send_frame(self) -> None:
        """Write all of the frame, and make it visible."""
        raise NotImplementedError

    def send_frame_changes(self) -> None:
        """Write what differs of the frame, if anything, and make it visible."""
        raise NotImplementedError

    def send_slice(self, most: int) -> bool:
        """Send up to `most` bytes of what differs. Return False if there was nothing."""
        raise NotImplementedError

    def write_raw(self, register: int, data: bytes) -> None:
        raise NotImplementedError

    def read_back(self, image: bytearray, enabled: bool) -> "tuple[bytes, bytes]":
        """Return what a short read gives and what it should. They differ after a power loss."""
        raise NotImplementedError

    def misread(self, found: bytes, expected: bytes) -> str:
        """Name the likely cause when those two differ."""
        return "it does not read back what was written; check its power and the wiring"

    def read_settings(self, image: bytearray) -> "bytearray | None":
        """Return a copy of `image` with all that can be read, or None unless the chip runs in its
        mode. If nothing drives MISO, return `image` itself.
        """
        raise NotImplementedError

    # Settings and current.

    def check(self, image: bytearray, asked: "Collection[str]") -> None:
        """Refuse a pair of settings that the datasheet does."""

    def may_drop_sdb(self, image: bytearray) -> bool:
        """Whether SDB may fall under these settings, if no write gets through beforehand."""
        return True

    def keep_dimmer(self, image: bytearray, other: bytearray) -> None:
        """For the settings of single LEDs, leave in `image` whichever gives less light."""

    def duty(self, image: bytearray) -> float:
        """The share of time for which a row is lit. Where that is not known, err high."""
        return 1

    def reach(self, image: bytearray) -> float:
        """The share of R_ISET's current that a `current` of 1 gives."""
        return 1

    def scalings(self, image: bytearray) -> "Sequence[float] | None":
        """Each LED's share of the global current, if they have their own."""
        return None

    def overrides(self, image: bytearray) -> "dict[int, bool]":
        """The LEDs that ignore the frame: True for those that may be fully on, False for off."""
        return {}

    def set_peak(self, draft: "Request", milliamps: "Sequence[object]", only_gcc: bool) -> None:
        """Set the current of a lit LED, rounded down. `only_gcc` keeps the scaling as it is."""
        from .loads import set_global_current

        set_global_current(self, draft, milliamps)

    def ladders(self, image: bytearray) -> "list[Ladder]":
        """For each part of `current`, how a display can dim with it."""

        def ladder(field: "tuple[int, int, int]") -> "Ladder":
            steps = range(1, get_field(image, field) + 1)
            return steps, lambda image, step: put_field(image, field, step)

        return [ladder(field) for field in self.current.fields(self)]

    # The fault test.

    def test_conditions(self, draft: "Request") -> int:
        """Put in the least that detection needs, and return the level to test at."""
        raise NotImplementedError

    def detect(self, image: bytearray, short: bool) -> "Sequence[Sequence[int]]":
        """Return a bit map of the open or the shorted LEDs for each row, lowest sink first."""
        raise NotImplementedError
