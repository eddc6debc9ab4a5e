"""The power limit's inner loop for runtimes without viper: the twin of `_weigh_viper`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence


def weigh(
    frame: bytearray, weights: "Sequence[int]", spans: "Sequence[int]", style: bytes, scale: int
) -> int:
    """Dim the LEDs in `spans` by `scale` / 4096, and return what they then draw, rounded up.

    `weights` is what each LED draws at a level of 2**bits. `spans` is as the painter takes
    it. `style` is the chip's word format, the spacing of LEDs in the frame plus 2, and its bits.
    """
    high, shift, keep, step, bits = style
    high -= 1
    most = (1 << bits) - 1
    total = 0
    for span in range(0, len(spans) - 3, 3):
        first, count, at = spans[span : span + 3]
        for weight in weights[first : first + count]:
            level = (frame[at] | frame[at + high] << 8) >> shift & most
            if scale < 4096:
                level = level * scale >> 12
                frame[at] = level << shift & 0xFF
                if high:
                    frame[at + high] = frame[at + high] & keep | level << shift >> 8
            # Twelve bits of the level keep the product within a small integer.
            total += ((level << 16 - bits) + 15 >> 4) * weight + 4095 >> 12
            at += step - 2
    return total
