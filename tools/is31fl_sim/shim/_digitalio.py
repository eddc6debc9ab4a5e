"""CircuitPython's ``digitalio``."""

from .. import pins
from ..bench import _current_bench
from ..pins import Direction, DriveMode, Pull

__all__ = ["DigitalInOut", "Direction", "DriveMode", "Pull"]


class DigitalInOut(pins.DigitalInOut):
    def __init__(self, pin: str) -> None:
        if not isinstance(pin, str):
            raise TypeError(f"pin must be a pin from board, such as board.GP17, not {pin!r}")
        super().__init__(pin=_current_bench().pin(pin))

    @property
    def value(self) -> bool:
        """As a plain one's, but reading an input takes time, as it does from ``machine.Pin``."""
        self._check_alive()
        return bool(self._pin.value())

    @value.setter
    def value(self, value: object) -> None:
        vars(pins.DigitalInOut)["value"].fset(self, value)
