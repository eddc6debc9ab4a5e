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
        led = spans[span]
        for level in memoryview(levels)[led : spans[span + 1]]:
            if level:
                total += level * weights[led] + up >> bits
            led += 1
    return total


def weigh_lit(levels: "Levels", weights: "Sequence[int]", spans: "Sequence[int]", bits: int) -> int:
    """Return what the LEDs that are lit would draw at a level of 1."""
    return weigh(bytearray(map(bool, levels)), weights, spans, bits)


def dim(levels: "Levels", spans: "Sequence[int]", bits: int, scale: int, keep_lit: bool) -> None:
    """Dim the LEDs to `scale` / 4096, rounded down, but with `keep_lit` not to 0."""
    least = 1 if keep_lit else 0
    for span in range(0, len(spans) - 2, 2):
        led = spans[span]
        for level in memoryview(levels)[led : spans[span + 1]]:
            if level:
                levels[led] = level * scale >> 12 or least
            led += 1


def lower_to(levels: "Levels", others: "Levels", count: int, bits: int) -> None:
    """Bring each of `count` levels down to the other, if that is lower."""
    run = list(map(min, levels[:count], others))
    levels[:count] = array("H", run) if bits > 8 else bytes(run)  # type: ignore[assignment]
