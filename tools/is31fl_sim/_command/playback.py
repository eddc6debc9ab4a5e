"""One run of `is31fl-sim`: steps the program along, and looks at the LEDs between steps."""

import time
from argparse import Namespace
from contextlib import suppress

from .._running.pausing import FRAME_WAIT_US, NEVER
from .._view.console import Console
from .._view.meter import CAVEAT, Meter
from .._view.terminal import REFRESH_US
from ..models import Model3751
from ..simulation import Simulation
from .mishaps import Mishaps

_STEP_US = 20_000  # the shortest frame that a GIF can hold
_COARSE_STEP_US = 100_000  # enough for the figures, when only the last picture is wanted


class Playback:
    """After `play`, `shots` has the (microseconds, snapshot, status) of each picture kept."""

    def __init__(self, bench: Simulation, options: Namespace) -> None:
        self.scene = bench._scene
        self.scene.ring = options.ring
        self.shots: list[tuple[int, dict, str]] = []
        self.end_us = 0
        self.interrupted = False
        self.complaint: str | None = None
        self.summary = ""
        self._bench = bench
        self._options = options
        self._to_file = bool(options.png or options.gif)
        self._console = Console()
        self._meter = Meter(bench)
        self._mishaps = Mishaps(bench, options.open, options.short, options.power_cut)
        self._limit_us = NEVER if options.seconds is None else round(options.seconds * 1e6)
        self._last_frame = options.frames or NEVER
        self._live = self._console.live and not self._to_file

    def play(self) -> None:
        """Run the program to its end or its limit. What it raises comes out of here."""
        bench, options = self._bench, self._options
        for name, wiring in options.chip:
            bench.add_chip(name, **wiring)
        self._console.before_input = self._look
        with self._console:
            try:
                bench.run(options.program, *options.args, seconds=0, wiring=options.wiring)
                self._step_to_the_end()
            except KeyboardInterrupt:
                self.interrupted = True
                bench._await_pause()
            except BaseException:
                self._look(last=True)
                with suppress(Exception):  # the first error is the one to report
                    bench.stop()
                raise
            self._look(last=True)
            self._sum_up()
            bench.stop()

    def _step_to_the_end(self) -> None:
        bench = self._bench
        endless = self._limit_us == self._last_frame == NEVER
        step_us = _COARSE_STEP_US
        if self._live or self._options.gif:
            step_us = REFRESH_US if self._live else _STEP_US
        origin = time.monotonic()
        frames, frame_us = 0, 0
        while bench.clock() < self._limit_us and bench.frames < self._last_frame:
            due_us = (bench.clock() // step_us + 1) * step_us
            due_us = int(min(due_us, self._limit_us, self._mishaps.next_us()))
            if bench.running:
                bench._run_until(due_us, self._last_frame)
            elif self._is_breathing():
                bench.clock.advance(due_us - bench.clock())
            else:
                return
            for bus in bench.buses:
                bus.log.clear()  # or an endless run would fill the memory
            self._mishaps.apply()
            if self._live or endless:
                lead = origin + bench.clock() / 1e6 - time.monotonic()
                time.sleep(max(0, lead))
                origin -= min(0, lead + 0.1)  # after a hold-up, do not race to catch up
            if bench.running or self._is_breathing():
                self._look()
            if bench.frames != frames:
                frames, frame_us = bench.frames, bench.clock()
            elif not endless and self._limit_us == NEVER and due_us - frame_us > FRAME_WAIT_US:
                return

    def _is_breathing(self) -> bool:
        """Whether a chip animates by itself, so that there is more to see after the program."""
        chips = [model for model in self._bench.models if isinstance(model, Model3751)]
        timed = self._limit_us != NEVER
        return timed and any(chip.running and chip._breath_enabled() for chip in chips)

    def _look(self, last: bool = False) -> None:
        bench = self._bench
        if last and not bench.running and bench._before_deinit and not self._is_breathing():
            snapshot, milliamps = bench._before_deinit
        else:
            snapshot, milliamps = self.scene.snapshot(), bench._total_ma()
        status = self._meter.read(milliamps)
        if not self._options.gif:
            self.shots.clear()
        if last or not self.shots or snapshot != self.shots[-1][1]:
            self.shots.append((bench.clock(), snapshot, status))
        if self._live or (last and not self._to_file):
            self._console.show(self.scene.views(snapshot), bench.clock(), status)

    def _sum_up(self) -> None:
        bench = self._bench
        self.end_us = bench.clock()
        self.complaint = self._mishaps.complaint()
        how = "Stopped" if bench.running else "Ended"
        frames = "1 frame" if bench.frames == 1 else f"{bench.frames} frames"
        self.summary = f"{how} after {self.end_us / 1e6:.2f} simulated seconds and {frames}."
        if self._to_file:
            self.summary = f"{self.shots[-1][2]}\n{CAVEAT}\n{self.summary}"
