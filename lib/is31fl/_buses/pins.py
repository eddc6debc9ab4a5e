"""One way to drive a `machine.Pin` or a `digitalio.DigitalInOut`."""

import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from .protocols import Pin


def output(pin: "Pin", level: int) -> "Callable[[int], object]":
    """Make `pin` an output at `level`, and return a function that sets it."""
    if hasattr(pin, "switch_to_output"):
        pin.switch_to_output(value=bool(level))
        return lambda level: setattr(pin, "value", bool(level))
    if hasattr(pin, "init") and hasattr(pin, "OUT"):
        pin.init(pin.OUT, value=level)
    else:
        pin.value(level)  # a Signal or an expander's pin, set up by its owner
    return pin.value


def pulled_up_input(pin: "Pin") -> "Callable[[], object]":
    """Make `pin` an input for an open-drain signal, and return a function that reads it."""
    if hasattr(pin, "switch_to_input"):
        from digitalio import Pull

        pin.switch_to_input(pull=Pull.UP)
        return lambda: pin.value
    if hasattr(pin, "init") and hasattr(pin, "IN") and hasattr(pin, "PULL_UP"):
        pin.init(pin.IN, pin.PULL_UP)
    return pin.value  # type: ignore[return-value]  # with no argument, it reads


class ShutdownPin:
    """Drives SDB. The pin is left alone until the first call."""

    def __init__(self, pin: "Pin") -> None:
        self._pin = pin
        self._drive: "Callable[[int], object] | None" = None
        self._level = 0
        self.pulses = 0

    def set(self, level: int) -> None:
        # The rising edge resets the bus interface, and wants 10 us of quiet on each side.
        settle()
        if self._drive:
            self._drive(level)
        else:
            self._drive = output(self._pin, level)
        self._level = level
        settle()

    def pulse(self) -> None:
        """Give a rising edge, and leave the pin as it was."""
        was_high = self._level
        self.pulses += 1
        try:
            self.set(0)
            self.set(1)
        finally:
            if self._level != was_high:
                self.set(was_high)


def settle() -> None:
    """Wait at least a millisecond, which a shorter sleep on a ticking clock may not."""
    time.sleep(0.002)
