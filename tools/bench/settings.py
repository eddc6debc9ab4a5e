"""Changing a chip's or a display's settings."""

from statistics import median

from bench import content, lab, meter
from bench.lab import CIRCUIT, MICRO
from bench.meter import SLOW, Figure, Figures
from bench.playing import PLAYERS
from bench.report import Report, Results
from bench.setting_values import NEEDS, VALUES
from bench.tables import at_most, ms, size
from pico import Pico, peer
from pico.chips import IS31FL3758_I2C, Hookup

MEDIAN = "Any chip setting, median"
SLOWEST = "Any chip setting, slowest"
_CURRENT = "`current`"
_FIRST = "`current`, the first time"
_LIMITED = "`current`, lowered under a power limit"
_RAISED = "`current`, raised under it"
_UNLIMITED = "`current`, lowered once the limit is removed"
_BRIGHTNESS = "`brightness`"
_OTHERS = {
    "`peak_current_ma`": "chip.peak_current_ma = 20 - turn",
    _BRIGHTNESS: "display.brightness = (0.9, 0.8, 0.7)[turn]",
    "`gamma`": "display.gamma = (2.0, 2.4, 2.8)[turn]",
}


def first_current(pico: Pico) -> Figures:
    """This must come before any other setting on its board."""
    lab.new_chip(pico)
    return {_FIRST: meter.turns(pico, "chip.current = 0.4")[0]}


def each_setting(pico: Pico, hookup: Hookup) -> Figures:
    """Change every setting in turn, after doing so once on another driver."""
    keywords = NEEDS.get(hookup.name, ())
    changes = list(VALUES[hookup.name].items())
    lab.new_chip(pico, hookup, *keywords)
    pico.run(f"changes = {changes}\nfor name, value in changes: setattr(chip, name, value)", SLOW)
    lab.new_chip(pico, hookup, *keywords)
    prepare = "name, value = changes[turn]"
    figures = meter.turns(pico, "setattr(chip, name, value)", prepare, len(changes))
    return dict(zip(VALUES[hookup.name], figures, strict=True))


def summary(figures: Figures) -> Figures:
    times = [figure.us for figure in figures.values()]
    return {MEDIAN: Figure(median(times)), SLOWEST: Figure(max(times))}


def _set_current(pico: Pico, *values: float) -> Figure:
    return meter.call(pico, "chip.current = value", f"value = {values}[turn]")


def measure(pico: Pico) -> Figures:
    figures = summary(each_setting(pico, IS31FL3758_I2C))
    lab.new_chip(pico)
    figures[_CURRENT] = _set_current(pico, 0.3, 0.5, 0.4)
    shape = lab.new_grey_display(pico)
    PLAYERS[pico.runtime].start(pico, content.everywhere(shape)[:1])
    for name, statement in _OTHERS.items():
        figures[name] = meter.call(pico, statement)
    pico.run("display.brightness = chip.current = 1; display.power_limit_ma = 300", SLOW)
    pico.run("display.show()", SLOW)
    figures[_LIMITED] = _set_current(pico, 0.9, 0.8, 0.7)
    pico.run("display.show()", SLOW)  # which takes the picture up to the limit again
    figures[_RAISED] = _set_current(pico, 0.85, 0.9, 0.95)
    pico.run("display.power_limit_ma = None", SLOW)
    figures[_UNLIMITED] = _set_current(pico, 0.6, 0.5, 0.4)
    return figures


def measure_peer(pico: Pico) -> Figures:
    pico.run(peer.CONSTRUCT, SLOW)
    return {_CURRENT: meter.call(pico, "peer.global_current = 100 + turn")}


def report(results: Results) -> Report:
    brightness = results.of(MICRO, _BRIGHTNESS)
    targets = at_most(f"{_BRIGHTNESS}, MicroPython", ms, brightness.us, 600)
    targets += at_most("… heap", size, brightness.heap, 64)
    for board in MICRO, CIRCUIT:
        for name in _CURRENT, _FIRST:
            targets += at_most(f"{name}, {board.name}", ms, results.of(board, name).us, 1000)
    for name in _LIMITED, _UNLIMITED:
        targets += at_most(f"{name}, MicroPython", ms, results.of(MICRO, name).us, 2000)
    rows = _CURRENT, _LIMITED, _RAISED, MEDIAN, SLOWEST, *_OTHERS
    return Report(results.side_by_side("Setting", rows), targets)
