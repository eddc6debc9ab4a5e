"""The sender of changed registers for runtimes without viper: the twin of `_send_viper`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _first_change(new: bytearray, old: bytearray, low: int, high: int) -> int:
    """Return where the two first differ, or `high`. Comparing slices loops in C."""
    if new[low:high] == old[low:high]:
        return high
    while new[low] == old[low]:
        middle = (low + high) // 2
        if new[low:middle] == old[low:middle]:
            low = middle
        else:
            high = middle
    return low


def send_changes(chip: "Any") -> None:
    """Send each run of registers in which a frame differs from the one last shown.

    `chip._job` is a tuple of:
        frame, shown: the two frames.
        blocks: a list of (register, start, end, packet, ...) for each stretch of
            consecutive registers. The two bytes before `start` are its page and address.
        turns: for each page, the packets that select it.
        stage: where a run is put together. Its first byte is the current page, or 0.
        bursts: views of the stage, longest first.
        limits: how many unchanged bytes end a run, the size of each burst, and a 0.
        write: what to call with each packet.
    """
    frame, shown, blocks, turns, stage, bursts, limits, write = chip._job
    gap, longest = limits[0], limits[1]
    if frame[blocks[0][1] - 2] != stage[0]:
        blocks.reverse()  # begin on the current page, to save turning back to it
    for block in blocks:
        start, end = block[1], block[2]
        at = start
        while (last := _first_change(frame, shown, at, end)) < end:
            first = last - (last - start & 1)  # the two bytes of a wide level stay together
            # Look `gap` bytes ahead and work back, so that a busy frame is crossed in strides.
            at = last + gap
            while at > last and last - first < longest:
                if at < end and frame[at] != shown[at]:
                    last = at
                    at += gap
                else:
                    at -= 1

            page = frame[start - 2]
            if stage[0] != page:
                stage[0] = 0  # unknown, should a write fail
                for packet in turns[page & 1]:
                    write(packet)
                stage[0] = page

            choice = 0
            while limits[choice + 2] > last - first:
                choice += 1
            size = limits[choice + 1]
            # A long run from the start of a block goes without a copy, and takes the rest along.
            if (last - first >= longest and first - start < gap) or size >= end - start:
                write(block[3])
                break
            # Near the end of a block, several short bursts beat one that starts further back.
            while size > end - first and limits[choice + 2]:
                choice += 1
                size = limits[choice + 1]
            first = min(first, end - size)
            at = first + size
            stage[1] = frame[start - 1] + first - start
            stage[2 : 2 + size] = frame[first:at]
            write(bursts[choice])
