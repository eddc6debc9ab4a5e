"""IS31FL3749 diagnostics."""

from . import _settings
from ._core.checks import check_integer
from ._diagnostics import checked_read, flag_names, wait_for_scans
from ._runtime import const
from ._setting import draft, put_field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FLAG_CLEAR = const(0x02)
_FC1 = const(0x22)
_READ_RESULTS = const(0xB4)
_READ_FLAGS = const(0xDE)

_OSDE = (_FC1, 38, 37)
_OSDS = (_FC1, 36, 35)

_FLAGS = ("iset_short", "thermal_shutdown", "open", "short") + tuple(
    "over_current_psw%d" % switch for switch in range(4)
)


def conditions(chip: "Any", config: dict) -> None:
    lit = {"current": 0x0F / 256, "scaling": 1, "pwm_override": None, "power_saving": False}
    _settings.apply(chip, config, dict(lit, row_pull_down=None, sink_pull_up=None))


def detect(chip: "Any", short: bool) -> list:
    count = len(chip._switches)
    rows: "list[Any]" = [None] * chip.height
    config = draft(chip._config)
    put_field(config, _OSDE, 0b10 if short else 0b11)
    for row, switch in enumerate(chip._switches):
        put_field(config, _OSDS, switch)
        chip._write(_FC1, config[_FC1])
        chip._write(_FLAG_CLEAR, b"")
        wait_for_scans(count, (chip.max_value + 1) / chip.oscillator)
        replies = chip._read_all(_READ_RESULTS)
        for position in range(chip.chips):
            end = 6 * position + 5
            rows[count * position + row] = (replies[end], replies[end - 1], replies[end - 2])
    return rows


def flags(chip: "Any", position: "int | None") -> "set[str]":
    if position is not None:
        check_integer("chip", position, 0, chip.chips - 1)
    replies = checked_read(chip, lambda chip: chip._read_all(_READ_FLAGS))
    bits = 0
    for each in range(chip.chips) if position is None else (position,):
        bits |= replies[6 * each + 5]
    return flag_names(bits, _FLAGS) | ({"over_current"} if bits & 0xF0 else set())
