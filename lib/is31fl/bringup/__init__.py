"""Tests a new board, and says whether the board, the wiring or the software is at fault.

`run` is the one public name. docs/bring-up.md explains what it prints.
"""

from . import _bringup_bus as bus
from . import _bringup_leds as leds
from ._bringup_look import things_to_look_at
from ._bringup_report import Report
from ._core.checks import check_number
from ._runtime import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

_MOST_CURRENT = 0.25  # on an untried board, R_ISET may be the part that is wrong


def run(
    open_chip: "Callable[[], Any]",
    open_i2c: "Callable[[], Any] | None" = None,
    *,
    pause: float = 0.5,
) -> bool:
    """Test the chip that `open_chip()` starts, print a report, and return whether all passed.

    `open_i2c()` gives the bus to scan. `pause` is how long the walk rests on each pin, in
    seconds. The chip is left dark and shut down.
    """
    check_number("pause", pause, 0, 60, " seconds")
    report = Report()
    try:
        chip = bus.start(report, open_chip, open_i2c)
        if chip is not None:
            with chip:
                _test(report, chip, open_i2c, pause)
    except OSError as error:
        report.fail(
            "bus",
            bus.message_of(error),
            "It worked at first. Look for a loose wire, weak pull-ups, or a supply that sags "
            "when LEDs light.",
        )
    except KeyboardInterrupt:
        report.finish("stopped before the end")
        return False
    report.finish("passed")
    return report.passed


def _test(report: Report, chip: "Any", open_i2c: "Any", pause: float) -> None:
    on_i2c = chip._address is not None
    if on_i2c and open_i2c and not bus.scan(report, open_i2c):
        return
    current = chip.current
    parts = current if isinstance(current, tuple) else (current,)
    if max(parts) > _MOST_CURRENT:
        chip.current = _MOST_CURRENT

    readable = bus.check_read_back(report, chip)
    if on_i2c and not readable:
        return  # it may be some other device, so leave it alone
    if readable:
        checks = load("_bringup_cascade" if hasattr(chip, "chips") else "_bringup_registers")
        if not checks.check_assumptions(report, chip):
            return

    leds.show_pattern(chip, 8 * pause)
    if chip._NAME in ("IS31FL3237", "IS31FL3749"):
        leds.show_update_in_shutdown(chip, 4 * pause)
    leds.walk(chip, pause)
    if readable:
        leds.map_faults(report, chip)
    report.heading("What no read can settle")
    for line in things_to_look_at(chip):
        print("look at", line)
