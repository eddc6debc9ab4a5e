"""Warns when a colour has more bits than a Canvas keeps."""

from collections.abc import Callable

import is31fl

from .._running.callers import program_caller, program_line
from .._wiring.automatic import wrap
from ..bench import Installation
from .log import WarningLog

# Where the colour comes among the arguments of framebuf's methods.
COLOR_POSITIONS = {
    "fill": 0,
    "pixel": 2,
    "hline": 3,
    "vline": 3,
    "poly": 3,
    "text": 3,
    "line": 4,
    "rect": 4,
    "fill_rect": 4,
    "ellipse": 4,
}


def watch(installation: Installation, log: WarningLog) -> None:
    """Check each colour until uninstalled."""

    def checker(position: int) -> Callable[..., object]:
        def draw(
            original: Callable[..., object],
            canvas: "is31fl.Canvas",
            *args: object,
            **keywords: object,
        ) -> object:
            result = original(canvas, *args, **keywords)
            color = args[position] if position < len(args) else 0
            if isinstance(color, int) and color > 0xFF:
                if (text := _complaint(canvas, color)) and program_caller():
                    log.warn(program_line(), text, about="colour")
            return result

        return draw

    for name, position in COLOR_POSITIONS.items():
        wrap(installation, is31fl.Canvas, name, checker(position))


def _complaint(canvas: "is31fl.Canvas", color: int) -> str | None:
    if canvas.layout.colors == 1:
        return f"a grey Canvas takes levels up to 255, so {color:#x} is drawn as {color & 0xFF}."
    if color <= 0xFFFF:
        return None
    red, green, blue = (color & 0xFFFFFF).to_bytes(3, "big")
    return (
        f"a colour Canvas is RGB565, so the 24-bit 0x{color:06X} is drawn as"
        f" 0x{color & 0xFFFF:04X}. Use canvas.rgb({red}, {green}, {blue})."
    )
