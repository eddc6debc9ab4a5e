"""The power limit's inner loops in viper. `weigh_plain` is their twin and documents them.

`frame_viper` gives the rules that viper code follows here.
"""

import micropython


@micropython.viper
def _weigh(levels, weights, spans, bits: int, most: int) -> int:
    wide = bits - 1 >> 3
    up = (1 << bits) - 1
    total = 0
    span = int(ptr8(spans))
    while ptr16(span + 2)[0]:
        source = int(ptr8(levels)) + (ptr16(span)[0] << wide)
        entry = int(ptr8(weights)) + 2 * ptr16(span)[0]
        end = int(ptr8(weights)) + 2 * ptr16(span + 2)[0]
        span += 4
        while end - entry:
            level = ptr8(source)[0]
            if wide:
                level = ptr16(source)[0]
            if level > most:
                level = most
            # The product needs all 32 bits.
            total += int(uint(level * ptr16(entry)[0] + up) >> uint(bits))
            source += 1 + wide
            entry += 2
    return total


def weigh(levels, weights, spans, bits):
    return _weigh(levels, weights, spans, bits, 0xFFFF)


def weigh_lit(levels, weights, spans, bits):
    return _weigh(levels, weights, spans, bits, 1)


@micropython.viper
def dim(levels, spans, bits: int, scale: int, keep_lit: bool):
    wide = bits - 1 >> 3
    span = int(ptr8(spans))
    while ptr16(span + 2)[0]:
        at = int(ptr8(levels)) + (ptr16(span)[0] << wide)
        end = int(ptr8(levels)) + (ptr16(span + 2)[0] << wide)
        span += 4
        while end - at:
            level = ptr8(at)[0]
            if wide:
                level = ptr16(at)[0]
            if level:
                level = level * scale >> 12
                if keep_lit and not level:
                    level = 1
                if wide:
                    ptr16(at)[0] = level
                else:
                    ptr8(at)[0] = level
            at += 1 + wide


@micropython.viper
def lower_to(levels: ptr8, others: ptr8, count: int, bits: int):
    while count:
        count -= 1
        if bits > 8:
            other = ptr16(int(others) + 2 * count)[0]
            if other < ptr16(int(levels) + 2 * count)[0]:
                ptr16(int(levels) + 2 * count)[0] = other
        elif others[count] < levels[count]:
            levels[count] = others[count]
