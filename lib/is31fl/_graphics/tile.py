"""One chip's part of a display."""

from array import array

from .._core import ALL
from .._packers.paint import Painter, kernels
from .layout import HOLE
from .sharing import tiles_on
from .tone import ToneCurves

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .._core.request import Request
    from .._core.state import State
    from .._packers.frame import Levels
    from .dimmer import Dimmer
    from .output import Output


class Tile:
    """Paints into levels of its own, and hands them to the chip's state when they are finished."""

    def __init__(
        self,
        output: "Output",
        state: "State",
        sources: "array[int]",
        colors: int,
        rgb565: bool,
        by_current: bool,
    ) -> None:
        self.state = state
        self.levels = state.hardware.frame.new_levels()
        self.load = self.shown_load = 0  # as the power limit counts them
        self.failure: "OSError | None" = None  # of the last send
        self.on_chip = False  # its picture is what its LEDs show
        self._output = output
        self._tone = output.tone
        self._neighbours = tiles_on(state)
        self._version = -1  # of the tone that it was painted with
        self._redim = True

        # RGB565 has no white, so there those LEDs are left alone.
        if rgb565 and colors == 4:
            sources = array("H", [HOLE if at % 4 == 3 else at for at in sources])
        self.spans, self.gaps = _spans_and_gaps(sources)
        self._partial = self.gaps[1] > 0
        self.leds = _bit_map(self.spans, len(sources))
        self.dimmer: "Dimmer | None" = self._new_dimmer() if by_current else None

        kinds, kind_of = self._sort_leds(sources, colors)
        bits = state.hardware.frame.bits
        key = self if by_current else bits
        if key not in output.curves:
            output.curves[key] = ToneCurves(kinds, bits)
        self._curves = output.curves[key]
        color_of = b""
        if rgb565:
            sources = array("H", [at // colors * 2 for at in sources])
            color_of = bytes([color for color, _ in kinds])
        self.painter = Painter(
            output.owed, self.levels, self.spans, sources, kind_of, color_of, self._curves
        )

    def _new_dimmer(self) -> "Dimmer":
        from .dimmer import Dimmer

        for other in self._neighbours.beside(self):
            if other.dimmer:
                raise ValueError(
                    '%s has one current, so only one of its displays can have dimming="current"'
                    % self.state.hardware.label
                )
        dimmer = Dimmer(self.state.hardware, self.state.latest())
        if self.state.foreign:  # that picture was most likely dimmed as this one will be
            dimmer.showing = self._tone.brightness[1]
        return dimmer

    def _sort_leds(
        self, sources: "array[int]", colors: int
    ) -> "tuple[list[tuple[int, int]], bytes]":
        """Return the kinds of LED that may need a curve of their own, and the kind of each LED."""
        hardware = self.state.hardware
        parts = len(hardware.current.fields(hardware)) if self.dimmer else 1
        if parts == 1:
            kind_of = bytes([at % colors for at in sources]) if colors > 1 else b""
            return [(color, 0) for color in range(colors)], kind_of
        each = [(at % colors, led % hardware.width % parts) for led, at in enumerate(sources)]
        kinds = sorted({kind for kind, at in zip(each, sources) if at != HOLE}) or [(0, 0)]
        return kinds, bytes([kinds.index(kind) if kind in kinds else 0 for kind in each])

    def join(self) -> None:
        """Have the chip tell this of its settings, unless another display has these LEDs."""
        self._neighbours.add(self)

    def show_again(self) -> None:
        self._output.show_again()

    def prepare_for(self, request: "Request") -> None:
        """Make what is showing safe under these settings, which are about to be sent."""
        limit = self._output.limit
        if self.dimmer:
            self._version = self._curves.version = -1
            self.dimmer.follow(request, self)
        if limit:
            self._output.due = True
            limit.prepare_for(self, request)

    # The steps of a show.

    def is_stale(self) -> bool:
        """Whether the tone or the settings have changed, or something else has drawn."""
        state = self.state
        if self._version != self._tone.version or state.adopted.later or not self.on_chip:
            return True
        return self.levels != state.drawn or self.levels != state.shown

    def tune(self) -> None:
        """Follow any change of tone or of settings."""
        state, curves = self.state, self._curves
        if state.adopted.later:
            state.adopt()
        if self.dimmer and self.dimmer.image is not state.adopted.image:
            self.prepare_for(state.adopted)  # another display had the chip when they changed
        if self._version != self._tone.version:
            self.painter.painted = False
            self._redim = self._redim or self.dimmer is not None
            if curves.version != self._tone.version:
                curves.tune(self._tone, self.dimmer)
            self._version = curves.version

    def paint(self) -> None:
        if self._version != self._tone.version or self.dimmer or self.state.adopted.later:
            self.tune()
        kernels.paint(self.painter)
        if self._partial:
            # The other LEDs too: the limit counts them, and `is_stale` notices if they change.
            kernels.copy_spans(self.levels, self.state.drawn, self.gaps, self._curves.wide)

    def hand_over(self, levels: "Levels") -> None:
        """Give the chip `self.levels`, or a frame that leads up to them."""
        state, dimmer = self.state, self.dimmer
        if dimmer:
            # Lowered first, so that Ctrl-C leaves neither frame with too much current.
            dimmer.showing = min(dimmer.showing, dimmer.aimed)
        if self._redim or not self.on_chip:
            self._neighbours.hand_to(self)
            state.redim()
        if self._partial:
            kernels.copy_spans(state.drawn, levels, self.spans, self._curves.wide)
        else:
            state.drawn[ALL] = levels  # type: ignore[assignment]
        state.latch()
        if levels is self.levels:
            if dimmer:
                dimmer.showing = dimmer.aimed
            self._redim, self.shown_load = False, self.load


def _spans_and_gaps(sources: "array[int]") -> "tuple[array[int], array[int]]":
    """Return the LEDs in use, and the others, as `copy_spans` takes them."""
    gaps: "list[int]" = []
    if max(sources) == HOLE:
        for led in [led for led, at in enumerate(sources) if at == HOLE]:
            if gaps and gaps[-1] == led:
                gaps[-1] += 1
            else:
                gaps += (led, led + 1)
    spans = gaps[1:] if gaps and gaps[0] == 0 else [0] + gaps
    spans = spans[:-1] if spans[-1] == len(sources) else spans + [len(sources)]
    return array("H", spans + [0, 0]), array("H", gaps + [0, 0])


def _bit_map(spans: "Sequence[int]", count: int) -> bytes:
    bits = sum([(1 << spans[at + 1]) - (1 << spans[at]) for at in range(0, len(spans), 2)])
    return bits.to_bytes(count + 7 >> 3, "little")
