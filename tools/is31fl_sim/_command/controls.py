"""The board's buttons and knobs, as the command line and the keyboard work them."""

from argparse import Namespace

from .._controller.gpio import Gpio
from ..bench import PRESS_SECONDS, Bench

_BUTTON_KEYS = "123456789"
_KNOB_KEYS = (("-", "+"), (",", "."), ("a", "s"), ("z", "x"))  # down and up
_OTHER_KEYS = {" ": "1", "=": "+"}
_KNOB_STEP = 0.1


class Controls:
    """Gives keys to the inputs that the program has used, in the order of their first mention."""

    def __init__(self, bench: Bench, options: Namespace) -> None:
        self._bench = bench
        self._options = options
        self._buttons: list[Gpio] = []
        self._knobs: list[Gpio] = []
        for pin, start, seconds in options.press:
            bench.press(pin, seconds, after=start)
        for pin, level, start in options.adc:
            bench.set_analog(pin, level, after=start)

    def legend(self) -> str:
        """Say what each key does now, or nothing if the program has no inputs."""
        self._find_inputs()
        parts = [f"[{key}] presses pin {pin.id}" for key, pin in zip(_BUTTON_KEYS, self._buttons)]
        for (down, up), pin in zip(_KNOB_KEYS, self._knobs):
            parts.append(f"[{down}] [{up}] turn pin {pin.id}: {pin.voltage:.0%}")
        return "   ".join(parts)

    def type(self, keys: str) -> None:
        """Act on keys from the keyboard. Those that mean nothing are dropped."""
        for typed in keys:
            key = _OTHER_KEYS.get(typed, typed)
            for its_key, pin in zip(_BUTTON_KEYS, self._buttons):
                if key == its_key:
                    self._bench.press(pin.id, PRESS_SECONDS)
            for (down, up), pin in zip(_KNOB_KEYS, self._knobs):
                turn = {down: -_KNOB_STEP, up: _KNOB_STEP}.get(key, 0)
                pin.voltage = min(1, max(0, pin.voltage + turn))

    def complaint(self) -> str | None:
        """Say which option named a pin that the program turned out not to read."""
        self._find_inputs()
        for flag, asked, used, what in (
            ("--press", self._options.press, self._buttons, "a button"),
            ("--adc", self._options.adc, self._knobs, "an ADC"),
        ):
            for pin, *_ in asked:
                if self._bench.pin(pin) not in used:
                    others = ", ".join(str(each.id) for each in used) or "no pin"
                    return f"{flag}: the program has not read {what} on pin {pin}, but on {others}"
        return None

    def _find_inputs(self) -> None:
        # Only ever added to, so that a key keeps its meaning.
        pins = list(self._bench._pins.values())
        self._buttons += [pin for pin in pins if pin.is_button and pin not in self._buttons]
        self._knobs += [pin for pin in pins if pin.is_analog and pin not in self._knobs]
