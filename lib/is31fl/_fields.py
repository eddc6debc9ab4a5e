"""Reading and writing bit fields, each `(register, high bit, low bit)`, in a chip's `_config`.

A register is an int, or a bytearray whose last byte holds bit 0. No field is wider than
eight bits, so it lies within two bytes.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Config = dict[int, Any]
    Field = tuple[int, int, int]


def draft(config: "Config") -> "Config":
    """Return a copy to edit, so that a refused change leaves nothing behind."""
    return {
        register: value if isinstance(value, int) else bytearray(value)
        for register, value in config.items()
    }


def get(config: "Config", field: "Field") -> int:
    register, high, low = field
    value = config[register]
    mask = (2 << high - low) - 1
    if isinstance(value, int):
        return value >> low & mask
    at = len(value) - 1 - low // 8
    return (value[at - 1] << 8 | value[at]) >> low % 8 & mask


def put(config: "Config", field: "Field", code: int) -> None:
    register, _, low = field
    value = config[register]
    flips = get(config, field) ^ code
    if isinstance(value, int):
        config[register] = value ^ flips << low
    else:
        at = len(value) - 1 - low // 8
        flips <<= low % 8
        value[at] ^= flips & 0xFF
        value[at - 1] ^= flips >> 8
