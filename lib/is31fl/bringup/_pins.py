"""Bring-up: the datasheets' names for the pins of an LED."""

from .._core.chip import state_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.chip import Chip


def which_chip(chip: "Chip", y: int) -> str:
    """Return "chip 1 " for a row of a cascade's second chip, and "" for a chip that is alone."""
    return "chip %d " % (y // chip.rows) if 0 < chip.rows < chip.height else ""


def row_name(chip: "Chip", y: int) -> str:
    """Return the pin at the anodes of a row, or "" if they go straight to the supply."""
    hardware = state_of(chip).hardware
    switches = getattr(hardware, "switches", range(chip.height))
    if hardware.NAME == "IS31FL3749":
        return "%sPSW%d" % (which_chip(chip, y), switches[y % chip.rows])
    if hardware.NAME == "IS31FL3751":
        return "SO%d" % (y + 1)
    if hardware.NAME == "IS31FL3237":
        return ""
    return "SW%d" % (switches[y] + 1) if switches else ""


def sink_name(chip: "Chip", x: int, y: int) -> str:
    """Return the pin at the cathode of an LED."""
    name = state_of(chip).hardware.NAME
    if name == "IS31FL3749":
        return "CS%d" % x
    if name == "IS31FL3751":
        return "SO%d" % (x + 1 if x < y else x + 2)
    return ("OUT%d" if name == "IS31FL3237" else "CS%d") % (x + 1)


def led_name(chip: "Chip", x: int, y: int) -> str:
    """Name an LED by its pins, anode first: "SW2-CS5"."""
    row = row_name(chip, y)
    return (row + "-" if row else "") + sink_name(chip, x, y)
