"""CircuitPython's ``busio``. A bus has the number that its clock pin gives it on an RP2040."""

from ..bench import _current_bench
from ..buses import BusioI2C, BusioSPI


def _pin_number(pin: object) -> int:
    if not (isinstance(pin, str) and pin.startswith("GP")):
        raise TypeError(f"a bus needs a numbered pin from board, not {pin!r}")
    return int(pin[2:])


class I2C(BusioI2C):
    def __init__(self, scl: str, sda: str, *, frequency: int = 100_000, timeout: int = 255) -> None:
        bench = _current_bench()
        super().__init__(frequency=frequency, clock=bench.clock)
        bench._open("i2c", _pin_number(scl) // 2 % 2, self)


class SPI(BusioSPI):
    def __init__(self, clock: str, MOSI: str | None = None, MISO: str | None = None) -> None:
        bench = _current_bench()
        super().__init__(bench.clock)
        self._has_miso = MISO is not None
        bench._open("spi", _pin_number(clock) // 8 % 2, self)

    def _transfer(self, data: bytes, into: memoryview | None = None) -> None:
        if into is not None and not self._has_miso:
            raise ValueError("No MISO pin")
        super()._transfer(data, into)
