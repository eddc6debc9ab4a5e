"""Keep each section's table between its two markers in a Markdown page."""

import difflib
from pathlib import Path


class NoMarkers(Exception):
    """The page has no single place for a section."""


def _split(path: Path, section: str) -> tuple[str, str, str]:
    text = path.read_text(encoding="utf-8")
    begin, end = f"<!-- bench {section} -->", f"<!-- end of bench {section} -->"
    if not (text.count(begin) == text.count(end) == 1 and text.index(begin) < text.index(end)):
        raise NoMarkers(f"{path.name} must hold {begin} and then {end}, once each")
    start, stop = text.index(begin) + len(begin), text.index(end)
    return text[:start], text[start:stop], text[stop:]


def read(path: Path, section: str) -> str:
    """The tables that the page holds for `section`."""
    return _split(path, section)[1].strip()


def write(path: Path, section: str, tables: str) -> None:
    """Replace them, and nothing else."""
    before, _, after = _split(path, section)
    path.write_text(f"{before}\n\n{tables}\n\n{after}", encoding="utf-8")


def compare(path: Path, section: str, tables: str) -> str:
    """The lines in which the page differs from `tables`, or nothing if it matches."""
    held, measured = read(path, section).splitlines(), tables.splitlines()
    return "\n".join(difflib.unified_diff(held, measured, path.name, "measured", n=0, lineterm=""))
