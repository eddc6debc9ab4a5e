"""A wall of sixteen IS31FL3758s on one Canvas, LED for LED against a single chip."""

from typing import NamedTuple

from bench import content
from bench.lab import CANVAS, SLOW, Lab, open_display, ram_in_use
from bench.tables import at_most, fine_size, ms, plain, size, targets
from pico import Pico
from pico.chips import IS31FL3758_I2C

_SIDE = 4
_FIRST_ADDRESS = 0x10


class _Wall(NamedTuple):
    leds: int
    us: float
    ram: int
    heap: int


def _build(pico: Pico, side: int) -> content.Shape:
    pico.run(
        f"""
from is31fl import IS31FL3758
grid = [
    [IS31FL3758(i2c, {_FIRST_ADDRESS} + {side} * y + x) for x in range({side})]
    for y in range({side})
]
""",
        SLOW,
    )
    return open_display(pico, "Canvas", "Layout.tile(grid)")


def _measure(pico: Pico, side: int) -> _Wall:
    pico.run("grid = display = frames = frame = None")
    before = ram_in_use(pico)
    shape = _build(pico, side)
    ram = ram_in_use(pico) - before
    cost = CANVAS.cost(pico, content.everywhere(shape))
    return _Wall(shape.size, cost.us, ram, CANVAS.allocation(pico))


def _nanoseconds(microseconds: float) -> str:
    return f"{microseconds * 1000:,.0f} ns"


def report(lab: Lab) -> str:
    if "micropython" not in lab.runtimes:
        return "The wall is a Canvas, which needs MicroPython."
    with lab.ours("micropython") as pico:
        for index in range(_SIDE * _SIDE):
            IS31FL3758_I2C.attach(pico, address=_FIRST_ADDRESS + index)
        _build(pico, 1)  # so that the code's own RAM is not counted
        one, wall = _measure(pico, 1), _measure(pico, _SIDE)
    return targets(
        [
            plain(f"One chip, {one.leds} LEDs: new frame", ms, one.us),
            plain("… RAM for its objects", size, one.ram),
            plain(f"Sixteen chips, {wall.leds:,} LEDs: new frame", ms, wall.us),
            plain("… RAM for their objects", size, wall.ram),
            at_most("… time per LED", _nanoseconds, wall.us / wall.leds, None, one.us / one.leds),
            at_most("… RAM per LED", fine_size, wall.ram / wall.leds, None, one.ram / one.leds),
            at_most("… heap per frame", size, wall.heap, None, 0),
        ]
    )
