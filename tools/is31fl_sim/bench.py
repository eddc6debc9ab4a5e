"""The simulated board that an unmodified program finds when it imports ``machine``."""

import sys

from .buses import I2C, SPI
from .buses._heap import heap_unlocked
from .buses._i2c import check_i2c_device
from .buses._spi import check_spi_device
from .clock import Clock
from .pins import Pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_ABSENT = object()
_installed: "list[Installation]" = []


class Bench:
    """A controller board, and the chips wired to it. ``port`` is "rp2" or "esp32".

    Chips can be added before or after the program opens their bus. Build them with
    ``clock=bench.clock``, so that they see the program's time pass.

    Attributes:
        clock: the board's time.
        buses: the buses that the program has opened, oldest first.
        on_sleep: None, or a function to call with the microseconds of each sleep, before they
            pass. It may draw a frame, wait in real time, or raise to stop the program.
        poll_us: what it costs to read the time, so that a loop that polls it comes to an end.
    """

    def __init__(self, *, port: str = "rp2") -> None:
        if port not in ("rp2", "esp32"):
            raise ValueError(f"port must be 'rp2' or 'esp32', not {port!r}")
        self.port = port
        self.clock = Clock()
        self.buses: "list[Any]" = []
        self.on_sleep: "Callable[[float], object] | None" = None
        self.poll_us = 10
        self._pins: "dict[int | str, Pin]" = {}
        self._opened: "list[tuple[str, int | None, Any]]" = []  # kind, number, bus
        self._wiring: "list[tuple[str, Any, tuple[Any, ...]]]" = []  # kind, bus, what to attach

    def pin(self, id: "int | str | Pin") -> Pin:
        """Return the one Pin for an id: 17, "GP17" and "GPIO17" are the same.

        A pin starts as an input, and reads high while nothing drives or pulls it.
        """
        if isinstance(id, Pin):
            return id
        if isinstance(id, str):
            for prefix in ("GPIO", "GP"):
                if id.startswith(prefix) and id[len(prefix) :].isdigit():
                    return self.pin(int(id[len(prefix) :]))
        elif not isinstance(id, int) or id < 0:
            raise ValueError(f"a pin id is a number from 0 or a name, not {id!r}")
        if id not in self._pins:
            self._pins[id] = Pin(mode=Pin.IN)
        return self._pins[id]

    def add_i2c(self, model: "Any", bus: "Any" = None, sdb: "int | str | None" = None) -> "Any":
        """Wire a chip to an I2C bus, and its SDB input to a pin if given. Return the chip.

        ``bus`` is a bus number, one of ``buses``, or None for any that the program opens.
        """
        check_i2c_device(model)
        self._add("i2c", bus, sdb, (model,))
        return model

    def add_spi(
        self, device: "Any", cs: "int | str" = 17, sdb: "int | str | None" = None, bus: "Any" = None
    ) -> "Any":
        """Wire a chip or a cascade to an SPI bus, as ``add_i2c`` does, selected by pin ``cs``."""
        check_spi_device(device)
        self._add("spi", bus, sdb, (device, self.pin(cs)))
        return device

    def sleep_us(self, us: float) -> None:
        """Sleep on the program's behalf: call ``on_sleep``, then advance the clock."""
        with heap_unlocked:
            if self.on_sleep is not None:
                self.on_sleep(us)
            self.clock.advance(us)

    def poll(self) -> int:
        """Read the clock on the program's behalf, which takes ``poll_us``."""
        self.clock.advance(self.poll_us)
        return self.clock()

    def _add(self, kind: str, bus: "Any", sdb: "int | str | None", what: "tuple[Any, ...]") -> None:
        device = what[0]
        if not (bus is None or isinstance(bus, int) or bus in self.buses):
            raise ValueError(f"bus must be None, a number or one of bench.buses, not {bus!r}")
        if any(wired[0] is device for _, _, wired in self._wiring):
            raise ValueError(f"{device!r} is already on this bench")
        if sdb is not None:
            self._wire_sdb(device, sdb)
        self._wiring.append((kind, bus, what))
        self._connect(self._wiring[-1:], self._opened)

    def _wire_sdb(self, device: "Any", sdb: "int | str | Pin") -> None:
        pin = self.pin(sdb)
        pin.follow(lambda: 0)  # the pull-down that keeps a chip off until it is wanted
        pin.listen(device.sdb)
        device.sdb(pin.level)

    def _open(self, kind: str, number: "int | None", bus: "Any") -> "Any":
        self.buses.append(bus)
        self._opened.append((kind, number, bus))
        self._connect(self._wiring, self._opened[-1:])
        return bus

    @staticmethod
    def _connect(wiring: "list[Any]", opened: "list[Any]") -> None:
        for wanted_kind, wanted, what in wiring:
            for kind, number, bus in opened:
                if kind == wanted_kind and wanted in (None, number, bus):
                    bus.attach(*what)


class Installation:
    """The stand-ins that are in place for ``bench``.

    As a context manager it gives the bench, and calls ``uninstall`` at the end.
    """

    def __init__(self, bench: Bench) -> None:
        if not isinstance(bench, Bench):
            raise TypeError(f"expected a Bench, not {bench!r}")
        self.bench = bench
        self._undo: "list[Callable[[], object]]" = []
        _installed.append(self)

    def uninstall(self) -> None:
        """Put back all that was replaced. A second call does nothing."""
        if self not in _installed:
            return
        if _installed[-1] is not self:
            raise RuntimeError("uninstall the bench that was installed last first")
        _installed.pop()
        while self._undo:
            self._undo.pop()()

    def __enter__(self) -> Bench:
        return self.bench

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        self.uninstall()

    def _replace(self, namespace: "dict[str, Any]", name: str, value: object) -> None:
        old = namespace.get(name, _ABSENT)
        if old is _ABSENT:
            self._undo.append(lambda: namespace.pop(name, None))
        else:
            self._undo.append(lambda: namespace.update({name: old}))
        namespace[name] = value


def _current_bench() -> Bench:
    # Looked up at each use, because a module that has imported a stand-in outlives its bench.
    if not _installed:
        raise RuntimeError("simulated hardware was used while no bench is installed")
    return _installed[-1].bench


class _Machine:
    """The ``machine`` module, as a class because MicroPython cannot create a module object."""

    class Pin(Pin):
        def __new__(cls, id: "Any", mode: int = -1, pull: "Any" = -1, **settings: "Any") -> "Any":
            pin = _current_bench().pin(id)
            pin.init(mode, pull, **settings)
            return pin

    class I2C:
        def __new__(
            cls, id: int = 0, *, scl: "Any" = None, sda: "Any" = None, **settings: "Any"
        ) -> "Any":
            return _open_i2c(id, _current_bench().port, **settings)

    class SoftI2C:
        def __new__(cls, scl: "Any", sda: "Any", **settings: "Any") -> "Any":
            return _open_i2c(None, "soft", **settings)

    class SPI(SPI):
        def __new__(cls, id: int = 0, baudrate: int = 1_000_000, **settings: "Any") -> "Any":
            return _open_spi(id, baudrate, **settings)

    class SoftSPI(SPI):
        def __new__(cls, baudrate: int = 500_000, **settings: "Any") -> "Any":
            return _open_spi(None, baudrate, **settings)

    @staticmethod
    def freq(hz: "int | None" = None) -> "int | None":
        return 125_000_000 if hz is None else None

    @staticmethod
    def unique_id() -> bytes:
        return b"is31-sim"

    @staticmethod
    def idle() -> None:
        _current_bench().sleep_us(1000)  # until the next system tick

    @staticmethod
    def lightsleep(time_ms: int) -> None:
        _current_bench().sleep_us(time_ms * 1000)

    @staticmethod
    def disable_irq() -> int:
        return 0

    @staticmethod
    def enable_irq(state: int) -> None:
        pass

    @staticmethod
    def reset() -> None:
        raise SystemExit

    soft_reset = reset


def _open_i2c(number: "int | None", port: str, freq: int = 400_000, timeout: int = 50_000) -> I2C:
    bench = _current_bench()
    return bench._open("i2c", number, I2C(port=port, freq=freq, timeout=timeout, clock=bench.clock))


def _open_spi(number: "int | None", baudrate: int, **settings: "Any") -> SPI:
    bench = _current_bench()
    for line in ("sck", "mosi", "miso"):
        settings.pop(line, None)
    bus = SPI(baudrate, clock=bench.clock)
    bus.init(**settings)
    return bench._open("spi", number, bus)


def install_machine(bench: Bench) -> Installation:
    """Make ``import machine`` give the bench's pins and buses, on CPython or MicroPython.

    Nothing else changes, so the program's sleeps are real and do not move ``bench.clock``. On
    CPython, ``is31fl_sim.shim.install`` supplies the rest.
    """
    installation = Installation(bench)
    installation._replace(sys.modules, "machine", _Machine)
    return installation
