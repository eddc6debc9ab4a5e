"""One way to drive a `machine.Pin` or a `digitalio.DigitalInOut`."""

import time

from ._runtime import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable


def _is_digitalio(name: str, pin: "Any") -> bool:
    if hasattr(pin, "switch_to_output"):
        return True
    if callable(getattr(pin, "value", None)):
        return False
    raise load("_core.errors").invalid(name, pin, "a machine.Pin or digitalio.DigitalInOut")


def output(name: str, pin: "Any", level: int) -> "Callable[[int], None]":
    """Make `pin` an output at `level`, and return a function that sets it."""
    if _is_digitalio(name, pin):
        pin.switch_to_output(value=bool(level))
        return lambda level: setattr(pin, "value", bool(level))
    if hasattr(pin, "init"):
        pin.init(pin.OUT, value=level)
    else:
        pin.value(level)  # a Signal or an expander's pin, set up by its owner
    return pin.value


def pulled_up_input(name: str, pin: "Any") -> "Callable[[], int]":
    """Make `pin` an input for an open-drain signal, and return a function that reads it."""
    if _is_digitalio(name, pin):
        from digitalio import Pull

        pin.switch_to_input(pull=Pull.UP)
        return lambda: pin.value
    if hasattr(pin, "init"):
        pin.init(pin.IN, pin.PULL_UP)
    return pin.value


def shutdown_pin(pin: "Any") -> "Callable[[int], None]":
    """Return a function that drives SDB. The pin is left alone until the first call."""
    _is_digitalio("sdb", pin)
    drive = None

    def set_level(level: int) -> None:
        nonlocal drive
        # The rising edge resets the bus interface, and wants 10 us of quiet on each side.
        settle()
        if drive:
            drive(level)
        else:
            drive = output("sdb", pin, level)
        settle()

    return set_level


def settle() -> None:
    """Wait at least a millisecond, which a shorter sleep on a ticking clock may not."""
    time.sleep(0.002)
