"""CircuitPython's ``board``: a Pico's pins, and the other boards' names for them."""

import re
from typing import Any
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

_shared: WeakKeyDictionary[Bench, dict[str, Any]] = WeakKeyDictionary()


def __getattr__(name: str) -> str:
    """Give GP17, GPIO17, IO17 and D17 as the bench's name for pin 17."""
    match = re.fullmatch(r"(?:GP|GPIO|IO|D)(\d+)", name)
    if not match:
        raise AttributeError(f"module 'board' has no attribute {name!r}")
    return f"GP{match[1]}"


def _shared_bus(kind: Any, *pins: str) -> Any:
    buses = _shared.setdefault(_current_bench(), {})
    if kind.__name__ not in buses or buses[kind.__name__]._deinited:
        buses[kind.__name__] = kind(*pins)
    return buses[kind.__name__]


def I2C() -> Any:
    return _shared_bus(_busio.I2C, SCL, SDA)


def SPI() -> Any:
    return _shared_bus(_busio.SPI, SCK, MOSI, MISO)


STEMMA_I2C = I2C
