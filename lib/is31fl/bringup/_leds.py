"""Bring-up: the steps that light LEDs, and the names of their pins."""

import time

from ._bringup_raw import experiment
from ._bringup_report import Report
from ._runtime import ALL, const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MOST_NAMED = const(6)  # broken LEDs of each kind in the report


def _row_name(chip: "Any", y: int) -> str:
    """Return the pin at the anodes of a row, or "" if they go straight to the supply."""
    if chip._NAME == "IS31FL3749":
        position, row = divmod(y, len(chip._switches))
        return ("chip %d " % position if chip.chips > 1 else "") + "PSW%d" % chip._switches[row]
    if chip._NAME == "IS31FL3751":
        return "SO%d" % (y + 1)
    if chip._NAME == "IS31FL3237":
        return ""
    switches = getattr(chip, "_switches", range(chip.height))
    return "SW%d" % (switches[y] + 1) if switches else ""


def _sink_name(chip: "Any", x: int, y: int) -> str:
    if chip._NAME == "IS31FL3749":
        return "CS%d" % x
    if chip._NAME == "IS31FL3751":
        return "SO%d" % (x + 1 if x < y else x + 2)
    return ("OUT%d" if chip._NAME == "IS31FL3237" else "CS%d") % (x + 1)


def _pins(chip: "Any", x: int, y: int) -> str:
    """Name an LED as its datasheet would, anode first: "SW2-CS5"."""
    row = _row_name(chip, y)
    return (row + "-" if row else "") + _sink_name(chip, x, y)


def _show_for(chip: "Any", seconds: float) -> None:
    chip.show()
    time.sleep(seconds)
    chip.fill(0)


def show_pattern(chip: "Any", seconds: float) -> None:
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


def show_update_in_shutdown(chip: "Any", seconds: float) -> None:
    """Send a frame while shut down, then wake. No read shows whether it was applied."""

    def attempt(chip: "Any") -> None:
        chip[0] = chip.max_value
        chip._shown[ALL] = chip._frame
        chip._enabled = False
        chip._send_config()
        chip._send_frame()
        chip._enabled = True
        chip._send_config()
        time.sleep(seconds)

    Report.heading("Update in shutdown")
    print("Watch %s. It should stay dark." % _pins(chip, 0, 0))
    experiment(chip, attempt)


def walk(chip: "Any", pause: float) -> None:
    """Light each LED alone: slowly along the first row and column, which try every pin."""
    Report.heading("Walk")
    for y in range(chip.height):
        for x in range(chip.width):
            chip[x, y] = chip.max_value
            print("(%d, %d) %s" % (x, y, _pins(chip, x, y)))
            _show_for(chip, pause / 5 if x and y else pause)
    chip.show()


def map_faults(report: Report, chip: "Any") -> None:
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


def _name_faults(report: Report, chip: "Any", kind: str, leds: list, advice: str) -> None:
    if leds:
        names = [_pins(chip, x, y) for x, y in leds[:_MOST_NAMED]]
        if leds[_MOST_NAMED:]:
            names.append("and %d more" % (len(leds) - _MOST_NAMED))
        report.fail(kind + " LEDs", ", ".join(names), advice)
