"""Which board measures what for which section.

Importing a library is the emulator's slowest work, so sections share boards. But a call is much
slower on a heap that other work has filled, so each stage runs on its own copy of its board.
"""

import sys
import time
from collections.abc import Callable, Collection
from contextlib import AbstractContextManager
from functools import partial
from typing import NamedTuple

from bench import chips, frame, frozen, lab, pixel, programs, settings, stall, start, text, wall
from bench.copies import FORK, Copy, gather
from bench.lab import Board, Lab
from bench.meter import Figures
from bench.report import Report, Results
from pico import BoardError, Pico
from pico.chips import HOOKUPS


class Stage(NamedTuple):
    """If it `stays`, it runs on the board itself, and every later stage starts from there."""

    section: str
    measure: Callable[[Pico], Figures]
    stays: bool = False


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

_OURS = [
    Stage("ram", start.import_driver, stays=True),
    Stage("settings", settings.first_current),
    Stage("ram", start.construct_driver, stays=True),
    Stage("ram", start.add_display, stays=True),
    Stage("frame", frame.measure),
    Stage("pixel", pixel.measure),
    Stage("text", text.measure),
    Stage("settings", settings.measure),
    Stage("programs", programs.fades),
    Stage("programs", programs.film),
    *(Stage("chips", partial(chips.measure, hookup)) for hookup in HOOKUPS),
]
_PEER = [
    Stage("ram", start.measure_peer, stays=True),
    Stage("frame", frame.measure_peer),
    Stage("pixel", pixel.measure_peer),
    Stage("settings", settings.measure_peer),
]

# The slowest come first, so that several jobs end together.
STAGES: dict[Board, list[Stage]] = {
    lab.CIRCUIT: [*_OURS, Stage("programs", programs.animations)],
    lab.PROGRAM_SOURCE: [Stage("ram", start.readme_program)],
    lab.MICRO: [
        *_OURS,
        Stage("programs", programs.backlight),
        Stage("stall", stall.measure),
        Stage("wall", wall.measure),
    ],
    lab.CIRCUIT_PEER: [*_PEER, Stage("programs", programs.measure_peer)],
    lab.PROGRAM: [Stage("ram", start.readme_program)],
    lab.MICRO_PEER: _PEER,
}

Slot = AbstractContextManager[bool]  # leave to use one of the host's processors


def stages_for(board: Board, sections: Collection[str]) -> list[Stage]:
    """The stages of `sections`, and those that they start from."""
    needed: list[Stage] = []
    for stage in reversed(STAGES[board]):
        if stage.section in sections or (stage.stays and needed):
            needed.insert(0, stage)
    return needed


def _run_stage(board: Board, stage: Stage, pico: Pico, slot: Slot) -> Figures:
    with slot:
        began = time.process_time()
        try:
            figures = stage.measure(pico)
        except BoardError as error:
            raise BoardError(f"{board.name}, measuring {stage.section}:\n{error}") from error
    spent = time.process_time() - began
    print(f"{board.name}: part of {stage.section} took {spent:.0f} s", file=sys.stderr)
    return figures


def _run_board(files: Lab, board: Board, stages: list[Stage], slot: Slot) -> Figures:
    with slot:
        pico = files.boot(board)
    parts, copies = [], []
    for stage in stages:
        run = partial(_run_stage, board, stage, pico, slot)
        if stage.stays:
            parts.append(run())
        else:
            copies.append(Copy(run))
    return {name: figure for part in parts + gather(copies) for name, figure in part.items()}


def measure(
    files: Lab, sections: list[str], runtimes: list[str], quick: bool, jobs: int
) -> Results:
    """Run the boards that `sections` need. `quick` leaves out MicroPython's run from source."""
    slot = FORK.Semaphore(jobs)
    copies = {
        board: Copy(partial(_run_board, files, board, stages, slot))
        for board in STAGES
        if board.runtime in runtimes
        and not (quick and board.source)
        and (stages := stages_for(board, sections))
    }
    return Results(zip(copies, gather(copies.values())))
