"""Simulated IS31FL chips, and the buses, pins and clock to wire them to.

All that this module offers runs on CPython and on MicroPython. ``is31fl_sim.shim``, which lets
CPython run a program written for a board, is imported separately.

Each kind of bench adds one job to the one before it:

    Bench            a controller's pins, buses and clock, with chips wired by hand
    AutoWiringBench  wires a model to each driver that a program constructs
    PausingBench     counts the program's frames, and pauses it between them
    Simulation       loads and runs the program, on CPython
"""

from .bench import Bench, install_machine
from .buses import I2C, SPI, BusioI2C, BusioSPI, Transfer
from .clock import Clock
from .models import (
    Cascade,
    CurrentTrace,
    Model3237,
    Model3717,
    Model3749,
    Model3751,
    Model3758,
    Violation,
)
from .pins import DigitalInOut, Pin

__all__ = [
    "I2C",
    "SPI",
    "Bench",
    "BusioI2C",
    "BusioSPI",
    "Cascade",
    "Clock",
    "CurrentTrace",
    "DigitalInOut",
    "Model3237",
    "Model3717",
    "Model3749",
    "Model3751",
    "Model3758",
    "Pin",
    "Transfer",
    "Violation",
    "install_machine",
]
