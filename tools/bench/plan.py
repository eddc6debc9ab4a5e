"""Which board measures what for which section.

Importing a library takes the emulator up to two minutes, so sections share boards. A board always
runs its stages in order from the first, so no figure depends on which sections were asked for.
"""

import sys
import time
from collections.abc import Callable, Collection
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from bench import chips, frame, frozen, lab, pixel, programs, settings, stall, start, text, wall
from bench.lab import Board, Lab
from bench.meter import Figures
from bench.report import Report, Results
from pico import Pico

Stage = tuple[str, Callable[[Pico], Figures]]  # with the section that needs it

SECTIONS: dict[str, Callable[[Results], Report]] = {
    "frame": frame.report,
    "pixel": pixel.report,
    "text": text.report,
    "settings": settings.report,
    "programs": programs.report,
    "chips": chips.report,
    "stall": stall.report,
    "wall": wall.report,
    "ram": start.report,
    "frozen": frozen.report,
}

_EVERYDAY: list[Stage] = [
    ("settings", settings.first_current),
    ("frame", frame.measure),
    ("settings", settings.measure),
    ("pixel", pixel.measure),
    ("text", text.measure),
]
_PEER: list[Stage] = [
    ("ram", start.measure_peer),
    ("frame", frame.measure_peer),
    ("settings", settings.measure_peer),
    ("pixel", pixel.measure_peer),
]

# The slowest come first, so that several jobs end together.
STAGES: dict[Board, list[Stage]] = {
    lab.CIRCUIT: [
        ("ram", start.chip_and_display),
        *_EVERYDAY,
        ("programs", programs.measure),
        ("chips", chips.measure),
    ],
    lab.MANY_CHIPS: [
        ("ram", start.chip_and_display),
        ("wall", wall.measure),
        ("chips", chips.measure),
    ],
    lab.MICRO: [*_EVERYDAY, ("stall", stall.measure), ("programs", programs.measure)],
    lab.PROGRAM_SOURCE: [("ram", start.readme_program), ("frame", frame.new_frame)],
    lab.CIRCUIT_PEER: [*_PEER, ("programs", programs.measure_peer)],
    lab.MICRO_SOURCE: [("ram", start.chip)],
    lab.PROGRAM: [("ram", start.readme_program)],
    lab.MICRO_PEER: _PEER,
    lab.PEER_SOURCE: _PEER[:1],
}


def stages_for(board: Board, sections: Collection[str]) -> list[Stage]:
    """A board's stages, up to the last that one of `sections` needs."""
    stages = STAGES[board]
    needed = [at for at, (section, _) in enumerate(stages) if section in sections]
    return stages[: needed[-1] + 1] if needed else []


def _run(files: Lab, sections: Collection[str], board: Board) -> Figures:
    figures: Figures = {}
    began = time.process_time()
    with files.boot(board) as pico:
        for section, measure in stages_for(board, sections):
            figures |= measure(pico)
            spent = time.process_time() - began
            print(f"{board.name}: {section} done after {spent:.0f} s", file=sys.stderr)
    return figures


def measure(sections: list[str], runtimes: list[str], quick: bool, jobs: int) -> Results:
    """Run the boards that `sections` need. `quick` leaves out MicroPython's runs from source."""
    boards = [
        board
        for board in STAGES
        if board.runtime in runtimes
        and not (quick and board.source)
        and stages_for(board, sections)
    ]
    run = partial(_run, Lab(), sections)
    if jobs == 1:
        return Results(zip(boards, map(run, boards)))
    with ProcessPoolExecutor(jobs) as pool:
        return Results(zip(boards, pool.map(run, boards)))
