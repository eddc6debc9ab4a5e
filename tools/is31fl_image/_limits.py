"""The most that the command takes on. docs/pictures.md states the same figures."""

from is31fl_common.input import MEGABYTE
from is31fl_common.refusal import Refusal

DISPLAY_PIXELS = 32_767  # the largest Layout
FILE_BYTES = 200 * MEGABYTE
SOURCE_PIXELS = 50_000_000
FRAMES = 50_000
DELAY_MS = 3_600_000


def check_source(size: tuple[int, int]) -> None:
    if size[0] * size[1] > SOURCE_PIXELS:
        raise Refusal(f"the picture is {size[0]} x {size[1]}, and the limit is {source_limit()}")


def source_limit() -> str:
    return f"{SOURCE_PIXELS // 1_000_000} million pixels"
