"""Runs a board's program on CPython, a stretch of simulated time at a go."""

import asyncio
import importlib.util
import inspect
import math
import os
import sys
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from . import shim
from ._controller.alarms import NEVER
from ._running import halt, loader, threads
from ._running.firmware import Firmware
from ._running.pausing import FRAME_WAIT_US, PausingBench
from ._running.runner import Runner
from ._view.scene import light_ma
from ._warnings.inspector import Inspector
from ._wiring import built_in
from ._wiring.chips import models_of
from .models import Violation

if TYPE_CHECKING:
    from ._wiring.connections import Device

__all__ = ["Simulation"]

_Path = str | os.PathLike[str]
_Light = float | tuple[float, ...] | None

# A program that takes no simulated time for this many real seconds is spinning or blocked.
_STALL_SECONDS = 1.0
_TICK_SECONDS = 0.02
_CLEANUP_US = 2_000_000  # what an interrupted program gets to end in


class Simulation(PausingBench):
    """A `Bench` that runs programs, and wires a model to each driver that is constructed.

    Use it in a `with` statement, which installs the shim.

    Attributes:
        frames: how many rounds of `show()` there have been.
        program: the module of the file that `run` last started, or None.
    """

    def __init__(self, *, port: str = "rp2") -> None:
        super().__init__(port=port)
        self.program: ModuleType | None = None
        self._cleanup: ExitStack | None = None
        self._program_cleanup = ExitStack()
        self._runner: Runner | None = None
        self._mid_transfer = False
        self._moved = (0, 0.0)  # the simulated and real time when the program last took time
        self._host_thread = threading.get_ident()
        self._firmware: Firmware | None = None
        self._inspector = Inspector(self)

    def __enter__(self) -> "Simulation":
        with ExitStack() as cleanup:
            installation = shim.install(self)
            cleanup.callback(installation.uninstall)
            self._watch(installation)
            self._inspector.watch(installation)
            threads.install(installation)
            cleanup.callback(self._program_cleanup.close)
            cleanup.callback(self.stop)
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, *exception: object) -> None:
        cleanup, self._cleanup = self._cleanup, None
        if cleanup is not None:
            cleanup.close()

    @property
    def running(self) -> bool:
        """Whether a program has been started and has not ended."""
        return self._runner is not None and not self._runner.ended

    @property
    def warnings(self) -> list[str]:
        """What a board would have ignored in silence, and what is beyond a datasheet's limits."""
        self._inspector.check_ratings()
        return list(self._inspector.log.messages)

    def run(
        self,
        program: _Path | Callable[..., object],
        *args: object,
        seconds: float | None = None,
        frames: int | None = None,
        wiring: _Path | None = None,
    ) -> None:
        """Start a file, or a plain or async function, and `advance` it.

        A program that is still running is stopped first. The chips keep their state.
        """
        _check_limits(seconds, frames)
        wiring_path = None if wiring is None else Path(wiring)
        self._reset_program(keep_imports=callable(program))
        load = partial(self._prepare, program, args, wiring_path)
        self._firmware = Firmware(self, self._inspector, load)
        self._runner = Runner(self._firmware.run)
        self._moved = (self.clock(), time.monotonic())
        self.advance(seconds, frames=frames)

    def load(self, path: _Path, *, wiring: _Path | None = None) -> ModuleType:
        """Import a file afresh, so that its chips are on this bench, and return the module."""
        self._reset_program()
        file, wiring_path = Path(path), None if wiring is None else Path(wiring)
        module = loader.prepare(self._program_cleanup, file, file.stem, (), wiring_path)
        loader.execute(module)
        return module

    def advance(self, seconds: float | None = None, *, frames: int | None = None) -> None:
        """Let the program go on for `seconds` or for `frames`, whichever is first, and pause it.

        It pauses between frames, so it may run a little longer. Whatever it raises is raised
        here, and so is what a callback raised, and a Violation that it caught. If it ends, the
        rest of `seconds` still pass.
        """
        _check_limits(seconds, frames)
        end_us = NEVER if seconds is None else self.clock() + round(seconds * 1e6)
        last_frame = NEVER if frames is None else self.frames + frames
        while self.running and self.frames < last_frame and self.clock() < end_us:
            before = self.frames
            self._run_until(self.clock() + FRAME_WAIT_US if seconds is None else end_us, last_frame)
            if seconds is None and self.running and self.frames == before:
                raise TimeoutError("the program showed no frame in 60 simulated seconds")
        if seconds is not None and self.frames < last_frame:
            self._wait(max(0, end_us - self.clock()))
        if failure := self._inspector.take_failure():
            raise failure

    def stop(self) -> None:
        """Interrupt the program as Ctrl-C does, and let it clean up."""
        if self._runner is None or self._runner.ended:
            return
        assert self._firmware is not None
        self._firmware.stopping = True
        self._inspector.unshown.check_stopped()
        # An interrupt between two bytes is no fault of the program's, nor is what follows from it.
        clean = self._runner.wait() and not self._mid_transfer
        excused = (KeyboardInterrupt, SystemExit) if clean else (BaseException,)
        self._runner.interrupt()
        self._moved = (self.clock(), time.monotonic())
        try:
            self._run_until(self.clock() + _CLEANUP_US, NEVER, wait_out_stalls=False)
        except excused:
            pass
        finally:
            self._runner = None
            self._inside, self._sending = 0, []
            self._interrupts.reset()

    def pixels(self, panel: int = 0) -> list[list[_Light]]:
        """Return the light of each pixel, as rows: mA if grey, else (r, g, b) or (r, g, b, w).

        Panels are the Canvas and Pixels layouts, oldest first, and then the other chips' grids.
        A hole is None, and an open or shorted LED gives 0.
        """
        snapshot = self._scene.snapshot()
        panels = self._scene.panels()
        if not -len(panels) <= panel < len(panels):
            raise IndexError(f"there is no panel {panel}: the bench has {len(panels)}")
        chosen = panels[panel]
        used = {color for lens in chosen.lenses.values() for color, _ in lens}
        colors = "RGBW" if "W" in used else "RGB"
        rows: list[list[_Light]] = [[None] * chosen.width for _ in range(chosen.height)]
        for (x, y), lens in chosen.lenses.items():
            light = dict.fromkeys((None, *colors), 0.0)
            for color, led in lens:
                light[color] += light_ma(snapshot, led)
            rows[y][x] = light[None] if None in used else tuple(light[part] for part in colors)
        return rows

    def _reset_program(self, keep_imports: bool = False) -> None:
        if self._cleanup is None:
            raise RuntimeError("a Simulation runs programs only inside its with statement")
        self.stop()
        if not keep_imports:  # a function may come from the file that `load` imported
            self._interrupts.reset()
            self._program_cleanup.close()

    def _prepare(
        self, program: _Path | Callable[..., object], args: tuple[object, ...], wiring: Path | None
    ) -> Callable[[], None]:
        """Set up a program's imports, and return the function that runs it."""
        if callable(program):
            if wiring or not _has_own_wiring():
                loader.provide_wiring(self._program_cleanup, wiring)
            return partial(_call, program, args)
        self._program_cleanup.close()
        words = [str(arg) for arg in args]
        self.program = loader.prepare(
            self._program_cleanup, Path(program), "__main__", words, wiring
        )
        return partial(loader.execute, self.program)

    def _restart(self, cause: int, sleep_us: float = 0) -> None:
        if self._side_thread is not None:  # only the main thread can start again
            self._alarms.set(object(), self.clock(), partial(self._restart, cause, sleep_us))
            self._side_thread.sleep_us(NEVER)
        if self._firmware is not None and self._can_pause():
            self._firmware.restart(cause, sleep_us)
        super()._restart(cause, sleep_us)

    def _next_stop_us(self) -> float:
        if self._firmware is not None and self._firmware.halting and self._can_pause():
            halt.halt()  # asyncio has kept the first Restart in a task, and gone to sleep
        return super()._next_stop_us()

    def _is_program(self) -> bool:
        if self.running:
            return self._can_pause()
        return threading.get_ident() == self._host_thread

    def _has_program(self) -> bool:
        return self._can_pause() or self._side_thread is not None

    def _callback_failed(self, error: Exception) -> None:
        self._inspector.fail_later(error)

    def _meet_wrong_chip(self, name: str, device: "Device") -> None:
        for model in models_of(device) if self._can_pause() else ():
            self._inspector.allow_wrong_driver(name, model)

    def _await_pause(self) -> None:
        """After Ctrl-C has cut a turn short, let the program reach the end of it."""
        if self._runner is not None:
            self._runner.wait()

    def _can_pause(self) -> bool:
        return self._runner is not None and self._runner.is_caller()

    def _pause(self, mid_transfer: bool) -> None:
        assert self._runner is not None
        self._mid_transfer = mid_transfer
        try:
            self._runner.pause()
        finally:
            self._mid_transfer = False

    def _run_until(self, due_us: float, due_frames: float, wait_out_stalls: bool = True) -> None:
        """Give the program turns until it has paused at either limit, or has ended."""
        runner = self._runner
        assert runner is not None
        known = {model: len(model.violations) for model in self.models}
        self._due_us, self._due_frames = due_us, due_frames
        paused = True
        while True:
            # Only a pause that has been judged too early is ended, not one begun since the wait.
            if paused:
                runner.resume()
            if paused := runner.wait(_TICK_SECONDS):
                self._moved = (-1, 0.0)
            elif not self._is_stalled():
                continue
            elif not wait_out_stalls:
                return
            else:
                self.clock.advance(max(0, min(_TICK_SECONDS * 1e6, due_us - self.clock())))
                self._moved = (self.clock(), self._moved[1])
            if runner.ended or self._is_due():
                break
        self._inspector.check_ratings()
        self._inspector.unshown.check_running()
        error, runner.error = runner.error, None
        if error is not None:
            raise error
        for model in self.models:
            for message in model.violations[known.get(model, 0) :] if model.strict else ():
                raise Violation(f"{message} (the program caught this, and went on)")

    def _is_stalled(self) -> bool:
        if self.clock() != self._moved[0] or (self._runner and self._runner.is_importing()):
            self._moved = (self.clock(), time.monotonic())
        return time.monotonic() - self._moved[1] >= _STALL_SECONDS


def _check_limits(seconds: float | None, frames: int | None) -> None:
    if seconds is None and frames is None:
        raise ValueError("give seconds or frames, since a board's program may never end")
    if seconds is not None and not 0 <= seconds < math.inf:
        raise ValueError(f"seconds must be a finite number from 0, not {seconds!r}")
    if frames is not None and (not isinstance(frames, int) or frames < 1):
        raise ValueError(f"frames must be an integer from 1, not {frames!r}")


def _has_own_wiring() -> bool:
    if "wiring" in sys.modules:
        return sys.modules["wiring"] is not built_in
    return importlib.util.find_spec("wiring") is not None


def _call(function: Callable[..., object], args: tuple[object, ...]) -> None:
    result = function(*args)
    if inspect.iscoroutine(result):
        asyncio.run(result)
