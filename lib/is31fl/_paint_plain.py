"""The painter for runtimes without viper. It gives the same bytes as `_paint_viper`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _from_rgb565(picture: bytearray, at: int, color: int) -> int:
    """Return one colour of a pixel, stretched to 8 bits."""
    bits, shift = ((5, 11), (6, 5), (5, 0))[color]
    value = (picture[at] | picture[at + 1] << 8) >> shift << 8 - bits & 0xFF
    return value | value >> bits


def paint(job: "Any") -> None:
    """Write one chip's part of a picture into its frame, through the tone curves.

    `job` is a tuple of:
        frame, picture: the bytes to write and to read.
        sources: for each LED, where its value lies in the picture.
        channels: for each LED, its colour from 0 to 3.
        spans: four numbers for each run of LEDs that are evenly spaced in the frame: its
            first LED, its length, its offset, and 1 if its sources are consecutive too.
            A length of 0 ends them.
        curves: 256 levels, or 256 for each colour.
        style: the chip's word format, the spacing of LEDs in the frame plus 2, 1 if the
            picture is RGB565, and 1 if each colour has its own curve.
    """
    frame, picture, sources, channels, spans, curves, style = job
    high, shift, keep, step, rgb565, tinted = style
    high -= 1
    step -= 2
    # Comprehensions are the fastest loop that CircuitPython has; none of its C does look-ups.
    for span in range(0, len(spans) - 4, 4):
        first, count, target, straight = spans[span : span + 4]
        if rgb565 or tinted:
            leds = zip(sources[first : first + count], channels[first : first + count])
            stride = 256 * tinted
            if rgb565:
                levels = [curves[stride * c + _from_rgb565(picture, at, c)] for at, c in leds]
            else:
                levels = [curves[stride * c + picture[at]] for at, c in leds]
        elif straight:
            at = sources[first]
            levels = [curves[value] for value in picture[at : at + count]]
        else:
            levels = [curves[picture[at]] for at in sources[first : first + count]]

        if step == 1:
            frame[target : target + count] = bytes(levels)
            continue
        for level in levels:
            frame[target] = level << shift & 0xFF
            if high:
                frame[target + high] = frame[target + high] & keep | level << shift >> 8
            target += step
