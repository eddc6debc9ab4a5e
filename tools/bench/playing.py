"""Give runs of frames to a display or to the peer, and measure each."""

from typing import NamedTuple

from bench import meter
from bench.content import TURNS, Shape
from bench.meter import SLOW, Figure
from pico import Pico, peer


class Player(NamedTuple):
    """How a display takes the bytes in `frame`: `draw` is not measured, and `show` is."""

    draw: str
    show: str

    def start(self, pico: Pico, frames: list[bytes]) -> None:
        """Leave `frames` on the board and show the first."""
        texts = [frame.hex() for frame in frames]
        code = f"""
frames = None
frames = [bytearray(bytes.fromhex(text)) for text in {texts}]
frame = frames[0]; {self.draw}; {self.show}
"""
        pico.run(code, SLOW)

    def play(self, pico: Pico, frames: list[bytes]) -> list[Figure]:
        """Show the first frame, and return the cost of each of the others."""
        self.start(pico, frames)
        return meter.turns(pico, self.show, f"frame = frames[turn + 1]; {self.draw}", TURNS)

    def cost(self, pico: Pico, frames: list[bytes]) -> Figure:
        """The median of `play`, with the heap of one more frame on MicroPython."""
        figure = meter.median(self.play(pico, frames))
        if pico.runtime != "micropython":
            return figure
        heap = meter.allocation(pico, self.show, f"frame = frames[-2]; {self.draw}")
        return figure._replace(heap=heap)


# A program draws straight into a Canvas, whereas Pixels must first be given the frame.
CANVAS = Player("display.buffer[:] = frame", "display.show()")
PIXELS = Player("pass", "display.load(frame); display.show()")
PLAYERS = {"micropython": CANVAS, "circuitpython": PIXELS}

PEER = Player("pass", "peer.write(mapping, frame)")
PEER_SHAPE = Shape(13, 9, 3)


def open_peer(pico: Pico) -> None:
    """Leave the peer's driver in `peer`, ready for `PEER` to play frames."""
    pico.run(peer.CONSTRUCT + f"mapping = tuple(range({PEER_SHAPE.size}))", SLOW)
