"""The simulated board that an unmodified program finds when it imports ``machine``."""

import sys

from ._controller.alarms import NEVER, Alarms
from ._controller.gpio import Gpio
from ._controller.interrupts import Interrupts
from ._wiring.connections import I2CConnection, SPIConnection
from .buses._heap import heap_unlocked
from .buses._i2c import check_i2c_device
from .buses._spi import check_spi_device
from .clock import Clock
from .pins import Pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    from ._running.threads import SideThread
    from ._wiring.connections import BusId, Device, PinId
    from .buses._i2c import I2CBus
    from .buses._spi import SPIBus
    from .models import Cascade, Model3758
    from .models.registers import RegisterModel

    OnI2C = TypeVar("OnI2C", bound=RegisterModel)
    OnSPI = TypeVar("OnSPI", bound=Model3758 | Cascade)

PWRON_RESET, WDT_RESET, DEEPSLEEP_RESET = 1, 3, 4  # why a program started
PRESS_SECONDS = 0.2

_LONGEST_STEP_US = 3_600_000_000  # of a sleep with no end
_ABSENT = object()
_installed: "list[Installation]" = []


class Bench:
    """A controller board, and the chips wired to it. ``port`` is "rp2", "esp32" or "esp32_new".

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
        if port not in ("rp2", "esp32", "esp32_new"):
            raise ValueError(f"port must be 'rp2', 'esp32' or 'esp32_new', not {port!r}")
        self.port = port
        self.clock = Clock()
        self.buses: "list[I2CBus | SPIBus]" = []
        self.on_sleep: "Callable[[float], object] | None" = None
        self.poll_us = 10
        self._pins: "dict[int | str, Gpio]" = {}
        self._alarms = Alarms()
        self._interrupts = Interrupts()
        self._reset_cause = PWRON_RESET
        self._side_thread: "SideThread | None" = None  # the one that is running, if any
        # Kind, number and bus. A software bus has its clock pin for a number.
        self._opened: "list[tuple[str, BusId, I2CBus | SPIBus]]" = []
        self._wiring: "list[I2CConnection | SPIConnection]" = []

    def pin(self, id: "PinId") -> Gpio:
        """Return the one Pin for an id: 17, "GP17" and "GPIO17" are the same.

        A pin starts as an input, and reads high while nothing drives or pulls it.
        """
        if isinstance(id, Pin):
            return id  # type: ignore[return-value]  # a test may bring a plain Pin of its own
        if isinstance(id, str):
            for prefix in ("GPIO", "GP"):
                if id.startswith(prefix) and id[len(prefix) :].isdigit():
                    return self.pin(int(id[len(prefix) :]))
        elif not isinstance(id, int) or id < 0:
            raise ValueError(f"a pin id is a number from 0 or a name, not {id!r}")
        if id not in self._pins:
            self._pins[id] = Gpio(id, self)
        return self._pins[id]

    def add_i2c(self, model: "OnI2C", bus: "BusId" = None, sdb: "PinId | None" = None) -> "OnI2C":
        """Wire a chip to an I2C bus, and its SDB input to a pin if given. Return the chip.

        ``bus`` is a bus number, one of ``buses``, or None for any that the program opens.
        """
        check_i2c_device(model)
        self._add(I2CConnection(model, bus), sdb)
        return model

    def add_spi(
        self, device: "OnSPI", cs: "PinId" = 17, sdb: "PinId | None" = None, bus: "BusId" = None
    ) -> "OnSPI":
        """Wire a chip or a cascade to an SPI bus, as ``add_i2c`` does, selected by pin ``cs``."""
        check_spi_device(device)
        self._add(SPIConnection(device, bus, self.pin(cs)), sdb)
        return device

    def press(self, pin: "int | str", seconds: float = PRESS_SECONDS, *, after: float = 0) -> None:
        """Hold a button on ``pin`` down for ``seconds``, from now or ``after`` some seconds.

        It takes the pin high if the program has set a pull-down, and otherwise low.
        """
        if not (seconds > 0 and 0 <= after < NEVER):
            raise ValueError(f"seconds must be above 0 and after from 0, not {seconds} and {after}")
        button = self.pin(pin)
        start_us = self.clock() + round(after * 1e6)
        self._alarms.set(object(), start_us, button.press)
        if seconds != NEVER:
            self._alarms.set(object(), start_us + max(1, round(seconds * 1e6)), button.release)

    def set_analog(self, pin: "int | str", level: float, *, after: float = 0) -> None:
        """Make an ADC on ``pin`` read ``level``, from 0 to 1, now or ``after`` some seconds."""
        if not (0 <= level <= 1 and 0 <= after < NEVER):
            raise ValueError(f"level must be from 0 to 1 and after from 0, not {level} and {after}")
        line = self.pin(pin)
        at_us = self.clock() + round(after * 1e6)
        self._alarms.set(object(), at_us, lambda: setattr(line, "voltage", level))

    def sleep_us(self, us: float, *, wake: bool = False) -> None:
        """Sleep on the program's behalf: call ``on_sleep``, then advance the clock.

        Callbacks run meanwhile. With ``wake``, the first of them ends the sleep.
        """
        with heap_unlocked:
            if self.on_sleep is not None:
                self.on_sleep(us)
            self._wait(us, wake)

    def poll(self) -> int:
        """Read the clock on the program's behalf, which takes ``poll_us``."""
        self.clock.advance(self.poll_us)
        self._serve()
        return self.clock()

    def _wait(self, us: float, wake: bool = False) -> None:
        """Let time pass in steps, each as far as the next thing that is due."""
        if not us >= 0:
            raise ValueError(f"time only runs forwards: cannot sleep for {us} us")
        if self._side_thread is not None:
            return self._side_thread.sleep_us(us)
        while True:
            stop_us = self._next_stop_us()
            step = min(us, max(0, stop_us - self.clock()), _LONGEST_STEP_US)
            self.clock.advance(step)
            began_us = self.clock()
            woken = self._serve() and wake
            us = us - step - (self.clock() - began_us)  # in this order, so that it reaches 0
            if woken or us <= 0:
                return

    def _next_stop_us(self) -> float:
        """Return when a sleeping program next needs attention."""
        if not self._is_program():
            return NEVER
        self._sense_pins()
        return 0 if self._interrupts.ready else self._alarms.next_us

    def _serve(self) -> bool:
        """Catch up with the alarms, and run the callbacks that wait. Return whether any ran."""
        if self._side_thread is not None:
            self._side_thread.share()
            return False
        interrupts = self._interrupts
        if not (interrupts.sources or interrupts.waiting or self._alarms.next_us != NEVER):
            return False
        if not self._is_program():
            return False
        with heap_unlocked:
            self._alarms.ring(self.clock())
            self._sense_pins()
            return interrupts.serve()

    def _sense_pins(self) -> None:
        for source in self._interrupts.sources:
            if isinstance(source, Gpio):
                source.sense()

    def _is_program(self) -> bool:
        """Whether the caller is the one that callbacks may interrupt."""
        return True

    def _has_program(self) -> bool:
        """Whether the caller is a program that this bench has started, and not a test."""
        return False

    def _callback_failed(self, error: Exception) -> None:
        """Called with what a callback raised, once the shim has printed it."""

    def _restart(self, cause: int, sleep_us: float = 0) -> None:
        """End the program. Only a bench that started it can start it again."""
        self._interrupts.reset()
        if sleep_us != NEVER:
            self.sleep_us(sleep_us)
        raise SystemExit("the watchdog was not fed" if cause == WDT_RESET else None)

    def _add(self, connection: "I2CConnection | SPIConnection", sdb: "PinId | None") -> None:
        device, bus = connection.device, connection.bus
        if not (bus is None or isinstance(bus, (int, Pin)) or bus in self.buses):
            raise ValueError(f"bus must be None, a number or one of bench.buses, not {bus!r}")
        if any(wired.device is device for wired in self._wiring):
            raise ValueError(f"{device!r} is already on this bench")
        if sdb is not None:
            self._wire_sdb(device, sdb)
        self._wiring.append(connection)
        for _, number, opened in self._opened:
            connection.offer(number, opened)

    def _wire_sdb(self, device: "Device", sdb: "PinId") -> None:
        pin = self.pin(sdb)
        pin.follow(lambda: 0)  # the pull-down that keeps a chip off until it is wanted
        pin.listen(device.sdb)
        device.sdb(pin.level)

    def _open(self, kind: str, number: "BusId", bus: "I2CBus | SPIBus") -> None:
        self.buses.append(bus)
        self._opened.append((kind, number, bus))
        for connection in self._wiring:
            connection.offer(number, bus)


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


def install_machine(bench: Bench) -> Installation:
    """Make ``import machine`` give the bench's pins and buses, on CPython or MicroPython.

    Nothing else changes, so the program's sleeps are real and do not move ``bench.clock``. On
    CPython, ``is31fl_sim.shim.install`` supplies the rest.
    """
    from ._controller.machine import Machine  # which imports this module

    installation = Installation(bench)
    installation._replace(sys.modules, "machine", Machine)
    return installation
