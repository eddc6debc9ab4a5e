"""The power limit's inner loop in viper. `_weigh_plain` is its twin and documents it.

`_pack_viper` gives the rules that viper code follows here.
"""

import micropython


@micropython.viper
def weigh(frame: ptr8, weights: ptr8, span: ptr8, style: ptr8, scale: int) -> int:
    high = style[0] - 1
    shift = style[1]
    step = style[3] - 2
    widen = 16 - style[4]
    most = 0xFFFF >> widen
    total = 0
    while span[2] | span[3]:
        entry = 2 * (span[0] | span[1] << 8)
        end = entry + 2 * (span[2] | span[3] << 8)
        at = span[4] | span[5] << 8
        span = ptr8(int(span) + 6)
        while entry < end:
            level = (frame[at] | frame[at + high] << 8) >> shift & most
            if scale < 4096:
                level = level * scale >> 12
                frame[at] = level << shift
                if high:
                    frame[at + high] = frame[at + high] & style[2] | level << shift >> 8
            weight = weights[entry] | weights[entry + 1] << 8
            total += ((level << widen) + 15 >> 4) * weight + 4095 >> 12
            at += step
            entry += 2
    return total
