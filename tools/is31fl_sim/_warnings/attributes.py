"""Warns when a program sets an attribute that the library will never look at."""

import difflib
from collections.abc import Callable
from types import FrameType

import is31fl

from .._running.callers import program_caller, program_line
from .._wiring.automatic import driver_classes, wrap
from ..bench import Installation
from .log import WarningLog

_DISPLAYS = ("Canvas", "Pixels")
_OTHERS = ("Layout", "Scroller", "Player")


def watch(installation: Installation, log: WarningLog) -> None:
    """Check each assignment until uninstalled.

    The library declares a public attribute on the class or sets it in the constructor, so any
    name that the object lacks afterwards is not one of its own.
    """

    def assign(original: Callable[..., None], target: object, name: str, value: object) -> None:
        new = not (name.startswith("_") or name in vars(target) or hasattr(type(target), name))
        caller = program_caller() if new else None
        if caller is None or _is_own_method(caller, target):
            return original(target, name, value)
        kind = type(target).__name__
        text = f"{kind} has no attribute {name!r}, so setting it does nothing."
        text = f"{text} {_suggestion(target, name)}".strip()
        original(target, name, value)
        log.warn(program_line(), text, about=(kind, name))

    classes = [cls for _, cls in driver_classes()]
    classes += [getattr(is31fl, name) for name in _DISPLAYS + _OTHERS]
    for cls in classes:
        wrap(installation, cls, "__setattr__", assign)


def _is_own_method(frame: FrameType, target: object) -> bool:
    """Whether a subclass is adding state of its own."""
    code = frame.f_code
    method = any(code.co_name in vars(cls) for cls in type(target).__mro__)
    return method and code.co_argcount > 0 and frame.f_locals.get(code.co_varnames[0]) is target


def _suggestion(target: object, name: str) -> str:
    if close := _closest(target, name, 0.8):
        return f"Did you mean {close!r}?"
    drivers = dict(driver_classes())
    if isinstance(target, tuple(drivers.values())):
        if owners := [driver for driver, cls in drivers.items() if hasattr(cls, name)]:
            return f"It is a setting of the {' and the '.join(owners)}."
    elif any(hasattr(chip, name) for chip in getattr(vars(target).get("layout"), "chips", ())):
        return "Set it on the driver."
    if owners := [display for display in _DISPLAYS if hasattr(getattr(is31fl, display), name)]:
        return f"It belongs to {' and '.join(owners)}."
    close = _closest(target, name, 0.6)
    return f"Did you mean {close!r}?" if close else ""


def _closest(target: object, name: str, likeness: float) -> str | None:
    """Return the most similar name that is not a method's."""
    names = [each for each in dir(target) if not each.startswith("_")]
    names = [each for each in names if not callable(getattr(type(target), each, None))]
    return next(iter(difflib.get_close_matches(name.lower(), names, 1, likeness)), None)
