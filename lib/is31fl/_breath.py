"""The IS31FL3751's auto-breath mode."""

from . import _fields, _settings
from ._chip import RESEND
from ._errors import check_integer, invalid, not_one_of
from ._runtime import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable

_ABME = const(0xB4)  # a byte for each row
_BREATH = const(0xC4)  # C4h to C7h
_ABM_EN = (0xC0, 3, 3)

_RAMPS = (0.21, 0.42, 0.84, 1.68, 3.36, 6.72, 13.44, 26.88)
_PHASES = ("rise", "on", "fall", "off")
_TIMES = (_RAMPS, (0,) + _RAMPS, _RAMPS, (0,) + _RAMPS + (53.76, 107.52))


def _code(name: str, value: object, values: tuple) -> int:
    if isinstance(value, bool) or value not in values:
        raise not_one_of(name, value, values)
    return values.index(value)


def start(
    chip: "Any",
    leds: "Iterable[Any] | None",
    times: tuple,
    loops: "int | None",
    begin: str,
    end: str,
) -> None:
    if chip.bits != 12:
        raise ValueError("auto-breath works only in the 12-bit mode: construct with bits=12")
    t1, t2, t3, t4 = [_code(*choice) for choice in zip(_PHASES, times, _TIMES)]
    ends = _code("end", end, ("off", "on")) << 6 | _code("start", begin, _PHASES) << 4
    if loops is None:
        loops = 0  # endless
    else:
        check_integer("loops", loops, 1, 4095)
    try:
        keys = range(len(chip)) if leds is None else list(leds)
    except TypeError:
        raise invalid("leds", leds, "a list of indexes or (x, y) pairs")
    rows = [0] * 9
    for key in keys:
        y, x = divmod(chip._index(key), chip.width)
        rows[y] |= 1 << x
    _commit(chip, rows, [t1 << 4 | t2, t3 << 4 | t4, ends | loops >> 8, loops & 0xFF])


def stop(chip: "Any") -> None:
    _commit(chip, [0] * 9, [0] * 4)


def _commit(chip: "Any", rows: "list[int]", controls: "list[int]") -> None:
    config = _fields.draft(chip._config)
    config[_ABME] = bytearray([_ABME] + rows)
    config[_BREATH] = bytearray([_BREATH] + controls)
    _fields.put(config, _ABM_EN, 1 if any(rows) else 0)
    _settings.commit(chip, config, RESEND)


def leds_of(chip: "Any") -> "list[tuple[int, int]]":
    rows = chip._config[_ABME][1:]
    return [(x, y) for x in range(chip.width) for y in range(chip.height) if rows[y] >> x & 1]
