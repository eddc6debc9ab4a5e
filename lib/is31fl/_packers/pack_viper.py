"""Frame packers in viper. `_pack_plain` is their twin and documents them.

Pointers have no bounds checks, so callers validate first. Only `ptr8` is used, and no
unary operator: released firmware miscompiles `ptr16[i]`, `ptr32[i]`, `-x` and `~x`.
"""

import micropython


@micropython.viper
def copy(target: ptr8, at: int, source: ptr8, start: int, count: int):
    end = at + count
    while at < end:
        target[at] = source[start]
        at += 1
        start += 1


@micropython.viper
def store(frame: ptr8, offsets: ptr8, count: int, levels, kind: int, word: ptr8):
    level = 0
    data = word
    if kind == 0:
        level = int(levels)
    elif kind == 1:
        data = ptr8(levels)
    index = 0
    while index < count:
        if kind == 1:
            level = data[index]
        elif kind:
            level = int(levels[index])
        at = offsets[index + index] | offsets[index + index + 1] << 8
        shifted = level << word[1]
        frame[at] = shifted
        if word[0] != 1:
            at += word[0] - 1
            frame[at] = frame[at] & word[2] | shifted >> 8
        index += 1
