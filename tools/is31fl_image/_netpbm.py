"""Binary PPM and PGM files, with their frames one after another and each delay in a comment."""

import re
from collections.abc import Iterator
from pathlib import Path

from . import _limits

DEFAULT_DELAY_MS = 100

_SIGNATURE = b"# written by is31fl-image\n"
_GAP = rb"(?:\s|#[^\r\n]*[\r\n])+"
_HEADER = re.compile(rb"P([56])%s(\d+)%s(\d+)%s(\d+)\s" % (_GAP, _GAP, _GAP))
_DELAY = re.compile(rb"# *delay +(\d+) *(?:ms)? *[\r\n]")
_SPACE = re.compile(rb"\s*")


def header(grey: bool, size: tuple[int, int], delay_ms: int, first: bool) -> bytes:
    comments = (_SIGNATURE if first else b"") + b"# delay %d ms\n" % delay_ms
    return b"P%d\n%s%d %d\n255\n" % (5 if grey else 6, comments, *size)


def is_ours(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(3 + len(_SIGNATURE))[3:] == _SIGNATURE


def is_binary(data: bytes) -> bool:
    return data.startswith((b"P5", b"P6"))


def split(data: bytes) -> Iterator[tuple[bytes, int]]:
    """Yield each frame as a file of its own, with its delay. Pillow would read only the first."""
    start = 0
    while start < len(data):
        if not (found := _HEADER.match(data, start)):
            raise ValueError(f"there is no frame at byte {start}")
        kind, width, height, white = map(int, found.groups())
        _limits.check_source((width, height))
        end = found.end() + width * height * (3 if kind == 6 else 1) * (2 if white > 255 else 1)
        delay = _DELAY.search(found[0])
        yield data[start:end], int(delay[1]) if delay else DEFAULT_DELAY_MS
        start = space.end() if (space := _SPACE.match(data, end)) and end < len(data) else end
