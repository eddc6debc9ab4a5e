"""The frame's kernels in viper. `frame_plain` is their twin and documents them.

Pointers have no bounds checks, so callers validate first. A function's first three variables
live in registers, so the busiest come first. docs/contributing.md lists the constructs that
released firmware miscompiles.
"""

import micropython


@micropython.native
def failure_of(work):
    try:
        work()
    except BaseException as error:
        return error


@micropython.viper
def copy(target: ptr8, at: int, source: ptr8, start: int, count: int):
    at += int(target)
    end = at + count
    source = ptr8(int(source) + start)
    while end - at:
        ptr8(at)[0] = source[0]
        at += 1
        source = ptr8(int(source) + 1)


@micropython.viper
def fill(levels: ptr8, count: int, level: int, wide: bool):
    while count:
        count -= 1
        if wide:
            ptr16(int(levels) + count + count)[0] = level
        else:
            levels[count] = level


@micropython.viper
def keep_lower(target: ptr8, other: ptr8, start: int, end: int, mask: int):
    while start < end:
        if other[start] & mask < target[start] & mask:
            target[start] ^= (target[start] ^ other[start]) & mask
        start += 1


@micropython.viper
def first_change(new: ptr8, old: ptr8, start: int, end: int) -> int:
    while start < end and new[start] == old[start]:
        start += 1
    return start


@micropython.viper
def send_changes(sender):
    at = 0
    last = 0
    new = ptr8(sender.new)
    old = ptr8(sender.old)
    stage = ptr8(sender.stage)
    sizes = ptr8(sender.sizes)
    blocks = sender.blocks
    write = sender.write
    gap = int(sender.gap)
    longest = sizes[0]
    if new[int(blocks[0][0]) - 2] != stage[0]:
        blocks.reverse()
    for block in blocks:
        start = int(block[0])
        end = int(block[1])
        at = start
        while True:
            while at < end and new[at] == old[at]:
                at += 1
            if at == end:
                break
            first = at - (at - start & 1)
            # Look `gap` bytes ahead and work back, so that a busy frame is crossed in strides.
            last = at
            at += gap
            while at > last and last - first < longest:
                if at < end and new[at] != old[at]:
                    last = at
                    at += gap
                else:
                    at -= 1

            if stage[0] != new[start - 2]:
                stage[0] = 0
                for packet in sender.turns[new[start - 2] & 1]:
                    write(packet)
                stage[0] = new[start - 2]

            choice = 0
            while sizes[choice + 1] > last - first:
                choice += 1
            size = sizes[choice]
            if (last - first >= longest and first - start < gap) or size >= end - start:
                write(block[2])
                break
            while size > end - first and sizes[choice + 1]:
                choice += 1
                size = sizes[choice]
            if first > end - size:
                first = end - size
            at = 1
            stage[at] = new[start - 1] + first - start
            at = first
            while at < first + size:
                stage[at - first + 2] = new[at]
                at += 1
            write(sender.bursts[choice])
