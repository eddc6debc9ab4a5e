"""The warnings of one bench."""

import sys
from collections.abc import Hashable


class WarningLog:
    """Prints each warning once, however often its cause comes round."""

    def __init__(self) -> None:
        self.messages: list[str] = []
        self._said: set[Hashable] = set()

    def warn(self, place: str, text: str, about: Hashable = None) -> None:
        """Warn of the program's line at `place`, if any. `about` is for a text that may vary."""
        key = (place, about or text)
        if key not in self._said:
            self._said.add(key)
            self.messages.append(f"{place}: {text}" if place else text)
            print(f"is31fl-sim: warning: {self.messages[-1]}", file=sys.stderr)
