"""The frame's kernels for runtimes without viper. Each loops in C where it can."""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from .._buses.protocols import Packet
    from .frame import Levels, Sender


def failure_of(work: "Callable[[], object]") -> "BaseException | None":
    """Call `work`, and return what it raised.

    This is a kernel because of MicroPython's bytecode: a function that names an exception has too
    large a frame for the stack, and to find it room on the heap takes as long as a paint.
    """
    try:
        work()
    except BaseException as error:
        return error
    return None


def copy(
    target: "Packet | Levels", at: int, source: "Packet | Levels", start: int, count: int
) -> None:
    """Copy `count` bytes from `source[start]` to `target[at]`. Both hold bytes."""
    target[at : at + count] = source[start : start + count]  # type: ignore


def fill(levels: "Levels | memoryview", count: int, level: int, wide: bool) -> None:
    """Set the first `count` levels, which are 16 bits each if `wide`."""
    levels[:count] = array("H", [level] * count) if wide else bytes((level,)) * count  # type: ignore


def keep_lower(target: bytearray, other: bytearray, start: int, end: int, mask: int) -> None:
    """In each byte from `start` to `end`, leave the lower of the two values under `mask`."""
    if target[start:end] != other[start:end]:
        for at in range(start, end):
            if other[at] & mask < target[at] & mask:
                target[at] = target[at] & ~mask | other[at] & mask


def first_change(new: "Packet", old: "Packet", start: int, end: int) -> int:
    """Return where the two first differ from `start` on, or `end`."""
    ours, theirs = new[start:end], old[start:end]
    if ours == theirs:
        return end
    if new[start] != old[start]:
        return start
    return end - len(changes(ours, theirs).lstrip(b"\0"))


def changes(new: "Packet", old: "Packet") -> bytes:
    """Return bytes that are 0 where the two are equal. Long integers do this in C."""
    return (int.from_bytes(new, "little") ^ int.from_bytes(old, "little")).to_bytes(
        len(new), "little"
    )


def send_changes(sender: "Sender") -> None:
    """Send each run of registers in which the new frame differs from the old."""
    new, old, blocks, stage, sizes = (
        sender.new,
        sender.old,
        sender.blocks,
        sender.stage,
        sender.sizes,
    )
    gap, longest = sender.gap, sizes[0]
    if new[blocks[0][0] - 2] != stage[0]:
        blocks.reverse()  # begin on the current page, to save turning back to it
    for start, end, whole in blocks:
        if new[start:end] == old[start:end]:
            continue
        changed = changes(new[start:end], old[start:end]) + bytes(gap)
        at = start
        while rest := len(changed[at - start :].lstrip(b"\0")):
            first = end + gap - rest
            last = start + changed.find(bytes(gap), first - start) - 1  # a gap ends the run
            first -= first - start & 1  # the two bytes of a wide level stay together

            page = new[start - 2]
            if stage[0] != page:
                stage[0] = 0  # unknown, should a write fail
                for packet in sender.turns[page & 1]:
                    sender.write(packet)
                stage[0] = page

            choice = 0
            while sizes[choice + 1] > last - first:
                choice += 1
            size = sizes[choice]
            # A long run from the start of a block goes without a copy, and takes the rest along.
            if (last - first >= longest and first - start < gap) or size >= end - start:
                sender.write(whole)
                break
            # Near the end of a block, several short bursts beat one that starts further back.
            while size > end - first and sizes[choice + 1]:
                choice += 1
                size = sizes[choice]
            first = min(first, end - size)
            at = first + size
            stage[1] = new[start - 1] + first - start
            stage[2 : 2 + size] = new[first:at]
            sender.write(sender.bursts[choice])
