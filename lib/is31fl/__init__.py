"""Drivers for the Lumissil IS31FL3237, IS31FL3717, IS31FL3749, IS31FL3751 and IS31FL3758.

Each public name loads its own module when it is first used, so a program pays RAM only for
what it uses.
"""

import sys

__version__ = "0.2.0"

# Each public name, with its module and the part that installs it. `make package` writes
# __init__.pyi from this, for editors. MicroPython's dir() sees keywords, but not long strings.
_NAMES = dict(
    IS31FL3237=("_chips.is31fl3237", "3237"),
    IS31FL3717=("_chips.is31fl3717", "3717"),
    IS31FL3749=("_chips.is31fl3749", "3749"),
    IS31FL3751=("_chips.is31fl3751", "3751"),
    IS31FL3758=("_chips.is31fl3758", "3758"),
    Layout=("_graphics.layout", "graphics"),
    Canvas=("_graphics.canvas", "graphics"),
    Pixels=("_graphics.pixels", "graphics"),
    Scroller=("_graphics.scroller", "graphics"),
    Player=("_graphics.player", "graphics"),
    hsv=("_graphics.color", "graphics"),
    GAMMA_32=("_graphics.gamma", "graphics"),
    GAMMA_64=("_graphics.gamma", "graphics"),
    font3x5=("font3x5", "graphics"),
    font5x7=("font5x7", "graphics"),
    bringup=("bringup", "bringup"),
)

_being_listed: "list[str]" = []


def _load(name: str) -> object:
    path, part = _NAMES[name]
    try:
        module = __import__("is31fl." + path, None, None, ("*",))
    except ImportError as error:
        if "module named 'is31fl." not in str(error):
            raise
        raise ImportError(
            '%s is not installed: add the part "%s" '
            "(make install PARTS=..., or mip install packages/%s.json)" % (name, part, part)
        )
    found = globals()[name] = module if path == name else getattr(module, name)
    return found


def _available() -> "list[str]":
    """Load all that is installed and suits this runtime, and return its names."""
    names = []
    for name in _NAMES:
        try:
            _load(name)
            names.append(name)
        except ImportError:
            pass
    return names


def __getattr__(name: str) -> object:
    if name in _being_listed:
        _being_listed.remove(name)
        return None
    if name in _NAMES:
        return _load(name)
    if name == "__all__":  # `import *` asks on CPython, and on MicroPython from 1.28
        return _available()
    if name == "<module>":
        # Only a board's dir() and Tab ask for this. They go on to fetch every name once, which
        # would load the whole library, and would stop dir() at a part that is not installed.
        _being_listed[:] = [each for each in list(_NAMES) + ["__all__"] if each not in globals()]
    raise AttributeError("is31fl has no " + name)


if sys.implementation.name == "cpython":

    def __dir__() -> "list[str]":
        # help() and Tab fetch whatever is listed, and would stop at Canvas.
        return sorted(set(_available()) | set(globals()))

elif not (__path__.startswith("/") or __path__.startswith(".frozen/") or ":" in __path__):
    # A board keeps this path as it found it, so os.chdir() would break every later import.
    import os

    __path__ = os.getcwd().rstrip("/") + "/" + __path__
    del os

if sys.implementation.name == "micropython" and sys.implementation.version[:2] in (
    (1, 26),
    (1, 27),
):
    # Their `import *` reads this without asking __getattr__. Earlier releases ignore it.
    __all__ = tuple(_NAMES)

del sys
