"""Single key presses from the terminal, without Enter. Windows has none."""

import os
import re
import select
import sys

if sys.platform != "win32":
    import termios
    import tty

_STDIN = 0
_SPECIAL_KEY = re.compile(r"\x1b[\[O][\d;]*.?")  # such as an arrow


class Keyboard:
    """Takes the terminal over at the first `read`, and leaves it alone until then."""

    def __init__(self) -> None:
        # The terminal's own, while it is taken over.
        self._settings: list[int | list[bytes | int]] | None = None

    @property
    def available(self) -> bool:
        """Whether there is a terminal, and this job is not in its background."""
        if sys.platform == "win32" or not os.isatty(_STDIN):
            return False
        try:
            return os.tcgetpgrp(_STDIN) == os.getpgrp()
        except OSError:
            return True  # it is no shell's terminal, and so has no background

    def read(self) -> str:
        """Return what has been typed since the last call."""
        if not self.available:
            return ""
        self._settings = self._settings or termios.tcgetattr(_STDIN)
        tty.setcbreak(_STDIN, termios.TCSANOW)  # each time, since Ctrl-Z and fg undo it
        if not select.select([_STDIN], [], [], 0)[0]:
            return ""
        return _SPECIAL_KEY.sub("", os.read(_STDIN, 1024).decode(errors="ignore"))

    def release(self) -> None:
        """Give the terminal back its echo and its line editing."""
        if self._settings is not None and self.available:
            termios.tcsetattr(_STDIN, termios.TCSANOW, self._settings)
        self._settings = None
