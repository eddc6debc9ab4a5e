"""Frame packers for runtimes without viper. They give the same bytes as `_pack_viper`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Sequence


def copy(target: bytearray, at: int, source: bytearray, start: int, count: int) -> None:
    """Copy `count` bytes from `source[start]` to `target[at]`."""
    target[at : at + count] = source[start : start + count]


def store(
    frame: bytearray, offsets: "Sequence[int]", count: int, levels: "Any", kind: int, word: bytes
) -> None:
    """Put `count` levels into `frame`, the low byte of each at its entry in `offsets`.

    `kind` says what `levels` is: 0 one level for all, 1 bytes, 2 any other sequence.
    `word` is the chip's word format, described in `_chip`.
    """
    high, shift, keep = word[0] - 1, word[1], word[2]
    if not kind:
        levels = [levels] * count
    if high:
        for at, level in zip(offsets, levels):
            frame[at] = level << shift & 0xFF
            frame[at + high] = frame[at + high] & keep | level << shift >> 8
    else:
        for index in range(count):
            frame[offsets[index]] = levels[index]
