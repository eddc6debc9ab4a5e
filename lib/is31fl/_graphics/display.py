"""What a program sees of both Canvas and Pixels."""

from .._core.checks import check_flag, check_integer, check_number, code_of
from .output import Output, together
from .tone import Tone

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Coroutine, Sequence, TypeVar

    from typing_extensions import Self

    from .._core.chip import Chip
    from .layout import Layout
    from .picture import Color
    from .protocols import Font, Surface
    from .show_async import AsyncShow
    from .text import Writer

    T = TypeVar("T")

_DIMMINGS = ("pwm", "current")


class Display:
    """A picture that is mapped, corrected and dimmed on its way out, and itself never changed."""

    _writer: "Writer | None" = None

    def _connect(
        self,
        layout: "Layout",
        picture: bytearray,
        rgb565: bool,
        gamma: "float | Sequence[float]",
        brightness: float,
        white_balance: "Sequence[float] | None",
        power_limit_ma: "float | None",
        dimming: str,
        keep_lit: bool,
    ) -> None:
        self.layout = layout
        """The wiring that the picture is shown through."""
        self.width = layout.width
        """In pixels."""
        self.height = layout.height
        """In pixels."""
        self._tone = tone = Tone(layout.colors)
        tone.set_gamma(gamma)
        tone.set_brightness(brightness)
        tone.set_balance(white_balance)
        tone.keep_lit = check_flag("keep_lit", keep_lit)
        self._source = picture, rgb565
        self._async: "AsyncShow | None" = None
        self._output = self._new_output(dimming)
        self._output.set_limit(_check_limit(power_limit_ma))
        self._output.join()

    def _new_output(self, dimming: str) -> Output:
        by_current = code_of("dimming", dimming, _DIMMINGS) == 1
        return Output(self.layout, self._source[0], self._source[1], self._tone, by_current)

    @property
    def brightness(self) -> float:
        """The fraction of full light, from 0 to 1, applied after gamma."""
        return self._tone.brightness[0]

    @brightness.setter
    def brightness(self, brightness: float) -> None:
        self._tone.set_brightness(brightness)
        self._changed()

    @property
    def gamma(self) -> "float | Sequence[float]":
        """An exponent, or a table of steps such as `GAMMA_32`."""
        return self._tone.gamma[0]

    @gamma.setter
    def gamma(self, gamma: "float | Sequence[float]") -> None:
        self._tone.set_gamma(gamma)
        self._changed()

    @property
    def white_balance(self) -> "Sequence[float]":
        """A fraction from 0 to 1 for red, green and blue, and for white if there is one."""
        return self._tone.balance[0]

    @white_balance.setter
    def white_balance(self, balance: "Sequence[float] | None") -> None:
        self._tone.set_balance(balance)
        self._changed()

    @property
    def dimming(self) -> str:
        """How `brightness` dims: by "pwm" alone, or by the chip's "current" first."""
        return _DIMMINGS[self._output.tiles[0].dimmer is not None]

    @dimming.setter
    def dimming(self, dimming: str) -> None:
        if not (isinstance(dimming, str) and dimming == self.dimming):
            output = self._new_output(dimming)
            self._output.pass_to(output)
            self._output = output
            self._changed()

    @property
    def keep_lit(self) -> bool:
        """Whether every value above 0 gets at least one step of light."""
        return self._tone.keep_lit

    @keep_lit.setter
    def keep_lit(self, keep_lit: bool) -> None:
        self._tone.keep_lit = check_flag("keep_lit", keep_lit)
        self._tone.changed()
        self._changed()

    @property
    def power_limit_ma(self) -> "float | None":
        """The most that the chips' LEDs may draw together, or None. Needs `r_iset` on each."""
        return self._output.limit_ma()

    @power_limit_ma.setter
    def power_limit_ma(self, milliamps: "float | None") -> None:
        self._output.set_limit(_check_limit(milliamps))

    def _changed(self) -> None:
        """Called after a change that the next `show()` would send."""

    def show(self) -> None:
        """Send the picture. A chip that fails is reported after the others are updated."""
        self._output.show()

    def show_async(self, slice_bytes: "int | None" = None) -> "Coroutine[object, None, None]":
        """Await this in place of `show()`, to let other tasks run between chips.

        With `slice_bytes`, they also run at least once in that many bytes on the wire.
        """
        most = 0 if slice_bytes is None else check_integer("slice_bytes", slice_bytes, 8, 1 << 24)
        if self._async is None:
            from .show_async import AsyncShow

            self._async = AsyncShow(lambda: self._output)
        return self._async.show(most)

    def _surface(self) -> "Surface":
        """Return the picture as text is drawn on it."""
        raise NotImplementedError

    def _new_writer(self) -> "Writer":
        from .text import Writer

        self._writer = writer = Writer(self._surface())
        return writer

    def draw_text(
        self,
        text: str,
        x: float = 0,
        y: float = 0,
        color: "Color | None" = None,
        *,
        font: "Font | None" = None,
    ) -> int:
        """Draw one line with its top left at (x, y), clipped. Return the x that follows it.

        The default colour is white, and the default font is the larger built-in one that fits.
        """
        x = (self._writer or self._new_writer()).style(font, color).write(text, x, y)
        self._changed()
        return x

    def text_width(self, text: str, *, font: "Font | None" = None) -> int:
        """Return how far `draw_text` would move x."""
        return (self._writer or self._new_writer()).width(text, font)

    def _for_each(self, call: "Callable[[Chip], T]") -> "list[T]":
        """Do the same to every chip, even if some fail, and return what each gave."""
        chips = self.layout.chips
        answers, failure = [], None
        errors: "list[OSError | None]" = [None] * len(chips)
        for at in range(len(chips)):
            try:
                answers.append(call(chips[at]))
            except OSError as error:
                errors[at] = failure = error
        if failure:
            raise together(errors, failure)
        return answers

    def recover(self) -> bool:
        """Call `recover()` on every chip. Return whether any had lost its state."""
        return any(self._for_each(lambda chip: chip.recover()))

    def resend(self) -> None:
        """Call `resend()` on every chip."""
        self._for_each(lambda chip: chip.resend())

    def deinit(self) -> None:
        """Call `deinit()` on every chip."""
        self._for_each(lambda chip: chip.deinit())

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()


def surface_of(display: Display) -> "Surface":
    """Return a display's picture for a Scroller to draw on."""
    return display._surface()  # noqa: SLF001 (a plain name would be a public one of both displays)


def _check_limit(milliamps: "float | None") -> "float | None":
    return None if milliamps is None else check_number("power_limit_ma", milliamps, 1, 1e6, " mA")
