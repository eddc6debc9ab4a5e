"""Time code on the board from outside, by the emulated clock at a pin's edges.

That resolves single cycles and works alike on both firmwares, whereas CircuitPython's
`time.monotonic_ns()` moves in steps of 30.5 µs and allocates.
"""

from statistics import median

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
        {release}
_timed()
del _timed
"""


def time_us(pico: Pico, statement: str, prepare: str = "pass", repeat: int = 5) -> float:
    """The median emulated microseconds that one line of code takes.

    `prepare`, also one line, runs untimed before each turn, and then the heap is collected.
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
    edges: list[float] = []
    watch = pico.watch(PIN, lambda _level: edges.append(pico.clock()))
    try:
        pico.run(program)
    finally:
        watch.cancel()
    pulses = [fall - rise for rise, fall in zip(edges[::2], edges[1::2])]
    # Every other pulse is empty, and measures the pin itself.
    return median(pulses[1::2]) - median(pulses[::2])
