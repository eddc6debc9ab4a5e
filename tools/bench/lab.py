"""Boot boards for the two libraries, and measure their RAM and their frames."""

import ast
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from bench.content import TURNS, Shape
from pico import LIBRARY, Pico, peer
from pico.chips import OPEN_BUSES
from pico.filesystem import Files, collect
from pico.precompile import precompiled
from pico.timing import Cost, costs, typical

SLOW = 600  # host seconds, for code that imports or builds a lot
_PIECE = 1024  # bytes of a frame


class Lab:
    """Boots boards with their buses open and nothing of either library imported.

    MicroPython gets precompiled files unless `source` is asked for. CircuitPython always gets
    source, as its compiler is not on PyPI.
    """

    def __init__(self, runtimes: list[str], quick: bool = False) -> None:
        self.runtimes = runtimes
        self.quick = quick
        self._library = collect(LIBRARY)  # now, so that an edit cannot change it in mid-run

    @contextmanager
    def ours(self, runtime: str, source: bool = False) -> Iterator[Pico]:
        """A board with this library, and no chip yet."""
        with self._board(runtime, self._library, source) as pico:
            pico.run(OPEN_BUSES[runtime])
            yield pico

    @contextmanager
    def peers(self, runtime: str, source: bool = False) -> Iterator[Pico]:
        """A board with the peer library and a stand-in for its chip."""
        with self._board(runtime, peer.files(runtime), source) as pico:
            pico.attach_i2c(peer.StandIn())
            pico.run(peer.OPEN_BUS[runtime])
            yield pico

    @staticmethod
    def _board(runtime: str, files: Files, source: bool) -> Pico:
        return Pico(runtime, files if source or runtime != "micropython" else precompiled(files))


def ram_in_use(pico: Pico) -> int:
    """Bytes of heap that survive a collection."""
    return int(pico.run("import gc; gc.collect(); print(gc.mem_alloc())"))


class Player(NamedTuple):
    """How a display takes the bytes in `frame`: `draw` is not measured, and `show` is."""

    draw: str
    show: str

    def play(self, pico: Pico, frames: list[bytes]) -> list[Cost]:
        """Show the first frame, and return the cost of each of the others."""
        # In pieces, as the text of a wall's frames would overflow the board's heap.
        pico.run(f"frames = [bytearray({len(frames[0])}) for _ in range({len(frames)})]")
        for number, frame in enumerate(frames):
            for at in range(0, len(frame), _PIECE):
                piece = frame[at : at + _PIECE]
                place = f"frames[{number}][{at}:{at + len(piece)}]"
                pico.run(f"{place} = bytes.fromhex({piece.hex()!r})")
        pico.run(f"frame = frames[0]; {self.draw}; {self.show}", SLOW)
        return costs(pico, self.show, f"frame = frames[turn + 1]; {self.draw}", TURNS)

    def cost(self, pico: Pico, frames: list[bytes]) -> Cost:
        """The median of `play`."""
        return typical(self.play(pico, frames))

    def allocation(self, pico: Pico) -> int:
        """Bytes of heap that it takes to show the last frame played but one. MicroPython only."""
        return int(pico.run(f"""
import gc
frame = frames[-2]; {self.draw}
before = 0
gc.collect()
before = gc.mem_alloc()
{self.show}
print(gc.mem_alloc() - before)
"""))


# A program draws straight into a Canvas, whereas Pixels must first be given the frame.
CANVAS = Player("display.buffer[:] = frame", "display.show()")
PIXELS = Player("pass", "display.load(frame); display.show()")
PLAYERS = {"micropython": CANVAS, "circuitpython": PIXELS}
DISPLAYS = {"micropython": "Canvas", "circuitpython": "Pixels"}
PEER = Player("pass", "peer.write(mapping, frame)")
PEER_SHAPE = Shape(13, 9, 3)


def open_peer(pico: Pico) -> None:
    """Leave the peer's driver in `peer`, ready for `PEER` to play frames."""
    pico.run(peer.CONSTRUCT + f"mapping = tuple(range({PEER_SHAPE.size}))", SLOW)


def open_display(pico: Pico, kind: str, arguments: str = "chip") -> Shape:
    """Leave a Canvas or Pixels in `display`, and return the shape of its frames."""
    length = "len(display.buffer)" if kind == "Canvas" else "len(display) * display.bpp"
    code = f"""
from is31fl import Layout, {kind}
display = {kind}({arguments})
print((display.width, display.height, {length}))
"""
    width, height, size = ast.literal_eval(pico.run(code, SLOW))
    return Shape(width, height, size // (width * height))
