"""Measure code on a board: its time and traffic, what it allocates, and the RAM that it keeps."""

from math import nan
from typing import NamedTuple

from pico import Pico
from pico.timing import PIN, Cost, costs, typical

SLOW = 1800  # host seconds, for code that imports or builds a lot on a busy host


class Figure(NamedTuple):
    """What something costs. A part that was not measured is NaN, and stays so in any sum."""

    us: float = nan
    bytes: float = nan
    transfers: float = nan
    heap: float = nan  # bytes allocated, though they may be freed again
    ram: float = nan  # bytes that survive a collection


Figures = dict[str, Figure]


def turns(pico: Pico, statement: str, prepare: str = "pass", count: int = 1) -> list[Figure]:
    """The time and traffic of one line, `count` times. See `pico.timing.costs`."""
    return [Figure(*cost) for cost in costs(pico, statement, prepare, count, SLOW)]


def median(figures: list[Figure]) -> Figure:
    return Figure(*typical([Cost(*figure[:3]) for figure in figures]))


def call(pico: Pico, statement: str, prepare: str = "pass") -> Figure:
    """One line after its first use, with its heap on MicroPython. `turn` counts from 0 to 2."""
    figure = turns(pico, statement, prepare, 2)[-1]
    if pico.runtime != "micropython":
        return figure
    return figure._replace(heap=allocation(pico, statement, prepare, turn=2))


def allocation(pico: Pico, statement: str, prepare: str = "pass", turn: int = 0) -> int:
    """Bytes of heap that one line takes."""
    code = f"""
def _allocation(turn):
    import gc
    {prepare}
    gc.collect()
    gc.disable()
    try:
        before = gc.mem_alloc()
        {statement}
        return gc.mem_alloc() - before
    finally:
        gc.enable()
print(_allocation({turn}))
del _allocation
"""
    return int(pico.run(code, SLOW))


def ram_in_use(pico: Pico) -> int:
    return int(pico.run("import gc; gc.collect(); print(gc.mem_alloc())", SLOW))


def program(pico: Pico, code: str) -> Figure:
    """Run whole statements once, at the top level and collecting garbage as a program would."""
    pico.run(f"_code = compile({code!r}, 'program', 'exec')", SLOW)
    turns(pico, "pass")  # so that the meter's own names and imports are not counted as RAM
    before = ram_in_use(pico)
    [figure] = turns(pico, "gc.enable(); exec(_code, globals())")
    return figure._replace(ram=ram_in_use(pico) - before)


def between_marks(pico: Pico, code: str) -> list[Figure]:
    """Run MicroPython code, and return what passed from each of its `mark()` calls to the next."""
    marks: list[Cost] = []

    def on_edge(_level: int) -> None:
        i2c, spi = pico.i2c, pico.spi
        marks.append(Cost(pico.clock(), i2c.bytes + spi.bytes, i2c.transfers + spi.transfers))

    pico.run(f"import machine; mark = machine.Pin({PIN}, machine.Pin.OUT, value=0).toggle")
    watch = pico.watch(PIN, on_edge)
    try:
        pico.run(code, SLOW)
    finally:
        watch.cancel()
    pico.run(f"machine.Pin({PIN}).off()")  # as `costs` expects to find it
    return [
        Figure(*(after - before for before, after in zip(earlier, later)))
        for earlier, later in zip(marks, marks[1:])
    ]
