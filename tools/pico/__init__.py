"""Official MicroPython and CircuitPython firmware on a Pico emulated by rp2040py."""

from pico.board import LIBRARY, ROOT, Pico
from pico.console import BoardError

__all__ = ["LIBRARY", "ROOT", "BoardError", "Pico"]
