"""Simulated IS31FL chips, and the buses, pins and clock to wire them to.

All that this module offers runs on CPython and on MicroPython. ``is31fl_sim.shim``, which lets
CPython run a program written for a board, is imported separately.
"""

from .buses import I2C, SPI, BusioI2C, BusioSPI, Transfer
from .clock import Clock
from .pins import DigitalInOut, Pin

__all__ = [
    "I2C",
    "SPI",
    "BusioI2C",
    "BusioSPI",
    "Clock",
    "DigitalInOut",
    "Pin",
    "Transfer",
]
