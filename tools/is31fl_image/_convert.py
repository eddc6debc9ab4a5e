"""Takes each frame from the source, through scaling, to the output file."""

from dataclasses import dataclass
from pathlib import Path

from tqdm import tqdm

from is31fl_common.output import replacing

from . import _limits, _netpbm
from ._scaling import scale
from ._source import read_frames

_DETAIL = 16  # source pixels for each LED, beyond which more make no visible difference
_QUIET_SECONDS = 0.5  # before the progress bar appears


@dataclass(frozen=True)
class Options:
    size: tuple[int, int]
    scaling: str
    pixel_art: bool
    grey: bool
    delay_ms: int | None  # in place of the source's


def convert(source: Path, output: Path, options: Options) -> str:
    """Write `output`, and return a description of it."""
    count, frames = read_frames(source, None if options.pixel_art else _DETAIL * max(options.size))
    exact_ms, total_ms, total_bytes = 0.0, 0, 0
    progress = tqdm(total=count, unit="frame", delay=_QUIET_SECONDS, leave=False, disable=None)
    with progress, replacing(output) as file:
        for picture, delay in frames:
            # Rounding the running time keeps 30 frames a second from drifting.
            exact_ms += options.delay_ms or min(max(delay, 1), _limits.DELAY_MS)
            delay_ms = round(exact_ms) - total_ms
            scaled = scale(picture, options.size, options.scaling, options.pixel_art)
            header = _netpbm.header(options.grey, options.size, delay_ms, first=not total_bytes)
            pixels = (scaled.convert("L") if options.grey else scaled).tobytes()
            total_bytes += file.write(header + pixels)
            total_ms += delay_ms
            progress.update()
    width, height = options.size
    length = f"{count:,} frames in {total_ms / 1000:g} s" if count > 1 else "1 frame"
    kind = "grey" if options.grey else "RGB"
    return f"{width} x {height} {kind} pixels, {length}, {total_bytes:,} bytes"
