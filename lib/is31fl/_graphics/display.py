"""What Canvas and Pixels share: the way from a picture, through a layout, to the chips."""

from array import array

from .._core.checks import check_number
from .._runtime import load, packers
from .gamma import curves, response
from .layout import HOLE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable

    from .layout import Layout

_paint = packers("paint").paint


def step_of(chip: "Any") -> int:
    """Return how far apart neighbouring LEDs lie in a chip's frame."""
    return chip._offsets[1] - chip._offsets[0]


def spans_of(chip: "Any", leds: "Iterable[int]") -> "array[int]":
    """Return rising LED numbers as the runs that the painter takes."""
    offsets, step = chip._offsets, step_of(chip)
    spans: "list[int]" = []
    for led in leds:
        if spans and spans[-3] + spans[-2] == led and offsets[led] == offsets[led - 1] + step:
            spans[-2] += 1
        else:
            spans += (led, 1, offsets[led])
    return array("H", spans + [0, 0, 0])


def _tables(chip: "Any", sources: "array[int]", colors: int, rgb565: bool) -> tuple:
    """Return the parts of a painter's job that follow from the wiring alone."""
    # RGB565 has no white, so there those LEDs are left alone.
    leds = [
        led for led, at in enumerate(sources) if at != HOLE and not (rgb565 and at % colors == 3)
    ]
    channels = bytes([sources[led] % colors for led in leds]) if colors > 1 else b""
    if rgb565:
        sources = array("H", [sources[led] // colors * 2 for led in leds])
    elif len(leds) < len(sources):
        sources = array("H", [sources[led] for led in leds])
    consecutive = bool(leds) and all(at == sources[0] + n for n, at in enumerate(sources))
    return sources, channels, spans_of(chip, leds), consecutive


def _for_each(chips: tuple, method: str) -> list:
    """Call a method of every chip, even if some fail, and return what each gave."""
    answers, failures = [], []
    for chip in chips:
        try:
            answers.append(getattr(chip, method)())
        except OSError as error:
            failures.append((chip, error))
    if failures:
        raise load("_core.errors").several_failures(chips, failures)
    return answers


class Display:
    """A picture that is mapped, corrected and dimmed on its way out, and itself never changed."""

    _WHITE: int

    def _connect(
        self,
        layout: "Layout",
        picture: bytearray,
        rgb565: bool,
        tone: "tuple[Any, float, Any]",
        power_limit_ma: "float | None",
    ) -> None:
        self.layout = layout
        self.width, self.height = layout.width, layout.height
        self._chips = layout.chips
        self._picture = picture
        self._rgb565 = rgb565
        self._tables = [
            _tables(chip, sources, layout.colors, rgb565)
            for chip, sources in zip(layout.chips, layout._sources)
        ]
        gamma, brightness, balance = tone
        self._tune(response(gamma), brightness, balance)
        self._gamma = gamma
        self.power_limit_ma = power_limit_ma

    def _tune(self, light: "array[float]", brightness: float, balance: "Any") -> None:
        """Check a tone, and make the painter's job for each chip from it."""
        check_number("brightness", brightness, 0, 1)
        colors = self.layout.colors
        parts = (1,) * colors if balance is None else balance
        if not isinstance(parts, (tuple, list)) or len(parts) != colors:
            allowed = "None, or %d fractions: one for each colour of the layout" % colors
            raise load("_core.errors").invalid("white_balance", balance, allowed)
        for part in parts:
            check_number("each part of white_balance", part, 0, 1)
        tinted = len(set(parts)) > 1
        gains = [brightness * part for part in (parts if tinted else parts[:1])]

        depths = {chip.max_value for chip in self._chips}
        by_depth = {most: curves(light, gains, most) for most in depths}
        jobs = []
        for chip, (sources, channels, spans, consecutive) in zip(self._chips, self._tables):
            style = chip._word + bytes((step_of(chip) + 2, self._rgb565, tinted, consecutive))
            table = by_depth[chip.max_value]
            jobs.append((chip._frame, self._picture, sources, channels, spans, table, style))
        self._jobs = jobs
        self._light, self._brightness, self._balance = light, brightness, tuple(parts)

    @property
    def brightness(self) -> float:
        """The fraction of full light, from 0 to 1, applied after gamma."""
        return self._brightness

    @brightness.setter
    def brightness(self, brightness: float) -> None:
        self._tune(self._light, brightness, self._balance)
        self._changed()

    @property
    def gamma(self) -> "Any":
        """An exponent, or a table of steps such as `GAMMA_32`."""
        return self._gamma

    @gamma.setter
    def gamma(self, gamma: "Any") -> None:
        self._tune(response(gamma), self._brightness, self._balance)
        self._gamma = gamma
        self._changed()

    @property
    def white_balance(self) -> tuple:
        """A fraction from 0 to 1 for red, green and blue, and for white if there is one."""
        return self._balance

    @white_balance.setter
    def white_balance(self, balance: "Any") -> None:
        self._tune(self._light, self._brightness, balance)
        self._changed()

    @property
    def power_limit_ma(self) -> "float | None":
        """The most that the chips' LEDs may draw together, or None. Needs `r_iset` on each."""
        return self._limit.milliamps if self._limit else None

    @power_limit_ma.setter
    def power_limit_ma(self, milliamps: "float | None") -> None:
        self._limit = (
            None if milliamps is None else load("_graphics.limit").PowerLimit(self, milliamps)
        )

    def _changed(self) -> None:
        """Called after a change that the next `show()` would send."""

    def show(self) -> None:
        """Send the picture. A chip that fails is reported after the others are updated."""
        for job in self._jobs:
            _paint(job)
        failures: tuple = ()  # not `_for_each`, which allocates
        for chip in self._limit.apply() if self._limit else self._chips:
            try:
                chip.show()
            except OSError as error:
                failures += ((chip, error),)
        if failures:
            raise load("_core.errors").several_failures(self._chips, failures)

    def show_async(self) -> "Any":
        """Await this in place of `show()`, to let other tasks run between chips."""
        return load("_graphics.show_async").show(self)

    def draw_text(
        self, text: str, x: int = 0, y: int = 0, color: "Any" = None, *, font: "Any" = None
    ) -> int:
        """Draw one line with its top left at (x, y), clipped. Return the x that follows it."""
        return load("_graphics.text").draw(self, text, x, y, color, font)

    def text_width(self, text: str, *, font: "Any" = None) -> int:
        """Return how far `draw_text` would move x."""
        return load("_graphics.text").width(self, text, font)

    def recover(self) -> bool:
        """Call `recover()` on every chip. Return whether any had lost its state."""
        return any(_for_each(self._chips, "recover"))

    def resend(self) -> None:
        """Call `resend()` on every chip."""
        _for_each(self._chips, "resend")

    def deinit(self) -> None:
        """Call `deinit()` on every chip."""
        _for_each(self._chips, "deinit")

    def __enter__(self) -> "Any":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()
