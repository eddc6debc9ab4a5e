"""Drawing from Python, against the peer's nearest calls. Nothing is sent."""

from bench import lab, meter
from bench.lab import CIRCUIT, CIRCUIT_PEER, MICRO, MICRO_PEER
from bench.meter import SLOW, Figures
from bench.report import Report, Results
from bench.tables import at_most, below_peer, ms, size
from pico import Pico, peer

_LED = "`chip[i] = level`"
_LED_IN_CALL = "`chip[i] = level`, timed through one call"
_PACKED = "`pixels[x, y] = 0x4080C0`"
_TUPLE = "`pixels[x, y] = (r, g, b)`"
_PIXEL = "`pixels.pixel()`"
_FILL = "`pixels.fill()`"
_FADE = "`pixels.fade()`"
_SCROLL = "`pixels.scroll()`"
_CANVAS = "`canvas.pixel()`"

_CALLS = {
    _LED: "chip[200] = 128",
    "`chip.fill()`": "chip.fill(turn)",
    "`chip.load()`": "chip.load(levels)",
    _PACKED: "display[5, 4] = 0x4080C0",
    _TUPLE: "display[5, 4] = (64, 128, 192)",
    _PIXEL: "display.pixel(5, 4, 0x4080C0)",
    "`pixels[:] = colors`": "display[:] = colors",
    _FILL: "display.fill(0x4080C0 + turn)",
    "`pixels.load()`": "display.load(frame)",
    _FADE: "display.fade(32)",
    _SCROLL: "display.scroll(-1, 0)",
}

_PREPARE = """
levels = bytearray(b"\\x80" * len(chip))
frame = bytearray(b"\\x40\\x80\\xc0" * len(display))
colors = [0x4080C0] * len(display)
def put():
    chip[200] = 128
"""


def measure(pico: Pico) -> Figures:
    lab.new_chip(pico)
    lab.open_display(pico, kind="Pixels")
    pico.run(_PREPARE, SLOW)
    figures = {name: meter.call(pico, statement) for name, statement in _CALLS.items()}
    if pico.runtime == "micropython":
        figures[_LED_IN_CALL] = meter.call(pico, "put()")
        lab.open_display(pico, "Layout(chip, 'RGB')")
        figures[_CANVAS] = meter.call(pico, "display.pixel(5, 4, 0x4418)")
    return figures


def measure_peer(pico: Pico) -> Figures:
    pico.run(peer.CONSTRUCT, SLOW)
    figures = {_LED: meter.call(pico, "peer[200] = 128")}
    pico.run(peer.CONSTRUCT_RGB, SLOW)
    figures[_FILL] = meter.call(pico, "peer.fill(0x4080C0)")
    pixel = meter.call(pico, "peer.pixel(5, 4, 0x4080C0)")
    names = [_PACKED, _TUPLE, _PIXEL] + [_CANVAS] * (pico.runtime == "micropython")
    return figures | dict.fromkeys(names, pixel)


def report(results: Results) -> Report:
    targets = at_most(f"{_LED_IN_CALL}, MicroPython", ms, results.of(MICRO, _LED_IN_CALL).us, 100)
    for name in _FADE, _SCROLL:
        figure = results.of(MICRO, name)
        targets += at_most(f"{name}, MicroPython", ms, figure.us, 300)
        targets += at_most("… heap", size, figure.heap, 0)
    for board, rival in (MICRO, MICRO_PEER), (CIRCUIT, CIRCUIT_PEER):
        for name in _PACKED, _TUPLE, _PIXEL, _CANVAS:
            ours, theirs = results.of(board, name).us, results.of(rival, name).us
            targets += below_peer(f"{name}, {board.name}", ours, theirs)
    return Report(results.side_by_side("Drawing", [*_CALLS, _CANVAS]), targets)
