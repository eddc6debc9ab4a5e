"""The registers of the IS31FL3751's auto-breath mode."""

from .._core.checks import check_integer, code_of, invalid, led_index

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterable, Sequence

_RAMPS = (0.21, 0.42, 0.84, 1.68, 3.36, 6.72, 13.44, 26.88)
_PHASES = ("rise", "on", "fall", "off")
_TIMES = (_RAMPS, (0,) + _RAMPS, _RAMPS, (0,) + _RAMPS + (53.76, 107.52))


def control_registers(times: "Sequence[float]", loops: "int | None", start: str, end: str) -> bytes:
    """Return C4h to C7h."""
    t1, t2, t3, t4 = [code_of(*choice) for choice in zip(_PHASES, times, _TIMES)]
    ends = code_of("end", end, ("off", "on")) << 6 | code_of("start", start, _PHASES) << 4
    count = 0 if loops is None else check_integer("loops", loops, 1, 4095)  # 0 is endless
    return bytes((t1 << 4 | t2, t3 << 4 | t4, ends | count >> 8, count & 0xFF))


def led_registers(leds: "Iterable[object] | None", width: int, height: int) -> bytes:
    """Return the nine ABME registers, with a bit for each LED that is to breathe."""
    try:
        keys = list(range(width * height) if leds is None else leds)
    except TypeError:
        raise invalid("leds", leds, "a list of indexes or (x, y) pairs")
    rows = bytearray(9)
    for key in keys:
        y, x = divmod(led_index(key, width, height), width)
        rows[y] |= 1 << x
    return bytes(rows)
