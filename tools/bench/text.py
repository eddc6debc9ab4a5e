"""Drawing text, and scrolling a short and a long one."""

from bench import lab, meter
from bench.lab import CIRCUIT, MICRO
from bench.meter import SLOW, Figure, Figures
from bench.report import Report, Results
from bench.tables import Row, Table, at_most, ms, number, size
from pico import Pico

_DRAW = "`draw_text()`, five characters"
_SCROLLERS = {
    f"`Scroller.step()` and `show()`, {count:,} characters": count for count in (100, 1000)
}
_SHORT, _LONG = _SCROLLERS

_STEPS = 6  # the width of a glyph, so that the mean includes fetching one
_TARGETS_US = {MICRO: (1000, 1800), CIRCUIT: (3000, 9000)}  # for drawing, and for a step
_SAME = 1.1  # the two texts need not stop at the same column of a glyph


def _scroller(pico: Pico, characters: int) -> Figure:
    """A step's mean cost halfway through the text, and the RAM kept beside the text itself."""
    pico.run(f"scroller = None; text = 'Lumissil! ' * {characters // 10}", SLOW)
    before = meter.ram_in_use(pico)
    # Stepping that far would take the emulator minutes.
    code = f"""
scroller = Scroller(display, text, speed={10 * characters})
scroller.update(); time.sleep(0.3); scroller.update(); display.show()
"""
    pico.run(code, SLOW)
    steps = f"for _ in range({_STEPS}): scroller.step(); display.show()"
    [total] = meter.turns(pico, steps)
    heap = meter.allocation(pico, steps)
    mean = Figure(*(part / _STEPS for part in total))
    return mean._replace(heap=-(-heap // _STEPS), ram=meter.ram_in_use(pico) - before)


def measure(pico: Pico) -> Figures:
    lab.new_grey_display(pico)
    figures = {_DRAW: meter.call(pico, "display.draw_text('Hello', 1, 1)")}
    code = """
import time
from is31fl import Scroller
display.fill(0)
scroller = Scroller(display, 'Lumissil! ')
scroller.update(); scroller.step(); display.show()
"""
    pico.run(code, SLOW)
    return figures | {name: _scroller(pico, count) for name, count in _SCROLLERS.items()}


def report(results: Results) -> Report:
    targets = []
    memory: list[Row] = []
    for board, (draw_us, step_us) in _TARGETS_US.items():
        short, long = results.of(board, _SHORT), results.of(board, _LONG)
        targets += at_most(f"{_DRAW}, {board.name}", ms, results.of(board, _DRAW).us, draw_us)
        targets += at_most(f"{_SHORT}, {board.name}", ms, short.us, step_us)
        if board == MICRO:
            targets += at_most("… heap", size, max(short.heap, long.heap), 0)
        targets += at_most("… with 1,000 characters", ms, long.us, _SAME * short.us)
        targets += at_most("… RAM with 1,000 characters", size, long.ram, _SAME * short.ram)
        for count, figure in zip(_SCROLLERS.values(), (short, long)):
            memory.append((board.name, number(count), number(figure.heap), number(figure.ram)))
    details = Table(("Scroller", "Characters", "Heap for a step, B", "RAM, B"), memory)
    return Report(results.side_by_side("Text", [_DRAW, *_SCROLLERS]), targets, details=details)
