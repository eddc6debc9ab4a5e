"""RAM after importing from source and constructing, each figure on a newly booted board."""

from collections.abc import Iterator

from bench.lab import DISPLAYS, SLOW, Lab, ram_in_use
from bench.tables import RUNTIMES, Row, at_most, plain, size, targets
from pico import Pico, peer
from pico.chips import HOOKUPS, IS31FL3758_I2C, Hookup


def _growth(pico: Pico, *steps: str) -> list[int]:
    """How much more RAM is in use after each step than before the first."""
    before = ram_in_use(pico)
    grown = []
    for code in steps:
        pico.run(code, SLOW)
        grown.append(ram_in_use(pico) - before)
    return grown


def _ours(lab: Lab, runtime: str, hookup: Hookup, *steps: str) -> list[int]:
    with lab.ours(runtime, source=True) as pico:
        hookup.attach(pico)
        return _growth(pico, *steps)


def _rows(lab: Lab, runtime: str) -> Iterator[Row]:
    with lab.peers(runtime, source=True) as pico:
        # Its setting imports nothing, and its matrix replaces the bare driver.
        bare, tuned, matrix = _growth(
            pico, peer.CONSTRUCT, "peer.global_current = 128", peer.CONSTRUCT_RGB
        )

    title, kind, main = RUNTIMES[runtime], DISPLAYS[runtime], IS31FL3758_I2C
    draw = f"from is31fl import {kind}\ndisplay = {kind}(chip)\ndisplay.show()"
    alone, drawing = _ours(lab, runtime, main, main.construct(), draw)
    [with_setting] = _ours(lab, runtime, main, main.construct("current=0.5"))
    yield at_most(f"{title}: {main}", size, alone, bare, bare)
    yield at_most("… with `current=0.5`", size, with_setting, tuned, tuned)
    yield plain(f"… with {kind}", size, drawing, matrix)
    if runtime == "micropython":  # once is enough to compare the chips, at a boot apiece
        for hookup in HOOKUPS:
            if hookup.name != main.name and hookup.chips == 1:
                [used] = _ours(lab, runtime, hookup, hookup.construct())
                yield at_most(f"{title}: {hookup}", size, used, bare, bare)


def report(lab: Lab) -> str:
    return targets(row for runtime in lab.runtimes for row in _rows(lab, runtime))
