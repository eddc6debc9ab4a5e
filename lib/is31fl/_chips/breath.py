"""The IS31FL3751's auto-breath mode."""

from ._chip import RESEND
from ._core.checks import check_integer, code_of
from ._runtime import const, load
from ._setting import draft, put_field
from ._settings import commit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable

_ABME = const(0xB4)  # a byte for each row
_BREATH = const(0xC4)  # C4h to C7h
_ABM_EN = (0xC0, 3, 3)

_RAMPS = (0.21, 0.42, 0.84, 1.68, 3.36, 6.72, 13.44, 26.88)
_PHASES = ("rise", "on", "fall", "off")
_TIMES = (_RAMPS, (0,) + _RAMPS, _RAMPS, (0,) + _RAMPS + (53.76, 107.52))


def start(
    chip: "Any",
    leds: "Iterable[Any] | None",
    times: tuple,
    loops: "int | None",
    begin: str,
    end: str,
) -> None:
    if chip.max_value != 0xFFF:
        raise ValueError("auto-breath works only in the 12-bit mode: construct with bits=12")
    t1, t2, t3, t4 = [code_of(*choice) for choice in zip(_PHASES, times, _TIMES)]
    ends = code_of("end", end, ("off", "on")) << 6 | code_of("start", begin, _PHASES) << 4
    if loops is None:
        loops = 0  # endless
    else:
        check_integer("loops", loops, 1, 4095)
    try:
        keys = range(len(chip)) if leds is None else list(leds)
    except TypeError:
        raise load("_core.errors").invalid("leds", leds, "a list of indexes or (x, y) pairs")
    rows = [0] * 9
    for key in keys:
        y, x = divmod(chip._index(key), chip.width)
        rows[y] |= 1 << x
    _commit(chip, rows, [t1 << 4 | t2, t3 << 4 | t4, ends | loops >> 8, loops & 0xFF])


def stop(chip: "Any") -> None:
    _commit(chip, [0] * 9, [0] * 4)


def _commit(chip: "Any", rows: "list[int]", controls: "list[int]") -> None:
    config = draft(chip._config)
    config[_ABME] = bytearray([_ABME] + rows)
    config[_BREATH] = bytearray([_BREATH] + controls)
    put_field(config, _ABM_EN, 1 if any(rows) else 0)
    commit(chip, config, RESEND)


def leds_of(chip: "Any") -> "list[tuple[int, int]]":
    rows = chip._config[_ABME][1:]
    return [(x, y) for x in range(chip.width) for y in range(chip.height) if rows[y] >> x & 1]
