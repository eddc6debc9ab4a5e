"""Gives the viper painter and weigher the same work as their plain twins. MicroPython only."""

from is31fl import Layout
from is31fl._runtime import load
from lib.graphics.helpers import FORMATS, Dice, display_of, rig_of, scribble

GUARD = b"\xa5" * 16


class Twins:
    """Stands in for a viper function, running it and its twin on a frame between guard bytes."""

    def __init__(self, name):
        self._name = name
        self.calls = 0

    def _run(self, kind, arguments):
        function = getattr(load("_packers.%s_%s" % (self._name, kind)), self._name)
        memory = bytearray(GUARD + arguments[0] + GUARD)
        work = (memoryview(memory)[len(GUARD) : -len(GUARD)],) + tuple(arguments[1:])
        result = function(work) if self._name == "paint" else function(*work)
        assert memory[: len(GUARD)] == GUARD == memory[-len(GUARD) :], kind
        return result, memory[len(GUARD) : -len(GUARD)]

    def __call__(self, *arguments):
        arguments = arguments[0] if self._name == "paint" else arguments
        result, frame = self._run("viper", arguments)
        assert (result, frame) == self._run("plain", arguments), self._name
        arguments[0][:] = frame
        self.calls += 1
        return result


def random_layouts(chip, dice):
    """Runs of each edge length at both ends of the chip, and LEDs picked at random."""
    count = len(chip)
    runs = [range(length) for length in (1, 2, 3, 4, 5, 255, 256, 257, count) if length <= count]
    runs += [range(count - length, count) for length in (1, 2, count - 1)]
    runs += [range(0, count, 2), range(count - 1, -1, -1)]
    runs += [dice.shuffled(range(count))[: 1 + dice.below(count)] for _ in range(4)]
    for leds in runs:
        for colors in [None], ("RGB", "RGBW")[dice.below(2)]:
            size = len(colors)
            yield Layout.table(
                [
                    (at // size, 0, colors[at % size], chip, led % chip.width, led // chip.width)
                    for at, led in enumerate(leds)
                ]
            )


def compare(surface):
    paint = load("_graphics.display")._paint = Twins("paint")
    weigh = load("_graphics.limit")._weigh = Twins("weigh")
    dice = Dice(1)
    for chip_format in FORMATS:
        chip = rig_of(chip_format, r_iset=10000, current=1.0).chip
        chip.show = lambda: None  # the frames are all that matter here
        if hasattr(chip, "dot_enabled"):  # these bits share a byte with the level
            chip.dot_enabled = [bool(dice.below(2)) for _ in range(len(chip))]
        for layout in random_layouts(chip, dice):
            chip.load([dice.below(16) for _ in range(len(chip))])
            balance = [(1 + dice.below(4)) / 4 for _ in range(layout.colors)]
            display = display_of(surface, layout, white_balance=balance if dice.below(2) else None)
            scribble(display, dice)
            display.show()
            display.power_limit_ma = 1 + chip.supply_current_ma * dice.below(110) / 100
            display.show()
    assert paint.calls > 500 and weigh.calls > 500, (paint.calls, weigh.calls)
