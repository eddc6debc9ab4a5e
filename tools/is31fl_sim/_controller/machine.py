"""The part of ``machine`` that works on both runtimes. The shim adds to it on CPython."""

from .. import buses
from ..bench import _current_bench
from ..pins import Pin
from .alarms import NEVER
from .gpio import Gpio

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypedDict

    from typing_extensions import Unpack

    from .._wiring.connections import BusId, PinId

    class PinSettings(TypedDict, total=False):
        value: object
        hold: object

    class I2CSettings(TypedDict, total=False):
        freq: int
        timeout: int

    class SPIFormat(TypedDict, total=False):
        polarity: int
        phase: int
        bits: int
        firstbit: int

    class SPISettings(SPIFormat, total=False):
        sck: PinId | None
        mosi: PinId | None
        miso: PinId | None


class Machine:
    """The ``machine`` module, as a class because MicroPython cannot create a module object."""

    # Each `__new__` gives an object of another class, which mypy accepts only as Any.
    class Pin(Gpio):
        def __new__(
            cls,
            id: "PinId",
            mode: int = -1,
            pull: "int | None" = -1,
            **settings: "Unpack[PinSettings]",
        ) -> "Any":
            pin = _current_bench().pin(id)
            pin.init(mode, pull, **settings)
            return pin

    class I2C:
        def __new__(
            cls,
            id: "BusId" = 0,
            *,
            scl: "PinId | None" = None,
            sda: "PinId | None" = None,
            **settings: "Unpack[I2CSettings]",
        ) -> "Any":
            return _open_i2c(id, _current_bench().port, **settings)

    class SoftI2C:
        def __new__(cls, scl: "PinId", sda: "PinId", **settings: "Unpack[I2CSettings]") -> "Any":
            return _open_i2c(_clock_pin(scl), "soft", **settings)

    class SPI(buses.SPI):
        def __new__(
            cls, id: "BusId" = 0, baudrate: int = 1_000_000, **settings: "Unpack[SPISettings]"
        ) -> "Any":
            return _open_spi(id, baudrate, **settings)

    class SoftSPI(buses.SPI):
        def __new__(cls, baudrate: int = 500_000, **settings: "Unpack[SPISettings]") -> "Any":
            return _open_spi(_clock_pin(settings.get("sck")), baudrate, **settings)

    @staticmethod
    def freq(hz: "int | None" = None) -> "int | None":
        return 125_000_000 if hz is None else None

    @staticmethod
    def unique_id() -> bytes:
        return b"is31-sim"

    @staticmethod
    def idle() -> None:
        _current_bench().sleep_us(1000, wake=True)  # until the next system tick

    @staticmethod
    def lightsleep(time_ms: "int | None" = None) -> None:
        _current_bench().sleep_us(NEVER if time_ms is None else time_ms * 1000, wake=True)

    @staticmethod
    def disable_irq() -> int:
        interrupts = _current_bench()._interrupts
        state, interrupts.masked = int(interrupts.masked), True
        return state

    @staticmethod
    def enable_irq(state: int) -> None:
        _current_bench()._interrupts.masked = bool(state)

    @staticmethod
    def reset() -> None:
        raise SystemExit

    soft_reset = reset


def _clock_pin(pin: object) -> "Pin | None":
    return pin if isinstance(pin, Pin) else None


def _open_i2c(number: "BusId", port: str, freq: int = 400_000, timeout: int = 50_000) -> buses.I2C:
    bench = _current_bench()
    bus = buses.I2C(port=port, freq=freq, timeout=timeout, clock=bench.clock)
    bench._open("i2c", number, bus)
    return bus


def _open_spi(
    number: "BusId",
    baudrate: int,
    *,
    sck: object = None,
    mosi: object = None,
    miso: object = None,
    **settings: "Unpack[SPIFormat]",
) -> buses.SPI:
    bench = _current_bench()
    bus = buses.SPI(baudrate, clock=bench.clock)
    bus.init(**settings)
    bench._open("spi", number, bus)
    return bus
