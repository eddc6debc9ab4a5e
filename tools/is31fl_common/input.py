"""Reads a command's input file."""

from pathlib import Path

from .refusal import Refusal

MEGABYTE = 1_000_000


def read_at_most(path: Path, limit: int) -> bytes:
    """Return the whole file, or refuse it. A pipe has no size to ask for, so this reads to see."""
    with path.open("rb") as file:
        data = file.read(limit + 1)
    if len(data) > limit:
        raise Refusal(f"the file is over the limit of {limit // MEGABYTE} MB")
    return data
