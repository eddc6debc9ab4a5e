"""The one-shot open and short test that all five chips have."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Container

    Leds = set[tuple[int, int]]

OPEN = 1
SHORT = 2


class Detector:
    """Reports a broken LED only if it was testable from the trigger until the test's end.

    `survey(kind)` gives the LEDs with that fault which the chip could detect right now. Time
    passes between calls, so the owner calls `settle` before it changes or reads anything.
    """

    def __init__(self, clock: "Callable[[], int]", survey: "Callable[[int], Leds]") -> None:
        self._clock = clock
        self._survey = survey
        self._suspects: dict[int, Leds] = {}
        self._found: dict[int, Leds] = {}
        self._due = 0.0

    def clear(self) -> None:
        """Abandon any test and forget its results."""
        self._suspects = {}
        self._found = {}

    def start(self, kinds: tuple[int, ...], rows: "Container[int]", wait_us: float) -> None:
        """Begin a test of `rows` whose results appear after `wait_us`."""
        self.clear()
        self._due = self._clock() + wait_us
        for kind in kinds:
            self._suspects[kind] = {led for led in self._survey(kind) if led[1] in rows}

    def settle(self) -> None:
        """Finish the test if its time has passed."""
        if self._suspects and self._clock() >= self._due:
            for kind, leds in self._suspects.items():
                self._found[kind] = leds & self._survey(kind)
            self._suspects = {}

    def found(self, kind: int) -> bool:
        """Whether the last test found a fault of this kind."""
        return bool(self._found.get(kind))

    def bits(self, mirrored: bool, row: int | None = None) -> int:
        """The results with sink 0 in bit 0, or in bit 7 if each byte is `mirrored`."""
        bits = 0
        for leds in self._found.values():
            for x, y in leds:
                if row is None or y == row:
                    bits |= 1 << (x ^ 7 if mirrored else x)
        return bits
