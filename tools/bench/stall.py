"""How long `show_async()` keeps another task waiting on MicroPython, with the wire at 400 kHz."""

from bench import content, lab, meter, wire
from bench.lab import MICRO
from bench.meter import Figure, Figures
from bench.playing import CANVAS
from bench.report import Report, Results
from bench.tables import Row, Table, at_most, millis, ms
from pico import Pico

_SLICES = {"Default": None, "`slice_bytes=32`": 32}
_LIMITS = {"Longest stall": None, "Under a power limit": 300}
_WHOLE = "Whole frame"
_ASYNCIO = "asyncio's own share of each stall"
_TARGET_US = 1500

_PROGRAM = """
import asyncio, gc

async def other():
    while True:
        mark()
        await asyncio.sleep(0)

async def main():
    display.buffer[:] = frames[1]
    await display.show_async({slice_bytes})
    display.buffer[:] = frames[2]
    gc.collect()
    task = asyncio.create_task(other())
    await asyncio.sleep(0)
    {wait}
    await asyncio.sleep(0)
    task.cancel()
    await asyncio.sleep(0)

asyncio.run(main())
"""


def _stalls(pico: Pico, slice_bytes: int | None, wait: str) -> list[float]:
    """Microseconds from each turn of another task to its next, with the wire's time added."""
    gaps = meter.between_marks(pico, _PROGRAM.format(slice_bytes=slice_bytes, wait=wait))
    return [gap.us + wire.wire_us(gap, "I2C", 400_000) for gap in gaps]


def measure(pico: Pico) -> Figures:
    figures = {}
    for column, limit in _LIMITS.items():
        shape = lab.new_grey_display(pico, f"power_limit_ma={limit}")
        CANVAS.start(pico, content.everywhere(shape))
        for row, most in _SLICES.items():
            stalls = _stalls(pico, most, f"await display.show_async({most})")
            figures[f"{row}: {column}"] = Figure(max(stalls))
            if limit is None:
                figures[f"{row}: {_WHOLE}"] = Figure(sum(stalls))
    figures[_ASYNCIO] = Figure(min(_stalls(pico, None, "await asyncio.sleep(0)")))
    return figures


def report(results: Results) -> Report:
    columns = *_LIMITS, _WHOLE
    rows: list[Row] = [
        [row, *(millis(results.of(MICRO, f"{row}: {column}").us) for column in columns)]
        for row in _SLICES
    ]
    targets = []
    for column in _LIMITS:
        name = f"`slice_bytes=32`: {column}"
        targets += at_most(name, ms, results.of(MICRO, name).us, _TARGET_US)
    details = Table(("", "ms"), [(_ASYNCIO, millis(results.of(MICRO, _ASYNCIO).us))])
    return Report(Table(("`show_async()`", *columns), rows), targets, details=details)
