"""Boot boards that hold one of the two libraries, and start chips and displays on them."""

import ast
from importlib.metadata import distribution
from pathlib import Path
from typing import NamedTuple

from bench import content
from bench.meter import SLOW
from builds.compiler import compile_files
from pico import ROOT, Pico, peer
from pico.chips import IS31FL3758_I2C, OPEN_BUSES, Hookup, Wired
from pico.filesystem import collect

LIBRARY = ROOT / "lib" / "is31fl"
README = ROOT / "README.md"
FILM = "film.pgm"
R_ISET = 10_000
_ANIMATIONS = "adafruit_led_animation"


class Board(NamedTuple):
    """MicroPython gets what `make install` gives a Pico, unless `source` is asked for.

    CircuitPython always gets source, as its compiler is not on PyPI.
    """

    name: str
    runtime: str
    peer: bool = False
    source: bool = False


MICRO = Board("MicroPython", "micropython")
CIRCUIT = Board("CircuitPython", "circuitpython")
MICRO_PEER = Board("the peer on MicroPython", "micropython", peer=True)
CIRCUIT_PEER = Board("the peer on CircuitPython", "circuitpython", peer=True)
PROGRAM = Board("the README's program", "micropython")
PROGRAM_SOURCE = Board("the README's program from source", "micropython", source=True)


class Lab:
    """Reads the library once, so that an edit cannot change it in mid-run."""

    def __init__(self, library: Path = LIBRARY) -> None:
        self._library = collect({"lib/is31fl": library})

    def boot(self, board: Board) -> Pico:
        """A board with its buses open and nothing of either library imported."""
        runtime = board.runtime
        files = collect(peer.files(runtime)) if board.peer else dict(self._library)
        if runtime == "circuitpython":
            installed = distribution("adafruit-circuitpython-led-animation")
            files |= collect({f"lib/{_ANIMATIONS}": Path(str(installed.locate_file(_ANIMATIONS)))})
        elif not board.source:
            files = compile_files(files, "armv6m")
        with Pico(runtime, {**files, FILM: content.film()}) as pico:
            pico.run((peer.OPEN_BUS if board.peer else OPEN_BUSES)[runtime], SLOW)
        if board.peer:
            pico.attach_i2c(peer.StandIn())
        return pico


def new_chip(pico: Pico, hookup: Hookup = IS31FL3758_I2C, *keywords: str) -> Wired:
    """Leave a new driver in `chip`, with its model alone on the bus."""
    pico.detach_all()
    wired = hookup.attach(pico)
    pico.run("chip = display = None\n" + hookup.construct(*keywords), SLOW)
    return wired


def usual_display(pico: Pico) -> str:
    return "Canvas" if pico.runtime == "micropython" else "Pixels"


def open_display(pico: Pico, arguments: str = "chip", kind: str = "") -> content.Shape:
    """Leave a Canvas or Pixels in `display`, and return the shape of its frames."""
    kind = kind or usual_display(pico)
    length = "len(display.buffer)" if kind == "Canvas" else "len(display) * display.layout.colors"
    code = f"""
from is31fl import Layout, {kind}
display = {kind}({arguments})
print((display.width, display.height, {length}))
"""
    width, height, size = ast.literal_eval(pico.run(code, SLOW))
    return content.Shape(width, height, size // (width * height))


def new_grey_display(pico: Pico, keywords: str = "") -> content.Shape:
    """Leave a new IS31FL3758 in `chip`, and its 40x9 grey picture in `display`."""
    new_chip(pico, IS31FL3758_I2C, f"r_iset={R_ISET}")
    return open_display(pico, f"Layout(chip), {keywords}")
