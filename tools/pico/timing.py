"""Time code on the board from outside, by the emulated clock at a pin's edges.

That resolves single cycles and works alike on both firmwares, whereas CircuitPython's
`time.monotonic_ns()` moves in steps of 30.5 µs and allocates.
"""

from statistics import median
from typing import NamedTuple

from pico.board import Pico

PIN = 22

# Each edge is one plain call or store, so the pin's own cost is the same every time.
_PIN_CODE = {
    "micropython": (f"from machine import Pin; _pin = Pin({PIN}, Pin.OUT, value=0)", "_pin({})"),
    "circuitpython": (
        f"import board, digitalio; _pin = digitalio.DigitalInOut(board.GP{PIN});"
        " _pin.switch_to_output()",
        "_pin.value = {}",
    ),
}
_RELEASE = {"micropython": "pass", "circuitpython": "_pin.deinit()"}

_PROGRAM = """
def _timed():
    import gc
    {claim}
    gc.disable()  # CircuitPython would otherwise collect before it grows its heap
    try:
        for turn in range({repeat}):
            {prepare}
            gc.collect()
            {high}
            {low}
            {high}
            {statement}
            {low}
    finally:
        gc.enable()
        {release}
_timed()
del _timed
"""


class Cost(NamedTuple):
    """Emulated processor time, and the traffic on both buses."""

    us: float
    bytes: float
    transfers: float


def costs(
    pico: Pico, statement: str, prepare: str = "pass", repeat: int = 5, timeout: float = 120.0
) -> list[Cost]:
    """What one line of code costs on each of `repeat` turns.

    `prepare`, also one line, runs uncounted before each turn, and then the heap is collected.
    Both run inside a function, where they see the board's globals and `turn`, counted from 0.
    """
    claim, edge = _PIN_CODE[pico.runtime]
    program = _PROGRAM.format(
        claim=claim,
        release=_RELEASE[pico.runtime],
        high=edge.format(1),
        low=edge.format(0),
        repeat=repeat,
        prepare=prepare,
        statement=statement,
    )
    edges: list[Cost] = []

    def on_edge(_level: int) -> None:
        i2c, spi = pico.i2c, pico.spi
        edges.append(Cost(pico.clock(), i2c.bytes + spi.bytes, i2c.transfers + spi.transfers))

    watch = pico.watch(PIN, on_edge)
    try:
        pico.run(program, timeout)
    finally:
        watch.cancel()
    if len(edges) != 4 * repeat:
        raise ValueError(f"timing needs GP{PIN} to itself, and low at the start")
    pulses = [_less(fall, rise) for rise, fall in zip(edges[::2], edges[1::2])]
    # Every other pulse is empty, and measures the pin itself.
    pin = typical(pulses[::2])
    return [_less(pulse, pin) for pulse in pulses[1::2]]


def typical(turns: list[Cost]) -> Cost:
    """The median of each part."""
    return Cost(*map(median, zip(*turns)))


def time_us(pico: Pico, statement: str, prepare: str = "pass", repeat: int = 5) -> float:
    """The median emulated microseconds that one line of code takes. See `costs`."""
    return typical(costs(pico, statement, prepare, repeat)).us


def _less(whole: Cost, part: Cost) -> Cost:
    return Cost(*(a - b for a, b in zip(whole, part)))
