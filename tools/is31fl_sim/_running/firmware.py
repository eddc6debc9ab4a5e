"""What a board's firmware does around a program: it starts it, outlives it, and restarts it."""

import sys
from collections.abc import Callable
from typing import NamedTuple, NoReturn

from .._controller.alarms import NEVER
from .._controller.gpio import Gpio
from .._warnings.inspector import Inspector
from .._wiring.automatic import AutoWiringBench
from ..bench import WDT_RESET
from ..shim._asyncio import end_tasks
from . import halt
from .callers import program_line

_BOOT_US = 100_000  # so that a program that only restarts still takes time


class _Reset(NamedTuple):
    cause: int
    sleep_us: float
    wakers: dict[Gpio, int]  # the pins that end a deep sleep, and on which edges


class Firmware:
    """`load()` sets a program up afresh, and returns the function that runs it."""

    def __init__(
        self, bench: AutoWiringBench, inspector: Inspector, load: Callable[[], Callable[[], None]]
    ) -> None:
        self.stopping = False  # after Ctrl-C, nothing outlives the program
        self._bench = bench
        self._inspector = inspector
        self._load = load
        self._start = load()  # now, so that a missing file is the caller's error
        self._reset: _Reset | None = None

    @property
    def halting(self) -> bool:
        """Whether the program is being unwound for a restart."""
        return self._reset is not None

    def run(self) -> None:
        """Run the program, and again after each restart. The chips keep their state."""
        trace = sys.gettrace()
        try:
            self._run_once()
            while self._reset is not None:
                reset, self._reset = self._reset, None
                end_tasks()
                halt.release(trace)
                self._boot(reset)
                self._run_once()
            self._inspector.unshown.check_ended()
        finally:
            self._inspector.unshown.forget()
            self._bench._interrupts.reset()

    def restart(self, cause: int, sleep_us: float) -> NoReturn:
        """In the program: end it here, and have `run` start it again after a sleep."""
        if cause == WDT_RESET:
            text = "the watchdog was not fed, and has restarted the program."
            self._inspector.log.warn(program_line(), text)
            self._inspector.unshown.forget()
        self._inspector.unshown.check_ended()
        interrupts = self._bench._interrupts
        wakers = {pin: pin.trigger for pin in interrupts.sources if isinstance(pin, Gpio)}
        self._reset = _Reset(cause, sleep_us, wakers)
        interrupts.reset()
        self._bench._excuse_open_frames()
        halt.halt()

    def _run_once(self) -> None:
        interrupts = self._bench._interrupts
        try:
            self._start()
            # A board goes on to its REPL, where timers and pins still call back.
            while (interrupts.sources or interrupts.ready) and not self.stopping:
                self._bench._wait(NEVER, wake=True)
        except BaseException as error:
            clean_exit = isinstance(error, SystemExit) and not error.code
            if not (self.halting or clean_exit):
                raise

    def _boot(self, reset: _Reset) -> None:
        bench = self._bench
        bench._forget_program()
        for pin in list(bench._pins.values()):
            pin.reset(deep_sleep=reset.cause != WDT_RESET)
        for pin, trigger in reset.wakers.items():
            pin.irq(lambda pin: None, trigger)
        bench.sleep_us(reset.sleep_us, wake=True)
        bench._interrupts.reset()
        bench.sleep_us(_BOOT_US)
        bench._reset_cause = reset.cause
        self._start = self._load()
