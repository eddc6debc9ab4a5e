"""Runs a program in a thread that takes turns with its caller.

A paused program is exactly where it was, so nothing that it catches or cleans up can alter
what the caller sees, and it can go on afterwards.
"""

import ctypes
import sys
import threading
from collections.abc import Callable


class Runner:
    """One program. `error` is what it raised, once it has `ended`."""

    def __init__(self, program: Callable[[], object]) -> None:
        self.ended = False
        self.error: BaseException | None = None
        self._interrupted = False
        self._waiting = threading.Event()
        self._turn = threading.Semaphore(0)
        # A daemon, because a program that swallows every interrupt is left paused for good.
        self._thread = threading.Thread(target=self._run, args=(program,), daemon=True)
        self._thread.start()
        self._waiting.wait()

    def is_caller(self) -> bool:
        """Whether this call comes from the program."""
        return threading.get_ident() == self._thread.ident

    def is_importing(self) -> bool:
        """Whether the program is busy loading an installed package, which a slow host drags out."""
        frame = sys._current_frames().get(self._thread.ident or 0)
        while frame is not None:
            # The program's own modules do not count, since a main loop may run on import.
            if frame.f_code.co_name == "<module>" and "-packages" in frame.f_code.co_filename:
                return frame.f_globals.get("__name__") != "__main__"
            frame = frame.f_back
        return False

    def pause(self) -> None:
        """In the program: wait for the next turn."""
        self._waiting.set()
        self._turn.acquire()
        if self._interrupted:
            self._interrupted = False
            raise KeyboardInterrupt

    def resume(self) -> None:
        """Give the program a turn, if it is paused."""
        if self._waiting.is_set() and not self.ended:
            self._waiting.clear()
            self._turn.release()

    def wait(self, timeout: float = 0.25) -> bool:
        """Return whether the program has paused or ended, waiting up to `timeout` real seconds."""
        return self._waiting.wait(timeout)

    def interrupt(self) -> None:
        """Raise KeyboardInterrupt in the program: on its next turn, or now if it never paused."""
        if self._waiting.is_set():
            self._interrupted = True
        else:
            ctypes.pythonapi.PyThreadState_SetAsyncExc(
                ctypes.c_ulong(self._thread.ident or 0), ctypes.py_object(KeyboardInterrupt)
            )

    def _run(self, program: Callable[[], object]) -> None:
        try:
            self.pause()
            program()
        except BaseException as error:
            self.error = error
        finally:
            self.ended = True
            self._waiting.set()
