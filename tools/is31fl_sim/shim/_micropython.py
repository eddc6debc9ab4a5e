"""The ``micropython`` module of a port that has no machine-code emitters."""

from collections.abc import Callable
from typing import NoReturn, TypeVar

from ..bench import _current_bench

_T = TypeVar("_T")
_lock_depth = 0


def const(value: _T) -> _T:
    return value


def native(function: _T) -> _T:
    return function


def viper(function: object) -> NoReturn:
    """Refuse, as such a port does, so that the caller falls back to plain Python."""
    raise SyntaxError("invalid micropython decorator")


asm_thumb = viper


def heap_lock() -> None:
    """Only count: CPython cannot be kept from allocating."""
    global _lock_depth
    _lock_depth += 1


def heap_unlock() -> int:
    global _lock_depth
    _lock_depth = max(0, _lock_depth - 1)
    return _lock_depth


def heap_locked() -> int:
    return _lock_depth


def schedule(function: Callable[[_T], object], argument: _T) -> None:
    """Run it at once, or if a callback is running, after that."""
    bench = _current_bench()
    if not bench._interrupts.request(function, argument):
        raise RuntimeError("schedule queue full")
    bench._serve()


def opt_level(level: int | None = None) -> int | None:
    return 0 if level is None else None


def alloc_emergency_exception_buf(size: int) -> None:
    pass


def kbd_intr(character: int) -> None:
    pass


def mem_info(verbose: object = None) -> None:
    print("mem_info: there is no MicroPython heap under CPython")
