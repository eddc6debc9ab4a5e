"""Drivers for the Lumissil IS31FL3237, IS31FL3717, IS31FL3749, IS31FL3751 and IS31FL3758.

Each public name loads its own module when it is first used, so a program pays RAM only for
what it uses.
"""

import sys

__version__ = "0.2.0"

# Each public name, with its module and the part that installs it.
_NAMES = {
    "IS31FL3237": ("_chips.is31fl3237", "3237"),
    "IS31FL3717": ("_chips.is31fl3717", "3717"),
    "IS31FL3749": ("_chips.is31fl3749", "3749"),
    "IS31FL3751": ("_chips.is31fl3751", "3751"),
    "IS31FL3758": ("_chips.is31fl3758", "3758"),
    "Layout": ("_graphics.layout", "graphics"),
    "Canvas": ("_graphics.canvas", "graphics"),
    "Pixels": ("_graphics.pixels", "graphics"),
    "Scroller": ("_graphics.scroller", "graphics"),
    "Player": ("_graphics.player", "graphics"),
    "hsv": ("_graphics.color", "graphics"),
    "GAMMA_32": ("_graphics.gamma", "graphics"),
    "GAMMA_64": ("_graphics.gamma", "graphics"),
    "font3x5": ("font3x5", "graphics"),
    "font5x7": ("font5x7", "graphics"),
    "bringup": ("bringup", "bringup"),
}

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import bringup as bringup
    from . import font3x5 as font3x5
    from . import font5x7 as font5x7
    from ._chips.is31fl3237 import IS31FL3237 as IS31FL3237
    from ._chips.is31fl3717 import IS31FL3717 as IS31FL3717
    from ._chips.is31fl3749 import IS31FL3749 as IS31FL3749
    from ._chips.is31fl3751 import IS31FL3751 as IS31FL3751
    from ._chips.is31fl3758 import IS31FL3758 as IS31FL3758
    from ._graphics.canvas import Canvas as Canvas
    from ._graphics.color import hsv as hsv
    from ._graphics.gamma import GAMMA_32 as GAMMA_32
    from ._graphics.gamma import GAMMA_64 as GAMMA_64
    from ._graphics.layout import Layout as Layout
    from ._graphics.pixels import Pixels as Pixels
    from ._graphics.player import Player as Player
    from ._graphics.scroller import Scroller as Scroller
else:
    if isinstance(__path__, str) and not __path__.startswith("/") and "frozen" not in __path__:
        # MicroPython keeps this as it found it, so os.chdir() would break every later import.
        import os

        __path__ = os.getcwd().rstrip("/") + "/" + __path__
        del os

    _being_listed = []

    def _load(name: str) -> object:
        path, part = _NAMES[name]
        try:
            module = __import__("is31fl." + path, None, None, ("*",))
        except ImportError as error:
            if "'is31fl." not in str(error):
                raise
            raise ImportError(
                '%s is not installed: add the part "%s" '
                "(make install PARTS=..., or mip install packages/%s.json)" % (name, part, part)
            )
        found = globals()[name] = module if path == name else getattr(module, name)
        return found

    def _can_load(name: str) -> bool:
        try:
            return _load(name) is not None
        except ImportError:
            return False

    def __getattr__(name: str) -> object:
        if name in _being_listed:
            _being_listed.remove(name)
            return None
        if name in _NAMES:
            return _load(name)
        if name == "__all__":  # for `import *`
            return [each for each in _NAMES if _can_load(each)]
        if name == "<module>":
            # Only MicroPython's dir() asks for this. It goes on to fetch every name once, and
            # would so load the whole library, or stop at a part that is not installed.
            _being_listed[:] = [each for each in _NAMES if each not in globals()]
        raise AttributeError("is31fl has no " + name)

    if sys.implementation.name == "cpython":

        def __dir__() -> "list[str]":
            return sorted(set(globals()) | set(_NAMES))


del sys, TYPE_CHECKING
