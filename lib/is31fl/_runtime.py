"""What differs between MicroPython, CircuitPython and CPython."""

from ._core import ALL as ALL
from ._core import const as const
from ._packers import packers as _packers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def load(module: str) -> "Any":
    """Import one of this package's modules at the moment it is needed."""
    return __import__("is31fl." + module, None, None, ("*",))


def packers(stem: str) -> "Any":
    return _packers(stem)
