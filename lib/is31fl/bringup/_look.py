"""Bring-up: the assumptions that only someone with eyes on the board can settle."""

from .._core.chip import state_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.chip import Chip
_EVERY_CHIP = (
    "the map: lift or short one LED and run this again. If the map marks its mirror image among "
    "eight sinks, the result bits are reversed.",
)

_BY_CHIP = {
    "IS31FL3237": (
        "the update in shutdown: if the LED lit, the chip takes updates while shut down. That "
        "does no harm.",
    ),
    "IS31FL3717": (
        "the walk's first LEDs: if they lit 15 places too far on, the PWM map starts at 01h.",
        "a run with rows=1: all eight sinks should light, with every SW pin on.",
    ),
    "IS31FL3749": (
        "the update in shutdown: if the LED lit then, and the pattern did not, updates need SSD=1.",
        "the map, with one LED lifted: if it stays empty, the flag clear may need SSD=1.",
        "the walk of a cascade: chip 0 should be the one nearest to the controller.",
    ),
    "IS31FL3751": (
        "the walk's pins: the first should be the anode, and with rows=1 it should be SO1.",
        "examples/auto_breath.py: the border should fade up and down round a steady centre.",
        "a lit LED with a scope, at each pwm_frequency: the datasheet's labels for the highest "
        "disagree.",
    ),
    "IS31FL3758": (
        "a run with fewer than 8 rows: CS41 and up should light in their turn.",
        'a run with scan="odd": every sink that is printed should light.',
        "a lit LED with a scope, at each pwm_frequency: nothing confirms these values yet.",
    ),
}


def things_to_look_at(chip: "Chip") -> "tuple[str, ...]":
    return _EVERY_CHIP + _BY_CHIP.get(state_of(chip).hardware.NAME, ())
