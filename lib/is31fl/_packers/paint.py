"""What the `paint_*` kernels work on: the way from a picture to one chip's levels."""

from array import array

from . import packers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from . import paint_plain as kernels
    from .frame import Levels
else:
    kernels = packers("paint")

ONE = 1 << 24  # fractions are integers up to this, which is exact enough for 16-bit levels


class Curve:
    """How `make_curve` turns light, from 0 to ONE, into levels.

    `top` is the level of full light, times 256. No level is below `least` unless its value is 0.
    Nor is it below `below / step` of what it would be with `full` for `top`.
    """

    def __init__(self) -> None:
        self.top = self.full = self.least = self.below = 0
        self.step = 1


class Curves:
    """Look-up tables of 256 levels: one for each kind of LED, or one for all unless `tinted`."""

    def __init__(self, kinds: int, wide: bool) -> None:
        self.table = array("H", bytes(512 * kinds)) if wide else bytearray(256 * kinds)
        self.wide = wide
        self.tinted = False


class Painter:
    """What `paint` needs to write a picture into `levels`, through `curves`."""

    def __init__(
        self,
        picture: bytearray,
        levels: "Levels",
        spans: "Sequence[int]",
        sources: "array[int]",
        kinds: bytes,
        rgb565: bytes,
        curves: Curves,
    ) -> None:
        self.picture = picture
        self.levels = levels
        self.spans = spans  # the LEDs to paint, as `copy_spans` takes them
        self.sources = sources  # for each LED, where its value lies in the picture
        self.kinds = kinds  # for each LED, its curve; empty if there is only one
        self.rgb565 = rgb565  # for each curve, its colour from 0 to 2; empty unless RGB565
        self.curves = curves
        # The plain kernel is slow enough to want to paint only what has changed.
        self.painted = False  # `levels` is still what `paint` last made it, by the same curves
        self.part: "kernels.Part | None" = None
