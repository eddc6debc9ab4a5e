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
        sources: for each LED in use, where its value lies in the picture.
        channels: for each of those, its colour from 0 to 3.
        spans: three numbers for each run of them that is evenly spaced in the frame: its
            first LED, its length and its offset. A length of 0 ends them.
        curves: 256 levels, or 256 for each colour.
        style: the chip's word format, the spacing of LEDs in the frame plus 2, and three
            flags: the picture is RGB565, each colour has a curve, the sources are consecutive.
    """
    frame, picture, sources, channels, spans, curves, style = job
    high, shift, keep, step, rgb565, tinted, consecutive = style
    # One comprehension is the fastest loop that CircuitPython has: none of its C does look-ups.
    if rgb565:
        leds = zip(sources, channels)
        levels = [curves[256 * tinted * c + _from_rgb565(picture, at, c)] for at, c in leds]
    elif tinted:
        levels = [curves[256 * c + picture[at]] for at, c in zip(sources, channels)]
    elif consecutive:
        levels = [curves[value] for value in picture[sources[0] : sources[-1] + 1]]
    else:
        levels = [curves[picture[at]] for at in sources]

    high -= 1
    step -= 2
    packed = bytes(levels) if step == 1 else b""
    done = 0
    for span in range(0, len(spans) - 3, 3):
        count, target = spans[span + 1], spans[span + 2]
        if packed:
            frame[target : target + count] = packed[done : done + count]
        else:
            for level in levels[done : done + count]:
                frame[target] = level << shift & 0xFF
                if high:
                    frame[target + high] = frame[target + high] & keep | level << shift >> 8
                target += step
        done += count
