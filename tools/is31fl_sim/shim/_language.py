"""What MicroPython adds to Python's own modules, time and asyncio aside."""

import builtins
import gc
import importlib
import sys
from types import SimpleNamespace
from typing import TextIO

from .._running.callers import format_error
from ..bench import Installation
from ._micropython import asm_thumb, const, native, viper

# CPython's objects say nothing about a board's, so the heap is always empty, and about a Pico's.
_HEAP_BYTES = 200_000
_WITH_U_NAMES = """array binascii collections errno hashlib heapq io json machine os random re
    select struct sys""".split()


def print_exception(error: BaseException, file: TextIO | None = None, /) -> None:
    print(format_error(error), end="", file=file)


def mem_free() -> int:
    return _HEAP_BYTES


def mem_alloc() -> int:
    return 0


def threshold(amount: int | None = None, /) -> int | None:
    return -1 if amount is None else None


def install(installation: Installation) -> None:
    """Add the names until the installation is undone."""
    installation._replace(vars(builtins), "const", const)
    # MicroPython's compiler knows these decorators, with or without an import.
    decorators = SimpleNamespace(native=native, viper=viper, asm_thumb=asm_thumb)
    installation._replace(vars(builtins), "micropython", decorators)
    installation._replace(vars(sys), "print_exception", print_exception)
    for function in (mem_free, mem_alloc, threshold):
        installation._replace(vars(gc), function.__name__, function)
    for name in _WITH_U_NAMES:
        installation._replace(sys.modules, "u" + name, importlib.import_module(name))
