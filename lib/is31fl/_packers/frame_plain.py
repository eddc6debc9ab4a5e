"""The frame's kernels for runtimes without viper. Each loops in C where it can."""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from .._buses.protocols import Packet
    from .frame import Levels, Sender

_SHORT = 12  # bytes that are quicker to compare one by one than to halve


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
    memoryview(target)[at : at + count] = memoryview(source)[start : start + count]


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
    if start == end or new[start] != old[start]:
        return start
    ours, theirs = memoryview(new), memoryview(old)  # whose slices copy nothing
    if ours[start:end] == theirs[start:end]:
        return end
    while end - start > _SHORT:
        middle = start + end >> 1
        if ours[start:middle] == theirs[start:middle]:
            start = middle
        else:
            end = middle
    while new[start] == old[start]:
        start += 1
    return start


def _last_change(new: "Packet", old: "Packet", last: int, enough: int, end: int, gap: int) -> int:
    """Follow changes from `last` until `gap` bytes have none, or one lies at `enough` or beyond."""
    # Look `gap` bytes ahead and work back, so that a busy frame is crossed in strides.
    while last < enough:
        at = last + gap if last + gap < end else end - 1
        while new[at] == old[at]:  # which stops at `last`
            at -= 1
        if at == last:
            break
        last = at
    return last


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
        at = start
        while (at := first_change(new, old, at, end)) < end:
            first = at - (at - start & 1)  # the two bytes of a wide level stay together
            last = _last_change(new, old, at, first + longest, end, gap)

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
            stage[2 : 2 + size] = memoryview(new)[first:at]
            sender.write(sender.bursts[choice])
