"""A board with CircuitPython and enough RAM: a SAMD21 has too little.

Copy this file to the board as wiring.py, and name your chip below.
The pins are a Pico's. Most other boards have board.SDA, SCL, SCK, MOSI and MISO.
"""

import board
import busio
from digitalio import DigitalInOut

import is31fl

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

CHIP = "IS31FL3758"  # or IS31FL3237, IS31FL3717, IS31FL3749, IS31FL3751
USE_SPI = False  # True for an IS31FL3758 on SPI. The IS31FL3749 always uses it.
SETTINGS: dict = {}  # such as {"address": 0x1F, "r_iset": 20_000, "rows": 8}
SDB = None  # None if SDB is tied high, or its pin, such as board.GP6

SDA, SCL = board.GP4, board.GP5
SCK, MOSI, MISO, CS = board.GP18, board.GP19, board.GP16, board.GP17

_opened: dict = {}


def _once(kind: "Any", *pins: "Any", **keywords: "Any") -> "Any":
    """CircuitPython refuses to open a pin twice, so hand out the first object again."""
    if pins not in _opened:
        _opened[pins] = kind(*pins, **keywords)
    return _opened[pins]


def open_i2c() -> busio.I2C:
    return _once(busio.I2C, SCL, SDA, frequency=400_000)


def open_spi() -> "tuple[busio.SPI, DigitalInOut]":
    cs = _once(DigitalInOut, CS)
    cs.switch_to_output(value=True)
    return _once(busio.SPI, SCK, MOSI, MISO), cs


def open_chip(name: str = CHIP, **settings: "Any") -> "Any":
    """Start the chip. A program's own settings go before those above."""
    settings = dict(SETTINGS, **settings)
    if SDB is not None:
        settings["sdb"] = _once(DigitalInOut, SDB)
    if USE_SPI or name == "IS31FL3749":
        spi, cs = open_spi()
        return getattr(is31fl, name)(spi, cs=cs, **settings)
    return getattr(is31fl, name)(open_i2c(), **settings)
