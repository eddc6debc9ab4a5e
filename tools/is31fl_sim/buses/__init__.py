"""Fake I2C and SPI buses with MicroPython's interfaces or CircuitPython's."""

from ._bus import Transfer
from ._busio import BusioI2C, BusioSPI
from ._machine import I2C, SPI

__all__ = ["I2C", "SPI", "BusioI2C", "BusioSPI", "Transfer"]
