"""Bring-up: open and shorted LEDs, each put down to the likeliest cause."""

from .._core import const
from .._core.chip import state_of
from ._pins import led_name, row_name, sink_name, which_chip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.chip import Chip
    from ._report import Report

    Leds = set[tuple[int, int]]
    Line = tuple[str, str]  # "row" or "column", and the name of its pin

_MOST_NAMED = const(6)  # of each kind of fault, in the report

_NO_SUPPLY = "Check the LEDs' supply, their polarity, and the resistor on ISET."
_ONE_CAUSE = "One cause explains all the LEDs there. "
_ADVICE = {
    "open LEDs": "Look for a dry joint or a reversed LED. A place with no LED reads open too.",
    "open row": _ONE_CAUSE + "Check that pin's joint and track, or lower rows if it is unused.",
    "open column": _ONE_CAUSE + "Check that pin's joint and track. An unused pin reads open too.",
    "open pin": _ONE_CAUSE + "Check that pin's joint and track, or lower rows if it is unused.",
    "shorted LEDs": "Look for a solder bridge.",
}
_BRIDGE = _ONE_CAUSE + "Look for a bridge from that pin to its neighbour or to the supply."
_TRANSISTOR = "Check the row's transistor too: its joints, its supply, and which way round it is."


def map_faults(report: "Report", chip: "Chip") -> None:
    faults = chip.find_faults()
    if faults or report.verbose:
        report.heading("Open/short map: x runs from the left, O is open and S is shorted")
        marks = {led: "O" for led in faults.open}
        marks.update({led: "S" for led in faults.short})
        for y in range(chip.height):
            print("".join([marks.get((x, y), ".") for x in range(chip.width)]), row_name(chip, y))
    if not faults:
        report.ok("LEDs", "none is open or shorted")
    _blame(report, chip, "open", _blame_supplies(report, chip, set(faults.open)))
    _blame(report, chip, "shorted", set(faults.short))


def _blame_supplies(report: "Report", chip: "Chip", opens: "Leds") -> "Leds":
    """Report each chip whose LEDs are all open. Return the open LEDs of the others."""
    rows = chip.rows or 1
    dark = []
    for top in range(0, chip.height, rows):
        leds = {(x, y) for x in range(chip.width) for y in range(top, top + rows)}
        if leds <= opens:
            dark.append("all %d %sLEDs are open" % (len(leds), which_chip(chip, top)))
            opens = opens - leds
    if dark:
        report.fail("LED supply", _first_few(dark), _NO_SUPPLY)
    return opens


def _blame(report: "Report", chip: "Chip", fault: str, leds: "Leds") -> None:
    """Report the pins whose LEDs all have this fault, and then the LEDs that are left."""
    name = state_of(chip).hardware.NAME
    lines = _lines_at_fault(chip, leds) if leds else []
    pins: "dict[str, list[str]]" = {}
    for kind, pin in lines:
        # In a charlieplexed matrix every pin is both a row and a column.
        named = pins.setdefault("pin" if name == "IS31FL3751" else kind, [])
        if pin not in named:
            named.append(pin)
    for kind in sorted(pins):
        check, detail = fault + " " + kind, _first_few(pins[kind])
        advice = _ADVICE.get(check, _BRIDGE)
        if kind == "row" and name == "IS31FL3758":
            detail, advice = detail + " (the pin or its transistor)", advice + " " + _TRANSISTOR
        report.fail(check, detail, advice)

    left = [led for led in sorted(leds) if not any(on in lines for on in _lines_of(chip, *led))]
    if left:
        check = fault + " LEDs"
        report.fail(check, _first_few([led_name(chip, x, y) for x, y in left]), _ADVICE[check])


def _lines_of(chip: "Chip", x: int, y: int) -> "tuple[Line, Line]":
    return ("row", row_name(chip, y)), ("column", which_chip(chip, y) + sink_name(chip, x, y))


def _lines_at_fault(chip: "Chip", leds: "Leds") -> "list[Line]":
    """Return each row and column that has only these LEDs, two of them for no other reason."""
    sound: "set[Line]" = set()
    for y in range(chip.height):
        for x in range(chip.width):
            if (x, y) not in leds:
                sound.update(_lines_of(chip, x, y))
    suspects: "list[Line]" = []
    lines: "list[Line]" = []
    for x, y in sorted(leds):
        unsound = [line for line in _lines_of(chip, x, y) if line not in sound]
        # Where two such lines cross, the LED is evidence against neither.
        if len(unsound) == 1 and unsound[0][1] and unsound[0] not in lines:
            (lines if unsound[0] in suspects else suspects).append(unsound[0])
    return lines


def _first_few(names: "list[str]") -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (", and %d more" % more if more > 0 else "")
