"""Player's inner loops for runtimes without viper: the twin of `picture_viper`."""


def begins(data: bytearray, start: bytes, count: int) -> bool:
    """Whether the first `count` bytes of `data` are those of `start`."""
    return data[:count] == start[:count]


def to_8_bits(source: bytearray, target: bytearray, count: int, white: int) -> None:
    """Scale `count` samples so that `white` becomes 255. `source` may be `target`.

    If `white` is above 255, each takes two bytes, the high one first.
    """
    gain = (255 << 22) // white  # 22 bits of fraction keep the product a small integer
    for at in range(count):
        sample = source[2 * at] << 8 | source[2 * at + 1] if white > 255 else source[at]
        target[at] = min(sample, white) * gain + (1 << 21) >> 22


def convert(source: bytearray, channels: int, target: bytearray, depth: int, count: int) -> None:
    """Turn `count` pixels of 1 or 3 `channels` into pixels of `depth` bytes.

    Those are the largest of the three colours (1), RGB565 (2), RGB (3), or RGBW with no white (4).
    """
    gap = channels >> 1  # between a pixel's colours, which in grey are all the one byte
    to = 0
    for at in range(0, count * channels, channels):
        red, green, blue = source[at], source[at + gap], source[at + 2 * gap]
        if depth == 1:
            target[to] = max(red, green, blue)
        elif depth == 2:
            target[to] = green << 3 & 0xE0 | blue >> 3
            target[to + 1] = red & 0xF8 | green >> 5
        else:
            target[to], target[to + 1], target[to + 2] = red, green, blue
            if depth == 4:
                target[to + 3] = 0
        to += depth
