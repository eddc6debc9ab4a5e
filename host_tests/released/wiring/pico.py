"""Raspberry Pi Pico and Pico W, with MicroPython.

Copy this file to the board as wiring.py, and name your chip below.
The pins belong to I2C0 and SPI0.
"""

from machine import I2C, SPI, Pin

import is31fl

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

CHIP = "IS31FL3758"  # or IS31FL3237, IS31FL3717, IS31FL3749, IS31FL3751
USE_SPI = False  # True for an IS31FL3758 on SPI. The IS31FL3749 always uses it.
SETTINGS: dict = {}  # such as {"address": 0x1F, "r_iset": 20_000, "rows": 8}
SDB = None  # None if SDB is tied high, or its GPIO number: 6 is free

SDA, SCL = 4, 5
SCK, MOSI, MISO, CS = 18, 19, 16, 17


def open_i2c() -> I2C:
    return I2C(0, sda=Pin(SDA), scl=Pin(SCL), freq=400_000)


def open_spi() -> "tuple[SPI, Pin]":
    spi = SPI(0, sck=Pin(SCK), mosi=Pin(MOSI), miso=Pin(MISO))
    return spi, Pin(CS, Pin.OUT, value=1)


def open_chip(name: str = CHIP, **settings: "Any") -> "Any":
    """Start the chip. A program's own settings go before those above."""
    settings = dict(SETTINGS, **settings)
    if SDB is not None:
        settings["sdb"] = Pin(SDB)
    if USE_SPI or name == "IS31FL3749":
        spi, cs = open_spi()
        return getattr(is31fl, name)(spi, cs=cs, **settings)
    return getattr(is31fl, name)(open_i2c(), **settings)
