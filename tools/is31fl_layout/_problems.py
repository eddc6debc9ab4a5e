"""Collects a table's mistakes, so that they can be reported all at once."""

from collections.abc import Iterator
from contextlib import contextmanager


class Mistake(ValueError):
    """Something that the user has to put right."""


class Problems:
    def __init__(self) -> None:
        self._found: list[tuple[int, str]] = []

    def add(self, row: int, message: str) -> None:
        self._found.append((row, message))

    @contextmanager
    def at(self, row: int) -> Iterator[None]:
        """Note a Mistake from inside the block, and carry on after it."""
        try:
            yield
        except Mistake as mistake:
            self.add(row, str(mistake))

    def check(self) -> None:
        """Raise one Mistake with a line for each that was noted."""
        if self._found:
            ordered = sorted(self._found, key=lambda found: found[0])
            raise Mistake("\n".join(f"row {row}: {message}" for row, message in ordered))
