"""Player's inner loops in viper. `picture_plain` is their twin and documents them."""

import micropython


@micropython.viper
def begins(data: ptr8, start: ptr8, count: int) -> bool:
    while count:
        count -= 1
        if data[count] != start[count]:
            return False
    return True


@micropython.viper
def to_8_bits(source: ptr8, target: ptr8, count: int, white: int):
    gain = (255 << 22) // white
    at = 0
    while at < count:
        if white > 255:
            sample = source[2 * at] << 8 | source[2 * at + 1]
        else:
            sample = source[at]
        if sample > white:
            sample = white
        target[at] = sample * gain + (1 << 21) >> 22
        at += 1


@micropython.viper
def convert(source: ptr8, channels: int, target: ptr8, depth: int, count: int):
    gap = channels >> 1
    at = 0
    to = 0
    end = count * depth
    while to < end:
        red = source[at]
        green = source[at + gap]
        blue = source[at + gap + gap]
        if depth == 1:
            if green > red:
                red = green
            target[to] = blue if blue > red else red
        elif depth == 2:
            target[to] = green << 3 & 0xE0 | blue >> 3
            target[to + 1] = red & 0xF8 | green >> 5
        else:
            target[to] = red
            target[to + 1] = green
            target[to + 2] = blue
            if depth == 4:
                target[to + 3] = 0
        at += channels
        to += depth
