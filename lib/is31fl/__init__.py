"""Drivers for the Lumissil IS31FL3237, 3717, 3749, 3751 and 3758 LED drivers.

Each name is imported on first use, so `from is31fl import IS31FL3758` loads one driver, and a
board needs only the parts that it uses.
"""

# Not deleted after use: on MicroPython 1.25, help() crashes on a module that has deleted a name.
import sys as _sys

__version__ = "0.2.0"

# Each public name and its module, from which `make package` writes __init__.pyi for editors.
# As keywords the names are interned, and a board's dir() sees no others.
_NAMES = dict(
    IS31FL3237="is31fl3237",
    IS31FL3717="is31fl3717",
    IS31FL3749="is31fl3749",
    IS31FL3751="is31fl3751",
    IS31FL3758="is31fl3758",
    Layout="layout",
    Canvas="canvas",
    Pixels="pixels",
    Scroller="scroller",
    Player="player",
    hsv="color",
    GAMMA_32="gamma",
    GAMMA_64="gamma",
    font3x5="font3x5",
    font5x7="font5x7",
    bringup="bringup",
)

_being_listed: "list[str]" = []


def _locate(name: str) -> "tuple[str, str]":
    """Return the path to a name's module, and the part that installs it."""
    module = _NAMES[name]
    if module.startswith("is31fl"):
        return "_chips." + module, module[len("is31fl") :]
    if module == name:
        return name, name if name == "bringup" else "graphics"
    return "_graphics." + module, "graphics"


def _load(name: str) -> object:
    path, part = _locate(name)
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
    # A board's dir() and Tab try every word that it knows, in order, which would load the whole
    # library. Both begin with "<module>". Tab fetches each name twice. dir() fetches it once, and
    # only dir() goes on to "_".
    if name == "<module>":
        _being_listed[:] = 2 * [each for each in _NAMES if each not in globals()]
    elif name == "_" and _being_listed:
        _being_listed[:] = [each for each in list(_NAMES) + ["__all__"] if each not in globals()]
    raise AttributeError("is31fl has no " + name)


if _sys.implementation.name == "cpython":

    def __dir__() -> "list[str]":
        # help() and Tab fetch whatever is listed, and would stop at Canvas.
        return sorted(set(_available()) | set(globals()))

elif not (__path__.startswith("/") or __path__.startswith(".frozen/") or ":" in __path__):
    # A board keeps this path as it found it, so os.chdir() would break every later import.
    import os as _os

    __path__ = _os.getcwd().rstrip("/") + "/" + __path__

if _sys.implementation.version[0] == 1 and _sys.implementation.version[1] in (26, 27):
    # These two MicroPythons read this for `import *` without asking __getattr__.
    __all__ = tuple(_NAMES)
