"""What several test files share. Runs on CPython and on MicroPython."""

from support.rigs import random_levels


def show_random(rig, seed=1):
    """Show a random frame, and return it."""
    levels = random_levels(rig.chip, seed)
    rig.chip.load(levels)
    rig.chip.show()
    return levels


def drawn(chip):
    return [chip[index] for index in range(len(chip))]


def corners(grid):
    """The (x, y) of the corners of a chip or a model, sorted."""
    return sorted({(x, y) for x in (0, grid.width - 1) for y in (0, grid.height - 1)})


def break_leds(rig, opens=(), shorts=()):
    """Break LEDs that are given by the driver's (x, y), whichever chip of a cascade has them."""
    rows = rig.model.height
    for x, y in opens:
        rig.models[y // rows].open_leds.add((x, y % rows))
    for x, y in shorts:
        rig.models[y // rows].short_leds.add((x, y % rows))
