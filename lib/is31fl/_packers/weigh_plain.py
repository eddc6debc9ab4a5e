"""The power limit's inner loops for runtimes without viper.

`spans` is as `copy_spans` takes it, and `bits` is the depth of the levels.
"""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .frame import Levels


def weigh(levels: "Levels", weights: "Sequence[int]", spans: "Sequence[int]", bits: int) -> int:
    """Return what the LEDs draw, rounded up. `weights` is what each does at a level of 2**bits."""
    total, up = 0, (1 << bits) - 1
    for span in range(0, len(spans) - 2, 2):
        first, end = spans[span], spans[span + 1]
        leds = zip(levels[first:end], weights[first:end])
        total += sum([level * weight + up >> bits for level, weight in leds if level])
    return total


def weigh_lit(levels: "Levels", weights: "Sequence[int]", spans: "Sequence[int]", bits: int) -> int:
    """Return what the LEDs that are lit would draw at a level of 1."""
    return weigh(bytearray(map(bool, levels)), weights, spans, bits)


def dim(levels: "Levels", spans: "Sequence[int]", bits: int, scale: int, keep_lit: bool) -> None:
    """Dim the LEDs to `scale` / 4096, rounded down, but with `keep_lit` not to 0."""
    for span in range(0, len(spans) - 2, 2):
        first, end = spans[span], spans[span + 1]
        if keep_lit:
            run = [level and (level * scale >> 12 or 1) for level in levels[first:end]]
        else:
            run = [level * scale >> 12 for level in levels[first:end]]
        levels[first:end] = array("H", run) if bits > 8 else bytes(run)  # type: ignore[assignment]


def lower_to(levels: "Levels", others: "Levels", count: int, bits: int) -> None:
    """Bring each of `count` levels down to the other, if that is lower."""
    run = list(map(min, levels[:count], others))
    levels[:count] = array("H", run) if bits > 8 else bytes(run)  # type: ignore[assignment]
