"""Warns of drawing that no `show()` follows."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary, WeakSet

import is31fl

from .._running.callers import program_caller, program_line
from .._wiring.automatic import driver_classes, wrap
from ..bench import Installation
from .colors import COLOR_POSITIONS
from .log import WarningLog

if TYPE_CHECKING:  # the displays can be imported only under the shim
    _Animation = is31fl.Scroller | is31fl.Player

# Each class has some of these.
_DRAWING = (*COLOR_POSITIONS, "__setitem__", "blit", "draw_text", "fade", "load", "scroll")
# A program may well draw, wait and then show, so drawing must have waited this long.
_PATIENCE_US = 2_000_000
_FIRST_PATIENCE_US = 100_000  # for a run that is over, and has shown nothing

_Method = Callable[..., object]


class _Drawing(NamedTuple):
    place: str
    at_us: int


class UnshownDrawing:
    """Remembers the first line that drew on each driver and display since its last `show()`."""

    def __init__(self, log: WarningLog, clock: Callable[[], int]) -> None:
        self._log = log
        self._clock = clock
        self._waiting: dict[object, _Drawing] = {}
        self._ever_shown: WeakSet[object] = WeakSet()
        self._displays: WeakKeyDictionary[_Animation, object] = WeakKeyDictionary()

    def watch(self, installation: Installation) -> None:
        """Follow the drawing until uninstalled."""
        hooks: dict[str, _Method] = dict.fromkeys(_DRAWING, self._draw)
        hooks.update(pixel=self._pixel, show=self._show, show_async=self._show, deinit=self._deinit)
        for cls in (*dict(driver_classes()).values(), is31fl.Canvas, is31fl.Pixels):
            for name, hook in hooks.items():
                if hasattr(cls, name):
                    wrap(installation, cls, name, hook)
        for cls in (is31fl.Scroller, is31fl.Player):
            wrap(installation, cls, "__init__", self._new_animation)
            wrap(installation, cls, "update", self._animate)
            wrap(installation, cls, "step", self._animate)

    def check_running(self) -> None:
        """Warn early of what has never been shown at all, since the program may not end."""
        self._check(_PATIENCE_US, float("inf"))

    def check_stopped(self) -> None:
        """Warn of what had waited long when the program was stopped from outside."""
        self._check(_FIRST_PATIENCE_US, _PATIENCE_US)
        self._waiting.clear()

    def check_ended(self) -> None:
        """Warn of all that is left, since the program has come to its end."""
        self._check(0, 0)

    def forget(self) -> None:
        """Excuse what is left, since an error has cut the program short."""
        self._waiting.clear()

    def _check(self, if_never_shown_us: float, otherwise_us: float) -> None:
        for target, drawing in list(self._waiting.items()):
            patience_us = otherwise_us if target in self._ever_shown else if_never_shown_us
            if self._clock() - drawing.at_us >= patience_us:
                self._waiting.pop(target, None)
                text = f"this draws on the {type(target).__name__}, but no show() has followed."
                self._log.warn(drawing.place, text + " The LEDs change only at its show().")

    def _note(self, target: object) -> None:
        if target not in self._waiting and not getattr(target, "auto_write", False):
            if program_caller():
                self._waiting[target] = _Drawing(program_line(), self._clock())

    def _draw(self, draw: _Method, target: object, *args: object, **keywords: object) -> object:
        result = draw(target, *args, **keywords)
        self._note(target)
        return result

    def _pixel(self, pixel: _Method, target: object, *args: object, **keywords: object) -> object:
        result = pixel(target, *args, **keywords)
        if len(args) > 2 or "color" in keywords:  # or else it only reads
            self._note(target)
        return result

    def _new_animation(
        self, init: _Method, animation: "_Animation", *args: object, **keywords: object
    ) -> None:
        init(animation, *args, **keywords)
        self._displays[animation] = args[0] if args else keywords["display"]

    def _animate(self, move: Callable[["_Animation"], bool], animation: "_Animation") -> bool:
        drew = move(animation)
        if drew and animation in self._displays:
            self._note(self._displays[animation])
        return drew

    def _show(self, show: _Method, target: object, *args: object, **keywords: object) -> object:
        self._waiting.pop(target, None)
        self._ever_shown.add(target)
        return show(target, *args, **keywords)

    def _deinit(self, deinit: _Method, target: object) -> None:
        if target in self._ever_shown:  # clearing the picture on the way out is no mistake
            self._waiting.pop(target, None)
        deinit(target)
