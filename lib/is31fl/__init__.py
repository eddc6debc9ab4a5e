"""Drivers for the Lumissil IS31FL3237, IS31FL3717, IS31FL3749, IS31FL3751 and IS31FL3758.

Each public name loads its own module when it is first imported, so a program pays RAM
only for what it uses.
"""

from ._runtime import load as _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__version__ = "0.1.0"

_CHIPS = ("IS31FL3237", "IS31FL3717", "IS31FL3749", "IS31FL3751", "IS31FL3758")


def __getattr__(name: str) -> "Any":
    if name in _CHIPS or name in ("Canvas", "Layout", "Pixels", "Scroller"):
        return getattr(_load("_" + name.lower()), name)
    if name in ("GAMMA_32", "GAMMA_64"):
        return getattr(_load("_gamma"), name)
    if name in ("bringup", "font3x5", "font5x7"):
        return _load(name)
    raise AttributeError("is31fl has no " + name)
