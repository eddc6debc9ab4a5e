"""Open and short detection, and fault flags. Each chip's `Hardware` has the particulars."""

import time

from .recovery import verify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Collection, Sequence, TypeVar

    from .hardware import Hardware
    from .request import Request
    from .state import State

    T = TypeVar("T")
    BitMaps = Sequence[Sequence[int]]  # as `Hardware.detect` returns them


class Faults:
    """The LEDs that are `open` or `short`, as sorted lists of (x, y). False if there are none."""

    def __init__(self, opens: "list[tuple[int, int]]", shorts: "list[tuple[int, int]]") -> None:
        self.open = opens
        self.short = shorts

    def __bool__(self) -> bool:
        return bool(self.open or self.short)

    def __repr__(self) -> str:
        return "Faults(open=%r, short=%r)" % (self.open, self.short)


def wait_for_scans(rows: int, period: float) -> None:
    """Wait out the two scan cycles that detection takes, with a third to spare."""
    time.sleep(3 * rows * period + 0.002)


def flag_names(bits: int, names: "Sequence[str]") -> "set[str]":
    """Return the names, listed from bit 0, of the bits that are set."""
    return {name for bit, name in enumerate(names) if bits >> bit & 1}


def least_share(hardware: "Hardware", request: "Request", needed_ma: float, usual: int) -> float:
    """Return the share of the full current to test at, for a test that needs `needed_ma`.

    Without `r_iset` that cannot be worked out. It is then what the program itself uses, and at
    least what the `usual` resistor would need.
    """
    if request.r_iset is not None:
        return needed_ma * request.r_iset / hardware.ISET
    image = request.image
    own = max(hardware.current.parts(hardware, image)) * max(hardware.scalings(image) or (1,))
    return max(own * hardware.reach(image), needed_ma * usual / hardware.ISET)


def under_test_conditions(state: "State", action: "Callable[[bytearray], T]") -> "T":
    """Run `action` with the LEDs lit as dimly as detection allows, then put everything back.

    Call this inside the gate.
    """
    draft = state.adopted.draft()
    draft.enabled = True
    level = state.hardware.test_conditions(draft)
    trial = draft, state.hardware.frame.new_levels([level] * len(state.drawn))
    finished = False
    try:
        # A trial begins and ends with a reset. So neither frame is ever lit with the
        # other's current, and no detection is left running.
        found = state.transact(lambda: (action(draft.image), state.read_back()), trial)
        verify(state, *found[1])
        finished = True
    finally:
        failure = state.send()
        if failure and finished:  # otherwise the first failure is the one to report
            raise failure
    return found[0]


def find_faults(state: "State") -> Faults:
    hardware = state.hardware
    width, height = hardware.width, hardware.height

    def search(image: bytearray) -> "tuple[BitMaps, BitMaps, Collection[int]]":
        return (
            hardware.detect(image, False),
            hardware.detect(image, True),
            hardware.overrides(image),
        )

    def places(rows: "BitMaps") -> "list[tuple[int, int]]":
        found = [
            (x, y) for x in range(width) for y in range(height) if rows[y][x >> 3] >> x % 8 & 1
        ]
        return [(x, y) for x, y in found if y * width + x not in untested]

    opens, shorts, untested = state.ask(under_test_conditions, state, search)
    return Faults(places(opens), places(shorts))
