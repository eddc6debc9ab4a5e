"""Tests a new board, and says whether the board, the wiring or the software is at fault.

`run` is the one public name. docs/bring-up.md explains what it prints.
"""

from .._core.checks import check_flag, check_number
from .._core.chip import state_of
from . import _bus, _leds, _ratings
from ._faults import map_faults
from ._ghosts import show_ghosts
from ._report import Report

__all__ = ["run"]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from .._core.chip import Chip
    from ._bus import OpenI2C

_MOST_CURRENT = 0.25  # on an untried board, R_ISET may be the part that is wrong


def run(
    open_chip: "Callable[[], Chip]",
    open_i2c: "OpenI2C | None" = None,
    *,
    pause: float = 0.5,
    verbose: bool = False,
) -> bool:
    """Test the chip that `open_chip()` starts, print a report, and return whether all passed.

    `open_i2c()` gives the bus to scan. `pause` is how long the walk rests on each pin, in
    seconds. `verbose` names every LED, and adds what to check of the driver's assumptions by eye.
    The chip is left dark and shut down.
    """
    check_number("pause", pause, 0, 60, " seconds")
    report = Report(check_flag("verbose", verbose))
    try:
        chip = _bus.start(report, open_chip, open_i2c)
        if chip is not None:
            with chip:
                _test(report, chip, open_i2c, pause)
    except OSError as error:
        report.fail(
            "bus",
            _bus.message_of(error),
            "It worked at first. Look for a loose wire, weak pull-ups, or a supply that sags "
            "when LEDs light.",
        )
    except KeyboardInterrupt:
        report.finish("stopped before the end")
        return False
    report.finish("passed")
    return report.passed


def _test(report: Report, chip: "Chip", open_i2c: "OpenI2C | None", pause: float) -> None:
    on_i2c = chip.address is not None
    if on_i2c and open_i2c and not _bus.scan(report, open_i2c):
        return
    _ratings.check_current(report, chip)
    state = state_of(chip)
    hardware = state.hardware
    if max(hardware.current.parts(hardware, state.latest().image)) > _MOST_CURRENT:
        chip.configure(current=_MOST_CURRENT)

    readable = _bus.check_read_back(report, chip)
    _ratings.check_cascade_clock(report, chip)  # after the read-back, which may change do_edge
    if on_i2c and not readable:
        return  # it may be some other device, so leave it alone
    if readable:
        if hardware.NAME == "IS31FL3749":
            from ._cascade import check_assumptions
        else:
            from ._registers import check_assumptions
        if not check_assumptions(report, chip):
            return

    _leds.show_pattern(chip, 8 * pause)
    if report.verbose and hardware.NAME in ("IS31FL3237", "IS31FL3749"):
        _leds.show_update_in_shutdown(chip, 4 * pause)
    _leds.walk(chip, pause, report.verbose)
    show_ghosts(chip, 12 * pause)
    if readable:
        map_faults(report, chip)
    if report.verbose:
        from ._look import things_to_look_at

        report.heading("What no read can settle")
        for line in things_to_look_at(chip):
            print("look at", line)
