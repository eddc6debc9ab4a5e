"""Bring-up: the steps that light LEDs for someone to watch."""

import time

from .._core.chip import state_of
from ._pins import led_name, row_name, sink_name
from ._raw import experiment
from ._report import Report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.chip import Chip


def show_for(chip: "Chip", seconds: float) -> None:
    """Show what is drawn, wait, and rub it out. It stays lit until the next `show()`."""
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
    print("Bright corners:", ", ".join([led_name(chip, x, y) for y, x in corners]))
    print("A short, dim diagonal starts at", led_name(chip, 0, 0))
    print("If nothing lights, check SDB, the resistor on ISET, and the LEDs' supply and polarity.")
    show_for(chip, seconds)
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
    print("Watch %s. It should stay dark." % led_name(chip, 0, 0))
    experiment(chip, attempt)


def walk(chip: "Chip", pause: float, verbose: bool) -> None:
    """Light each LED alone: slowly along the first row and column, to show each pin."""
    Report.heading("Walk: one LED at a time should light, in this order")
    for y in range(chip.height):
        if not verbose:
            row, last = row_name(chip, y), sink_name(chip, chip.width - 1, y)
            print("%s%s to %s" % (row and row + ": ", sink_name(chip, 0, y), last))
        for x in range(chip.width):
            chip[x, y] = chip.max_value
            if verbose:
                print("(%d, %d) %s" % (x, y, led_name(chip, x, y)))
            show_for(chip, pause / 5 if x and y else pause)
    chip.show()
