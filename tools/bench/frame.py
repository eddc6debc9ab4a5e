"""An IS31FL3758 at 40x9 on I2C, against the peer: the time and the heap that a frame takes."""

from bench import content, lab, meter, released
from bench.floor import floor
from bench.lab import CIRCUIT, CIRCUIT_PEER, MICRO, MICRO_PEER
from bench.meter import Figures
from bench.playing import PEER, PEER_SHAPE, PLAYERS, open_peer
from bench.report import Report, Results
from bench.tables import Row, Table, at_most, faster, millis, ms, number, size
from pico import Pico

NEW = "Every LED changes"
_KINDS = {"Text scrolls": content.scrolls, "Scattered pixels change": content.sparkles}
_ONE = "One pixel changes"
_UNCHANGED = "Nothing changes"
_CHIP_UNCHANGED = "`chip.show()`, nothing changes"
_RGB565 = "Every LED, RGB565"
_LIMITS = {"Every LED, within a power limit": 10_000, "Every LED, dimmed by the limit": 30}
_FLOOR = "Every LED, `i2c.writeto` alone"
_ROWS = NEW, *_KINDS, _ONE, _UNCHANGED, _CHIP_UNCHANGED, _RGB565, *_LIMITS, _FLOOR


def measure(pico: Pico) -> Figures:
    player = PLAYERS[pico.runtime]
    lab.new_chip(pico)
    shape = lab.open_display(pico)  # a bare chip is grey to Canvas, and RGB to Pixels
    figures = {NEW: player.cost(pico, content.everywhere(shape))}
    figures[_FLOOR] = floor(pico, player, 0x10, content.everywhere(shape))

    shape = lab.new_grey_display(pico)
    for name, frames in _KINDS.items():
        figures[name] = player.cost(pico, frames(shape))
    figures[_ONE] = meter.call(pico, "display.show()", "display.pixel(5, 4, 200 + 20 * turn)")
    figures[_UNCHANGED] = meter.call(pico, "display.show()")
    figures[_CHIP_UNCHANGED] = meter.call(pico, "chip.show()")
    for name, milliamps in _LIMITS.items():
        pico.run(f"display.power_limit_ma = {milliamps}", meter.SLOW)
        figures[name] = player.cost(pico, content.everywhere(shape))
    if pico.runtime == "micropython":
        lab.new_chip(pico)
        shape = lab.open_display(pico, "Layout(chip, 'RGB')")
        figures[_RGB565] = player.cost(pico, content.everywhere(shape))
    return figures


def measure_peer(pico: Pico) -> Figures:
    open_peer(pico)
    # It does the same work whatever the content.
    new = PEER.cost(pico, content.everywhere(PEER_SHAPE))
    unchanged = meter.call(pico, "peer.show()")
    return {NEW: new, _ONE: unchanged, _UNCHANGED: unchanged, _CHIP_UNCHANGED: unchanged}


def report(results: Results) -> Report:
    targets = []
    for board in MICRO, CIRCUIT:
        shown = NEW, *_KINDS, _ONE, _UNCHANGED, _RGB565, *_LIMITS
        targets += released.no_slower(results, board, shown)
    headlines: list[Row] = []
    for board, rival, factor in (MICRO, MICRO_PEER, 30), (CIRCUIT, CIRCUIT_PEER, 3):
        ours, theirs = results.of(board, NEW).us, results.of(rival, NEW).us
        targets += faster(f"New frame against the peer, {board.name}", ours, theirs, factor)
        headlines.append((f"A wholly new frame on {board.name}, ms", millis(ours), millis(theirs)))
        idle = results.of(board, _CHIP_UNCHANGED)
        targets += at_most(f"{_CHIP_UNCHANGED}, {board.name}", ms, idle.us, 150)
        targets += at_most("… on the wire", size, idle.bytes, 0)
    targets += at_most(f"{_UNCHANGED}, CircuitPython", ms, results.of(CIRCUIT, _UNCHANGED).us, 400)
    one, every = results.of(CIRCUIT, _ONE).us, results.of(CIRCUIT, NEW).us
    targets += at_most(f"{_ONE}, CircuitPython: a quarter of a new frame", ms, one, every / 4)
    for name in _ROWS[:-1]:
        targets += at_most(f"Heap: {name}", size, results.of(MICRO, name).heap, 0)

    heaps = [number(results.of(board, NEW).heap) for board in (MICRO, MICRO_PEER)]
    sent = [number(results.of(board, _ONE).bytes) for board in (MICRO, MICRO_PEER)]
    headlines.append(("Bytes of heap that it allocates on MicroPython", *heaps))
    headlines.append(("Bytes on the wire when one LED changes", *sent))
    readme = Table(("Beside the peer", "is31fl", "Peer"), headlines)
    return Report(results.side_by_side("`show()`", _ROWS), targets, readme)
