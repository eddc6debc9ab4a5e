"""Scrolls and fades a picture in viper. `draw_plain` is its twin and documents it."""

import micropython


@micropython.viper
def scroll(picture, right: int, down: int, line: int):
    height = int(len(picture)) // line
    distance = down * line + right
    count = line + right if right < 0 else line - right
    rows = height + down if down < 0 else height - down
    # Go against the movement, so that a byte is read before it is overwritten.
    at = int(ptr8(picture))
    step = 1
    if distance > 0:
        at += height * line - 1
        step = -1
    if right * step > 0:
        at += right
    while rows:
        end = at + count * step
        while end - at:
            ptr8(at)[0] = ptr8(at - distance)[0]
            at += step
        at += (line - count) * step
        rows -= 1


@micropython.viper
def fade(picture, keep: int, size: int):
    at = int(ptr8(picture))
    end = at + int(len(picture))
    while end - at:
        if at & 3 or end - at < 4:
            ptr8(at)[0] = ptr8(at)[0] * keep >> 8
            at += 1
        else:
            # Four bytes in two products: every second byte has room above it for its own.
            last = end & ~3
            while last - at:
                word = int(ptr32(at)[0])
                even = (word & 0xFF00FF) * keep >> 8 & 0xFF00FF
                odd = (word >> 8 & 0xFF00FF) * keep >> 8 & 0xFF00FF
                ptr32(at)[0] = odd << 8 | even
                at += 4
