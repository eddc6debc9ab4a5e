"""Bring-up: a pattern that shows ghosting, and the settings that cure it."""

from .._core.chip import state_of
from ._leds import show_for
from ._report import Report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.chip import Chip

# For each matrix chip: settings to add, the mildest first, and what else there is to know.
_CURES: "dict[str, tuple[list[dict[str, object]], str]]" = {
    "IS31FL3717": (
        [{"deghost": True}, {"row_pull_down": 1.6, "sink_pull_up": 1.6}],
        "",
    ),
    "IS31FL3749": (
        [{"row_pull_down": 1.4, "sink_pull_up": 1.7}, {"deghost_clocks": 30}],
        "Those volts are for single LEDs on 5 V. Above 5 V, raise both first: a dark LED "
        "gets PVCC less the two of them in reverse.",
    ),
    "IS31FL3751": (
        [{"deghost": True}, {"deghost_period": "always"}],
        "",
    ),
    "IS31FL3758": (
        [{"deghost": True}, {"deghost_clocks": 16}, {"dither": True, "pwm_frequency": 8300}],
        "Each row also needs an external pull-down, to fewer volts than it takes to light an LED.",
    ),
}


def show_ghosts(chip: "Chip", seconds: float) -> None:
    """Light diagonals. A ghost is on a lit LED's sink, in the row scanned before or after it."""
    if chip.rows < 2:
        return  # nothing is scanned
    Report.heading("Ghosting")
    for y in range(chip.height):
        for x in range(y % chip.rows % chip.width, chip.width, max(chip.rows, 4)):
            chip[x, y] = chip.max_value
    print("Only thin diagonal lines should be lit. A faint LED next to them is a ghost.")
    cures, remark = _CURES[state_of(chip).hardware.NAME]
    untried = [cure for cure in cures if any(getattr(chip, name) != cure[name] for name in cure)]
    if untried:
        print("If you see any, add these to the chip's settings, a line at a time:")
        for cure in untried:
            entries = ["%r: %r," % (name, cure[name]) for name in sorted(cure)]
            print("     ", " ".join(entries).replace("'", '"'))
    else:
        print("The usual cures are all set. If you still see any, lower sink_pull_up.")
    if remark:
        print(remark)
    show_for(chip, seconds)
    chip.show()
