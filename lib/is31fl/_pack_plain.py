"""Frame packers for runtimes without viper. They give the same bytes as `_pack_viper`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Sequence


def next_change(new: bytearray, old: bytearray, start: int, end: int, gap: int) -> int:
    """Find the first run of changed bytes, as `first << 16 | stop`, or 0 for none.

    A run ends where `gap` unchanged bytes follow.
    """
    ahead, behind = new[start:end], old[start:end]
    if ahead == behind:
        return 0
    # Long integers and string searches keep every loop inside the firmware's C.
    changed_bits = int.from_bytes(ahead, "little") ^ int.from_bytes(behind, "little")
    changes = changed_bits.to_bytes(end - start, "little") + bytes(gap)
    first = len(changes) - len(changes.lstrip(b"\0"))
    return start + first << 16 | start + changes.find(bytes(gap), first)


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
    for index in range(count):
        at = offsets[index]
        shifted = int(levels[index] if kind else levels) << shift
        frame[at] = shifted & 0xFF
        if high:
            frame[at + high] = frame[at + high] & keep | shifted >> 8
