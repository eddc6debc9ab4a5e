"""Bring-up: the steps that light LEDs, and the names of their pins."""

import time

from .._core import const
from .._core.chip import state_of
from ._raw import experiment
from ._report import Report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.chip import Chip
_MOST_NAMED = const(6)  # broken LEDs of each kind in the report


def _row_name(chip: "Chip", y: int) -> str:
    """Return the pin at the anodes of a row, or "" if they go straight to the supply."""
    hardware = state_of(chip).hardware
    switches = getattr(hardware, "switches", range(chip.height))
    if hardware.NAME == "IS31FL3749":
        position, row = divmod(y, chip.rows)
        return ("chip %d " % position if chip.height > chip.rows else "") + "PSW%d" % switches[row]
    if hardware.NAME == "IS31FL3751":
        return "SO%d" % (y + 1)
    if hardware.NAME == "IS31FL3237":
        return ""
    return "SW%d" % (switches[y] + 1) if switches else ""


def _sink_name(chip: "Chip", x: int, y: int) -> str:
    name = state_of(chip).hardware.NAME
    if name == "IS31FL3749":
        return "CS%d" % x
    if name == "IS31FL3751":
        return "SO%d" % (x + 1 if x < y else x + 2)
    return ("OUT%d" if name == "IS31FL3237" else "CS%d") % (x + 1)


def _pins(chip: "Chip", x: int, y: int) -> str:
    """Name an LED as its datasheet would, anode first: "SW2-CS5"."""
    row = _row_name(chip, y)
    return (row + "-" if row else "") + _sink_name(chip, x, y)


def _show_for(chip: "Chip", seconds: float) -> None:
    chip.show()
    time.sleep(seconds)
    chip.fill(0)


def show_pattern(chip: "Chip", seconds: float) -> None:
    """Light the corners, and half a diagonal, which tells the first corner from the last."""
    Report.heading("Pattern")
    right, bottom = chip.width - 1, chip.height - 1
    for step in range(1, max(3, min(right, bottom) // 2 + 1)):
        chip[step, min(step, bottom)] = chip.max_value // 4
    corners = sorted({(y, x) for y in (0, bottom) for x in (0, right)})
    for y, x in corners:
        chip[x, y] = chip.max_value
    print("Bright corners:", ", ".join([_pins(chip, x, y) for y, x in corners]))
    print("A short, dim diagonal starts at", _pins(chip, 0, 0))
    _show_for(chip, seconds)
    chip.show()


def show_update_in_shutdown(chip: "Chip", seconds: float) -> None:
    """Send a frame while shut down, then wake. No read shows whether it was applied."""
    state = state_of(chip)
    hardware, image = state.hardware, state.latest().image

    def attempt() -> None:
        hardware.shut_down(image)
        hardware.frame.pack(hardware.frame.new_levels([chip.max_value] + [0] * (len(chip) - 1)))
        hardware.send_frame()
        hardware.send_settings(image, True)
        time.sleep(seconds)

    Report.heading("Update in shutdown")
    print("Watch %s. It should stay dark." % _pins(chip, 0, 0))
    experiment(chip, attempt)


def walk(chip: "Chip", pause: float) -> None:
    """Light each LED alone: slowly along the first row and column, which try every pin."""
    Report.heading("Walk")
    for y in range(chip.height):
        for x in range(chip.width):
            chip[x, y] = chip.max_value
            print("(%d, %d) %s" % (x, y, _pins(chip, x, y)))
            _show_for(chip, pause / 5 if x and y else pause)
    chip.show()


def map_faults(report: Report, chip: "Chip") -> None:
    report.heading("Open/short map: x runs from the left, O is open and S is shorted")
    faults = chip.find_faults()
    marks = {led: "O" for led in faults.open}
    marks.update({led: "S" for led in faults.short})
    for y in range(chip.height):
        row = "".join([marks.get((x, y), ".") for x in range(chip.width)])
        print(row, _row_name(chip, y))

    if not faults:
        report.ok("LEDs", "none is open or shorted")
    if len(faults.open) == len(chip):
        advice = "Check the LEDs' supply, their polarity, and the resistor on ISET."
    else:
        advice = "Look for a dry joint or a reversed LED. A place with no LED reads open too."
    _name_faults(report, chip, "open", faults.open, advice)
    _name_faults(report, chip, "shorted", faults.short, "Look for a solder bridge.")


def _name_faults(
    report: Report, chip: "Chip", kind: str, leds: "list[tuple[int, int]]", advice: str
) -> None:
    if leds:
        names = [_pins(chip, x, y) for x, y in leds[:_MOST_NAMED]]
        if leds[_MOST_NAMED:]:
            names.append("and %d more" % (len(leds) - _MOST_NAMED))
        report.fail(kind + " LEDs", ", ".join(names), advice)
