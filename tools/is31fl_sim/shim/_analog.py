"""``machine.ADC``, and the one class of CircuitPython's ``analogio``."""

from ..bench import _current_bench
from ..pins import Pin

__all__ = ["AnalogIn"]

_RP2_FIRST_PIN = 26  # that of channel 0
_RP2_SENSOR_VOLTS = 0.706  # what its temperature sensor gives at 27 degrees
_VOLTS = 3.3
_TOP = 4095


class ADC:
    """Twelve bits of the voltage that the bench puts on a pin."""

    CORE_TEMP = 4
    # The ESP32's ranges and widths. A voltage is a fraction of the range, whichever that is.
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT = range(9, 13)

    def __init__(self, pin: int | str | Pin, *, atten: int = ATTN_11DB) -> None:
        self._bench = _current_bench()
        self._bits = 12
        channel = pin if isinstance(pin, int) and self._bench.port == "rp2" else None
        if channel == ADC.CORE_TEMP:
            self._pin = self._bench.pin("CORE_TEMP")
            self._pin.voltage = _RP2_SENSOR_VOLTS / _VOLTS
        else:
            if channel is not None and channel in range(4):
                pin = channel + _RP2_FIRST_PIN
            self._pin = self._bench.pin(pin)
            self._pin.is_analog = True

    def read_u16(self) -> int:
        """Return 0 to 65535."""
        reading = self._sample()
        return reading << 4 | reading >> 8

    def read(self) -> int:
        """Return 0 to 4095, or less at a smaller width, as on an ESP32."""
        return self._sample() >> 12 - self._bits

    def read_uv(self) -> int:
        """Return microvolts, for a range of 3.3 V."""
        return round(self._sample() / _TOP * _VOLTS * 1e6)

    def atten(self, attenuation: int) -> None:
        """Do nothing."""

    def width(self, bits: int) -> None:
        """Choose how many bits ``read`` gives."""
        if bits not in range(9, 13):
            raise ValueError(f"the width must be from 9 to 12 bits, not {bits!r}")
        self._bits = bits

    def _sample(self) -> int:
        self._bench.poll()
        return round(self._pin.voltage * _TOP)


class AnalogIn:
    reference_voltage = _VOLTS

    def __init__(self, pin: str) -> None:
        if not isinstance(pin, str):
            raise TypeError(f"pin must be a pin from board, such as board.A0, not {pin!r}")
        self._adc = ADC(pin)

    @property
    def value(self) -> int:
        return self._adc.read_u16()

    def deinit(self) -> None:
        pass

    def __enter__(self) -> "AnalogIn":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()
