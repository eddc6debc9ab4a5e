"""Drivers for the Lumissil IS31FL3237, IS31FL3717, IS31FL3749, IS31FL3751 and IS31FL3758.

Each public name loads its own module when it is first imported, so a program pays RAM
only for what it uses.
"""

from ._runtime import load as _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__version__ = "0.1.0"


def __getattr__(name: str) -> "Any":
    if name.startswith("IS31FL"):
        module = "_" + name.lower()
    elif name in "Canvas Layout Pixels Player Scroller".split():
        module = "_graphics." + name.lower()
    elif name == "hsv":
        module = "_graphics.color"
    else:
        module = "_graphics.gamma" if name.startswith("GAMMA_") else name
    # MicroPython asks here for submodules too, and gives up if the answer is an error.
    try:
        found = _load(module)
    except ImportError as error:
        if "is31fl." + module not in str(error):
            raise
        raise AttributeError("is31fl has no " + name)
    return found if module == name else getattr(found, name)
