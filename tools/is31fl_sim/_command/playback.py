"""One run of `is31fl-sim`: steps the program along, and looks at the LEDs between steps."""

import time
from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress

from .._controller.alarms import NEVER
from .._running.pausing import FRAME_WAIT_US
from .._view.console import Console
from .._view.meter import CAVEAT, Meter
from .._view.terminal import REFRESH_US
from ..models import Model3751
from ..simulation import Simulation
from .controls import Controls
from .mishaps import Mishaps
from .progress import progress
from .verdict import Verdict

_STEP_US = 20_000  # the shortest frame that a GIF can hold
_COARSE_STEP_US = 100_000  # enough for the figures, when only the last picture is wanted


class Playback:
    """Calls `record(microseconds, snapshot, status)` for each new picture, if it is given.

    After `play`, `snapshot` and `status` are the last picture's.
    """

    def __init__(
        self, bench: Simulation, options: Namespace, record: Callable[[int, dict, str], None] | None
    ) -> None:
        self.scene = bench._scene
        self.scene.ring = options.ring
        self.snapshot: dict | None = None
        self.status = ""
        self.end_us = 0
        self.interrupted = False
        self.bring_up_failed = False
        self.complaint: str | None = None
        self.summary = ""
        self._bench = bench
        self._options = options
        self._record = record
        self._report: Callable[[float], object] = lambda share: None
        self._controls = Controls(bench, options)
        self._to_file = bool(options.png or options.gif)
        self._console = Console()
        self._meter = Meter(bench)
        self._mishaps = Mishaps(bench, options.open, options.short, options.power_cut)
        self._limit_us = NEVER if options.seconds is None else max(1, round(options.seconds * 1e6))
        self._last_frame = options.frames or NEVER
        self._live = self._console.live and not self._to_file

    def play(self) -> None:
        """Run the program to its end or its limit. What it raises comes out of here."""
        bench, options = self._bench, self._options
        for name, wiring in options.chip:
            bench.add_chip(name, **wiring)
        self._console.before_input = self._look
        if self._to_file:
            self._report = self._console.enter_context(progress("Running the program"))
        with self._console, Verdict() as verdict:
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
            self.bring_up_failed = verdict.failed  # one that the stop cuts short has not failed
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
            if self._legend():
                self._controls.type(self._console.read_keys())
            self._report(max(bench.clock() / self._limit_us, bench.frames / self._last_frame))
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

    def _legend(self) -> str:
        """Say which keys work the program's inputs. Without any, the keyboard is left alone."""
        return self._controls.legend() if self._live and self._console.has_keys else ""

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
        is_still = last and not bench.running and bench.frames == 1
        status = self._meter.read(milliamps, rates=not is_still)
        if self._record and (last or snapshot != self.snapshot):
            self._record(bench.clock(), snapshot, status)
        self.snapshot, self.status = snapshot, status
        if self._live or (last and not self._to_file):
            footer = status if last else f"{status}\n{self._legend()}".rstrip()
            self._console.show(self.scene.views(snapshot), bench.clock(), footer)

    def _sum_up(self) -> None:
        bench = self._bench
        self.end_us = bench.clock()
        self.complaint = self._mishaps.complaint() or self._controls.complaint()
        how = "Stopped" if bench.running else "Ended"
        frames = "1 frame" if bench.frames == 1 else f"{bench.frames} frames"
        self.summary = f"{how} after {self.end_us / 1e6:.2f} simulated seconds and {frames}."
        if self._to_file:
            self.summary = f"{self.status}\n{CAVEAT}\n{self.summary}"
