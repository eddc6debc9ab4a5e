"""Shares CPython's standard streams between the picture and the program."""

import builtins
import io
import os
import shutil
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack, redirect_stderr, redirect_stdout
from typing import TextIO

from .keyboard import Keyboard
from .scene import View
from .terminal import INDEXED, PLAIN, STILL, TRUE_COLOR, Screen


def style_of(stream: TextIO) -> str:
    """Return the best way of drawing that a stream can take."""
    if not stream.isatty() or os.environ.get("TERM") == "dumb":
        return STILL
    if os.environ.get("NO_COLOR") or "utf" not in (stream.encoding or "").lower():
        return PLAIN
    return TRUE_COLOR if os.environ.get("COLORTERM") in ("truecolor", "24bit") else INDEXED


def size_for(style: str) -> tuple[int, int]:
    """Return the columns and rows to draw in. A file has no edges."""
    columns, rows = (10_000, 10_000) if style == STILL else shutil.get_terminal_size()
    return columns, rows


class _Stream(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, write: Callable[[str], None]) -> None:
        self._write = write

    def write(self, text: str) -> int:
        self._write(text)
        return len(text)


class Console(ExitStack):
    """While entered, what the program prints and asks goes above the picture."""

    def __init__(self) -> None:
        super().__init__()
        self._out = sys.stdout
        style = style_of(self._out)
        self._screen = Screen(self._send, style, lambda: size_for(style))
        self.live = self._screen.live
        self._lock = threading.RLock()  # a program that never pauses prints at any moment
        self._asking = False
        self._keyboard = Keyboard()
        self.before_input: Callable[[], object] = lambda: None

    def __enter__(self) -> "Console":
        self.callback(self._screen.close)
        self.callback(self._keyboard.release)
        stream = _Stream(self._write)
        self.enter_context(redirect_stdout(stream))
        if self.live and sys.stderr.isatty():
            self.enter_context(redirect_stderr(stream))
        stdin = sys.stdin
        if stdin and sys.stdin is sys.__stdin__:
            # Python aborts at exit if a stopped program still holds the lock of stdin's buffer.
            self.callback(setattr, sys, "stdin", stdin)
            raw = io.FileIO(stdin.fileno(), closefd=False)
            sys.stdin = io.TextIOWrapper(raw, stdin.encoding, "replace")
        if self.live and os.isatty(0):
            self.callback(setattr, builtins, "input", builtins.input)
            builtins.input = self._input
        return self

    def show(self, views: list[View], now_us: int, status: str) -> None:
        """Replace the picture, unless the user is typing under it."""
        with self._lock:
            if not self._asking:
                self._screen.show(views, now_us, status)

    @property
    def has_keys(self) -> bool:
        """Whether `read_keys` can hear anything."""
        return self.live and self._keyboard.available

    def read_keys(self) -> str:
        """Return the keys pressed since the last call, unless they answer a question."""
        with self._lock:
            return "" if self._asking else self._keyboard.read()

    def _send(self, text: str) -> None:
        self._out.write(text)
        self._out.flush()

    def _write(self, text: str) -> None:
        with self._lock:
            self._screen.write(text)

    def _input(self, prompt: object = "", /) -> str:
        self.before_input()
        with self._lock:
            self._asking = True
            self._keyboard.release()
            self._screen.ask(str(prompt))
        try:
            answer = sys.stdin.readline()
        finally:
            self._asking = False
        if not answer:
            raise EOFError
        return answer.rstrip("\r\n")
