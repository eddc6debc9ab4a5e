"""The figures shown under the LEDs. Runs on MicroPython too."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._running.pausing import PausingBench

CAVEAT = "Simulated time counts sleeps and wire time, not processor time."
_WINDOW_US = 1_000_000


class Meter:
    """Frame rate and bus load over about the last second, beside the current."""

    def __init__(self, bench: "PausingBench") -> None:
        self._bench = bench
        self._history: "list[tuple[int, int, dict[object, float]]]" = [(0, 0, {})]

    def read(self, milliamps: float, rates: bool = True) -> str:
        """Take a reading. Call this regularly, since rates come from earlier readings."""
        bench = self._bench
        now_us = bench.clock()
        busy: "dict[object, float]" = {}
        for kind, number, bus in bench._opened:
            wires = bus if number is None else (kind, number)  # a bus may be opened twice
            busy[wires] = busy.get(wires, 0.0) + bus.busy_us
        self._history.append((now_us, bench.frames, busy))
        while self._history[1][0] <= now_us - _WINDOW_US:
            self._history.pop(0)
        then_us, frames, was_busy = self._history[0]
        span_us = max(now_us - then_us, 1)
        # The first frame only starts the count.
        rate = max(0, bench.frames - max(frames, 1)) * 1e6 / span_us
        load = max([us - was_busy.get(wires, 0.0) for wires, us in busy.items()] + [0]) / span_us
        reading = "%.1f mA" % milliamps
        if rates:
            reading = "%.0f frames/s   bus load %.0f%%   %s" % (rate, 100 * load, reading)
        return reading if all(model.powered for model in bench.models) else reading + "   power cut"
