"""How a setting is declared, and the bit fields that hold it.

A field is `(register, high bit, low bit)`, and no wider than eight bits. In a chip's
`_config`, a register is an int, or a bytearray whose last byte holds bit 0. A negative
register number holds what the chip has no register of its own for.
"""

from ._core.checks import check_number, code_of
from ._runtime import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

OFF_ON = (False, True)

# A fraction read back in single precision must give the same code when it is set again.
_SLACK = 0.0005


def draft(config: dict) -> dict:
    """Return a copy to edit, so that a refused change leaves nothing behind."""
    return {
        register: value if isinstance(value, int) else bytearray(value)
        for register, value in config.items()
    }


def get_field(config: dict, field: tuple) -> int:
    register, high, low = field
    value = config[register]
    if not isinstance(value, int):
        at = len(value) - 1 - low // 8
        value = (value[at - 1] << 8 | value[at]) >> low % 8
    else:
        value >>= low
    return value & (2 << high - low) - 1


def put_field(config: dict, field: tuple, code: int) -> None:
    register, _, low = field
    value = config[register]
    flips = get_field(config, field) ^ code
    if isinstance(value, int):
        config[register] = value ^ flips << low
    else:
        at = len(value) - 1 - low // 8
        flips <<= low % 8
        value[at] ^= flips & 0xFF
        value[at - 1] ^= flips >> 8


def spread(name: str, value: "Any", count: int) -> list:
    """Return one value for each of a setting's `count` parts."""
    try:
        values = [value] * count if isinstance(value, (str, dict, set, frozenset)) else list(value)
    except TypeError:
        return [value] * count
    if len(values) != count:
        allowed = "one value" if count == 1 else "one value, or %d of them" % count
        raise load("_core.errors").invalid(name, value, allowed)
    return values


class Setting:
    """A value in physical units, held in one field or, part by part, in several.

    `values` gives the meaning of each code, with `...` where a code is not allowed. It may
    be a function of the registers. A range is the numerators of a fraction of `full`.
    """

    def __init__(self, values: "Any", *fields: tuple, full: int = 0) -> None:
        self.values = values
        self.full = full
        self._fields = fields

    def fields(self, chip: "Any") -> "Any":
        return self._fields

    def decode(self, config: dict, field: tuple) -> "Any":
        """Return what a field holds, or None for a code that only a raw write can leave."""
        values = self.values(config) if callable(self.values) else self.values
        code = get_field(config, field)
        if code >= len(values) or values[code] is ...:
            return None
        return values[code] / self.full if self.full else values[code]

    def encode(self, name: str, config: dict, field: tuple, value: "Any") -> None:
        values = self.values
        if self.full:
            least, most = sorted((values[0], values[-1]))
            check_number(name, value, least / self.full, 1)
            code = abs(min(int(value * self.full + _SLACK), most) - values[0])
        elif callable(values):
            code = code_of(name, value, values(config), " with the present bits and dither")
        else:
            code = code_of(name, value, values)
        put_field(config, field, code)

    def parts(self, chip: "Any", config: dict) -> list:
        return [self.decode(config, field) for field in self.fields(chip)]

    def read(self, chip: "Any", name: str) -> "Any":
        """Return the attribute's value: a tuple if it has several parts and they differ."""
        parts = self.parts(chip, chip._config)
        return parts[0] if parts.count(parts[0]) == len(parts) else tuple(parts)

    def write(self, chip: "Any", name: str, config: dict, value: "Any") -> None:
        fields = self.fields(chip)
        for field, part in zip(fields, spread(name, value, len(fields))):
            self.encode(name, config, field, part)
