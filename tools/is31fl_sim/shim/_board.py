"""CircuitPython's ``board``: a Pico's pins, and the other boards' names for them."""

import re
from typing import TypeVar
from weakref import WeakKeyDictionary

from ..bench import Bench, _current_bench
from . import _busio

__all__ = ["I2C", "SPI", "STEMMA_I2C", "SDA", "SCL", "MISO", "SCK", "MOSI", "LED"]
__all__ += ["A0", "A1", "A2", "A3"]
__all__ += [f"GP{number}" for number in range(29)]

board_id = "is31fl_sim"

SDA, SCL = "GP4", "GP5"
MISO, SCK, MOSI = "GP16", "GP18", "GP19"
LED = "LED"
A0, A1, A2, A3 = "GP26", "GP27", "GP28", "GP29"

_Bus = TypeVar("_Bus", _busio.I2C, _busio.SPI)
_shared: WeakKeyDictionary[Bench, dict[type, object]] = WeakKeyDictionary()


def __getattr__(name: str) -> str:
    """Give GP17, GPIO17, IO17 and D17 as the bench's name for pin 17."""
    match = re.fullmatch(r"(?:GP|GPIO|IO|D)(\d+)", name)
    if not match:
        raise AttributeError(f"module 'board' has no attribute {name!r}")
    return f"GP{match[1]}"


def _shared_bus(kind: type[_Bus], *pins: str) -> _Bus:
    buses = _shared.setdefault(_current_bench(), {})
    bus = buses.get(kind)
    if not isinstance(bus, kind) or bus._deinited:
        bus = buses[kind] = kind(*pins)
    return bus


def I2C() -> _busio.I2C:
    return _shared_bus(_busio.I2C, SCL, SDA)


def SPI() -> _busio.SPI:
    return _shared_bus(_busio.SPI, SCK, MOSI, MISO)


STEMMA_I2C = I2C
