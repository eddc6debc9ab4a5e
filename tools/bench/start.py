"""The time to start and the RAM then in use. Each figure comes first on a newly booted board."""

from bench import lab, meter, readme
from bench.lab import Board
from bench.meter import SLOW, Figures
from bench.report import Report, Results
from bench.tables import Row, Table, at_most, kilobytes, millis, ms, number, size
from pico import Pico, peer
from pico.chips import IS31FL3758_I2C

CHIP = "A driver with `r_iset` and `current`"
PROGRAM = "The README's program"
CONSTRUCT = IS31FL3758_I2C.construct(f"r_iset={lab.R_ISET}", "current=0.5")
_DISPLAY = "A driver and a display"
_PEER = "The peer"
_FRAME = "A frame of the README's program"

# The boards for .mpy files, for source, and for CircuitPython.
_ROWS: dict[str, tuple[Board | None, ...]] = {
    CHIP: (lab.MANY_CHIPS, lab.MICRO_SOURCE, lab.CIRCUIT),
    _DISPLAY: (lab.MANY_CHIPS, None, lab.CIRCUIT),
    PROGRAM: (lab.PROGRAM, lab.PROGRAM_SOURCE, None),
    _PEER: (lab.MICRO_PEER, lab.PEER_SOURCE, lab.CIRCUIT_PEER),
}


def chip(pico: Pico) -> Figures:
    IS31FL3758_I2C.attach(pico)
    return {CHIP: meter.program(pico, CONSTRUCT)}


def chip_and_display(pico: Pico) -> Figures:
    first, kind = chip(pico)[CHIP], lab.usual_display(pico)
    more = meter.program(pico, f"from is31fl import {kind}\ndisplay = {kind}(chip)\ndisplay.show()")
    return {CHIP: first, _DISPLAY: meter.Figure(first.us + more.us, ram=first.ram + more.ram)}


def readme_program(pico: Pico) -> Figures:
    IS31FL3758_I2C.attach(pico)
    program = readme.program()
    figures = {PROGRAM: meter.program(pico, program.to_first_frame)}
    # At 20 pixels a second the text then lies across the display, and each wait moves it on.
    pico.run(f"import time; time.sleep(1.7)\n{program.loop_body}", SLOW)
    return figures | {_FRAME: meter.call(pico, program.loop_body, "time.sleep(0.05)")}


def measure_peer(pico: Pico) -> Figures:
    return {_PEER: meter.program(pico, peer.CONSTRUCT + "peer.global_current = 128")}


def report(results: Results) -> Report:
    rows: list[Row] = []
    for name, boards in _ROWS.items():
        figures = [results.of(board, name) if board else meter.Figure() for board in boards]
        cells = [(number(each.us / 1000), kilobytes(each.ram)) for each in figures]
        rows.append([name, *(cell for pair in cells for cell in pair)])
    page = Table(("Start", ".mpy, ms", "KB", "Source, ms", "KB", "CircuitPython, ms", "KB"), rows)

    program = results.of(lab.PROGRAM, PROGRAM)
    targets = at_most(f"{CHIP}, .mpy", size, results.of(lab.MANY_CHIPS, CHIP).ram, 25_500)
    targets += at_most(f"{PROGRAM}, .mpy: to its first frame", ms, program.us, 450_000)
    targets += at_most("… RAM", size, program.ram, 56_000)

    both = lab.PROGRAM, lab.PROGRAM_SOURCE
    starts = [results.of(board, PROGRAM) for board in both]
    frames = [results.of(board, _FRAME) for board in both]
    headlines: list[Row] = [
        ["From the first import to the first frame, ms", *(number(s.us / 1000) for s in starts)],
        ["Each frame after that, ms", *(millis(frame.us) for frame in frames)],
        ["Bytes of heap that a frame allocates", *(number(frame.heap) for frame in frames)],
        ["RAM, KB", *(kilobytes(start.ram) for start in starts)],
    ]
    return Report(page, targets, Table(("The program above", ".mpy files", "Source"), headlines))
