"""The time to start and the RAM then in use. Each figure comes first on a newly booted board."""

from bench import lab, meter, readme
from bench.lab import Board
from bench.meter import SLOW, Figure, Figures
from bench.report import Report, Results
from bench.tables import Row, Table, at_most, kilobytes, millis, ms, number, size
from pico import Pico, peer
from pico.chips import IS31FL3758_I2C

CHIP = "A driver with `r_iset` and `current`"
PROGRAM = "The README's program"
CONSTRUCT = IS31FL3758_I2C.construct(f"r_iset={lab.R_ISET}", "current=0.5")
_IMPORT = "Importing a driver"
_DISPLAY = "That, with a display shown"
_SOURCE = "That, from source"
_PEER = "The peer"
_FRAME = "A frame of the README's program"


def import_driver(pico: Pico) -> Figures:
    return {_IMPORT: meter.program(pico, "from is31fl import IS31FL3758")}


def construct_driver(pico: Pico) -> Figures:
    IS31FL3758_I2C.attach(pico)
    return {CHIP: meter.program(pico, CONSTRUCT)}


def add_display(pico: Pico) -> Figures:
    kind = lab.usual_display(pico)
    code = f"from is31fl import {kind}\ndisplay = {kind}(chip)\ndisplay.show()"
    return {_DISPLAY: meter.program(pico, code)}


def readme_program(pico: Pico) -> Figures:
    IS31FL3758_I2C.attach(pico)
    program = readme.program()
    figures = {PROGRAM: meter.program(pico, program.to_first_frame)}
    # At 20 pixels a second the text then lies across the display, and each wait moves it on.
    pico.run(f"import time; time.sleep(1.7)\n{program.loop_body}", SLOW)
    return figures | {_FRAME: meter.call(pico, program.loop_body, "time.sleep(0.05)")}


def measure_peer(pico: Pico) -> Figures:
    return {_PEER: meter.program(pico, peer.CONSTRUCT + "peer.global_current = 128")}


def _total(results: Results, board: Board, *steps: str) -> Figure:
    return Figure(*map(sum, zip(*(results.of(board, step) for step in steps))))


def report(results: Results) -> Report:
    ours = lab.MICRO, lab.CIRCUIT
    starts = {
        CHIP: [_total(results, board, _IMPORT, CHIP) for board in ours],
        _DISPLAY: [_total(results, board, _IMPORT, CHIP, _DISPLAY) for board in ours],
        PROGRAM: [results.of(lab.PROGRAM, PROGRAM), Figure()],
        _SOURCE: [results.of(lab.PROGRAM_SOURCE, PROGRAM), Figure()],
        _PEER: [results.of(board, _PEER) for board in (lab.MICRO_PEER, lab.CIRCUIT_PEER)],
    }
    rows: list[Row] = []
    for name, figures in starts.items():
        cells = [(number(each.us / 1000), kilobytes(each.ram)) for each in figures]
        rows.append([name, *(cell for pair in cells for cell in pair)])
    page = Table(("Start", "MicroPython", "KB", "CircuitPython", "KB"), rows)

    program = results.of(lab.PROGRAM, PROGRAM)
    targets = at_most(f"{CHIP}, .mpy", size, starts[CHIP][0].ram, 25_500)
    targets += at_most(f"{PROGRAM}, .mpy: to its first frame", ms, program.us, 450_000)
    targets += at_most("… RAM", size, program.ram, 56_000)

    both = lab.PROGRAM, lab.PROGRAM_SOURCE
    firsts = [results.of(board, PROGRAM) for board in both]
    frames = [results.of(board, _FRAME) for board in both]
    headlines: list[Row] = [
        ["From the first import to the first frame, ms", *(number(s.us / 1000) for s in firsts)],
        ["Each frame after that, ms", *(millis(frame.us) for frame in frames)],
        ["Bytes of heap that a frame allocates", *(number(frame.heap) for frame in frames)],
        ["RAM, KB", *(kilobytes(first.ram) for first in firsts)],
    ]
    return Report(page, targets, Table(("The program above", ".mpy files", "Source"), headlines))
