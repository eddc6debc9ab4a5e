"""Register-level models of the five chips, written from their datasheets.

A model takes bytes and pin edges, gives each LED's level and current, and raises `Violation`
on what its datasheet forbids. The models share no code with the drivers they check, and run on
both CPython and MicroPython.
"""

from .base import Model, Violation
from .breath import Breath
from .cascade import Cascade
from .currents import CurrentTrace
from .model3237 import Model3237
from .model3717 import Model3717
from .model3749 import Model3749
from .model3751 import Model3751
from .model3758 import Model3758

__all__ = [
    "Breath",
    "Cascade",
    "CurrentTrace",
    "Model",
    "Model3237",
    "Model3717",
    "Model3749",
    "Model3751",
    "Model3758",
    "Violation",
]
