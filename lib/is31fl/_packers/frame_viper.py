"""The sender of changed registers in viper. `_send_plain` is its twin and documents it.

`_pack_viper` gives the rules that viper code follows here.
"""

import micropython


@micropython.viper
def send_changes(chip):
    # A function's first three variables live in registers, so the busiest come first.
    at = 0
    last = 0
    frame, shown, blocks, turns, stage, bursts, limits, write = chip._job
    new = ptr8(frame)
    old = ptr8(shown)
    staged = ptr8(stage)
    sizes = ptr8(limits)
    gap = sizes[0]
    longest = sizes[1]
    if new[int(blocks[0][1]) - 2] != staged[0]:
        blocks.reverse()
    for block in blocks:
        start = int(block[1])
        end = int(block[2])
        at = start
        while True:
            while at < end and new[at] == old[at]:
                at += 1
            if at == end:
                break
            first = at - (at - start & 1)
            last = at
            at += gap
            while at > last and last - first < longest:
                if at < end and new[at] != old[at]:
                    last = at
                    at += gap
                else:
                    at -= 1

            if staged[0] != new[start - 2]:
                staged[0] = 0
                for packet in turns[new[start - 2] & 1]:
                    write(packet)
                staged[0] = new[start - 2]

            choice = 0
            while sizes[choice + 2] > last - first:
                choice += 1
            size = sizes[choice + 1]
            if (last - first >= longest and first - start < gap) or size >= end - start:
                write(block[3])
                break
            while size > end - first and sizes[choice + 2]:
                choice += 1
                size = sizes[choice + 1]
            if first > end - size:
                first = end - size
            at = 1  # MicroPython 1.25 on Xtensa miscompiles a store at a constant index above 0
            staged[at] = new[start - 1] + first - start
            at = first
            while at < first + size:
                staged[at - first + 2] = new[at]
                at += 1
            write(bursts[choice])
