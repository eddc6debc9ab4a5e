"""The half of the demo that runs under MicroPython, where the shim cannot."""

import sys

from .._controller.alarms import NEVER
from .._running.pausing import PausingBench
from .._view.meter import Meter
from .._view.terminal import REFRESH_US, Screen
from .._wiring import built_in
from ..bench import install_machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..shim import _time as _real_time  # which has MicroPython's functions
else:
    import time as _real_time


class _Time:
    """The `time` module on the bench's clock. MicroPython's own cannot be patched."""

    def __init__(self, bench: PausingBench) -> None:
        self.sleep_us = bench.sleep_us
        self.sleep_ms = lambda ms: bench.sleep_us(ms * 1000)
        self.sleep = lambda seconds: bench.sleep_us(seconds * 1_000_000)
        self.ticks_us = bench.poll
        self.ticks_ms = lambda: bench.poll() // 1000

    def __getattr__(self, name: str) -> object:
        return getattr(_real_time, name)


class _Finished(BaseException):
    """Ends the example."""


class _DemoBench(PausingBench):
    def __init__(self, screen: Screen, seconds: int) -> None:
        super().__init__()
        self._screen = screen
        self._meter = Meter(self)
        self._end_us = seconds * 1_000_000
        self._began: "int | None" = None
        self._due_us = REFRESH_US

    def _pause(self, mid_transfer: bool) -> None:
        now_us = self.clock()
        if self._began is None:
            self._began = _real_time.ticks_us()  # only now, because the imports take a while
        last = now_us >= self._end_us
        self._due_us = NEVER if last else (now_us // REFRESH_US + 1) * REFRESH_US
        status = self._meter.read(self._total_ma())
        lead_us = now_us - _real_time.ticks_diff(_real_time.ticks_us(), self._began)
        if self._screen.live:
            _real_time.sleep_us(max(0, lead_us))
        # A slow host skips pictures, rather than fall further behind.
        on_time = lead_us > -REFRESH_US or now_us // REFRESH_US % 4 == 0
        if last or (self._screen.live and on_time):
            self._screen.show(self._scene.views(self._scene.snapshot()), now_us, status)
        if last:
            raise _Finished


def _packers() -> str:
    """Say which packers the library really loaded."""
    loaded = [name.split("_")[-1] for name in sys.modules if name.startswith("is31fl.")]
    return "with viper" if "viper" in loaded and "plain" not in loaded else "without viper"


def main(path: str, seconds: str, style: str, columns: str, rows: str) -> None:
    """Run the program at `path` for some seconds, drawing its LEDs."""
    screen = Screen(sys.stdout.write, style, lambda: (int(columns), int(rows)))
    bench = _DemoBench(screen, int(seconds))

    def print_above(*values: object, sep: str = " ", end: str = "\n") -> None:
        screen.write(sep.join([str(value) for value in values]) + end)

    installation = install_machine(bench)
    installation._replace(sys.modules, "time", _Time(bench))
    installation._replace(sys.modules, "wiring", built_in)
    bench._watch(installation)
    try:
        with open(path) as file:
            exec(file.read(), {"__name__": "__main__", "print": print_above})
    except (_Finished, KeyboardInterrupt):
        pass
    finally:
        screen.close()
    version = ".".join([str(part) for part in sys.implementation.version[:3]])
    print(f"Ran {bench.frames} frames under MicroPython {version}, {_packers()}.")
