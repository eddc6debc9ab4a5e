"""A wall of sixteen IS31FL3758s on one Canvas, LED for LED against a single chip."""

from bench import content, meter
from bench.lab import MICRO
from bench.meter import SLOW, Figure, Figures
from bench.playing import Player
from bench.report import Report, Results
from bench.tables import Row, Table, at_most, kilobytes, millis, ms, size
from pico import Pico
from pico.chips import IS31FL3758_I2C

_SIDES = 1, 4
_FIRST_ADDRESS = 0x10
_FORGET = "chip = grid = layout = display = frames = frame = None"
_STEPS = {
    "Drivers": "grid = [[IS31FL3758(i2c, {first} + {side} * y + x) for x in range({side})]"
    " for y in range({side})]",
    "`Layout.tile()`": "layout = Layout.tile(grid)",
    "`Canvas()`": "display = Canvas(layout)",
}
_FRAME = "New frame"

# One chip's frame again and again, as the heap has no room for several of the whole wall.
_WALL = Player("spread(frame)", "display.show()")
_SPREAD = """
def spread(frame):
    for at in range(0, len(display.buffer), len(frame)):
        display.buffer[at : at + len(frame)] = frame
"""


def _measure(pico: Pico, side: int) -> Figures:
    pico.run(_FORGET)
    figures = {
        name: meter.program(pico, code.format(first=_FIRST_ADDRESS, side=side))
        for name, code in _STEPS.items()
    }
    frames = content.everywhere(content.Shape(40, 9))
    figures[_FRAME] = _WALL.cost(pico, frames)
    return {f"{side}: {name}": figure for name, figure in figures.items()}


def measure(pico: Pico) -> Figures:
    pico.detach_all()
    pico.run(_SPREAD)
    for index in range(max(_SIDES) ** 2):
        IS31FL3758_I2C.attach(pico, address=_FIRST_ADDRESS + index)
    # Once unmeasured, so that loading the code is not counted.
    steps = "\n".join(_STEPS.values()).format(first=_FIRST_ADDRESS, side=1)
    pico.run(f"from is31fl import IS31FL3758, Canvas, Layout\n{steps}\ndisplay.show()", SLOW)
    figures: Figures = {}
    for side in _SIDES:
        figures |= _measure(pico, side)
    return figures


def report(results: Results) -> Report:
    rows: list[Row] = []
    totals = []
    for side in _SIDES:
        *steps, frame = [results.of(MICRO, f"{side}: {name}") for name in (*_STEPS, _FRAME)]
        ram = sum(step.ram for step in steps)
        times = [millis(each.us) for each in (*steps, frame)]
        rows.append([str(side * side), *times, kilobytes(ram)])
        totals.append(Figure(frame.us / side**2, heap=frame.heap, ram=ram / side**2))
    one, wall = totals
    targets = at_most("Sixteen chips: a frame, for each chip", ms, wall.us, one.us)
    targets += at_most("… RAM for each chip", size, wall.ram, one.ram)
    targets += at_most("… heap for a frame", size, wall.heap, 0)
    return Report(Table(("Chips", *_STEPS, _FRAME, "RAM, KB"), rows), targets)
