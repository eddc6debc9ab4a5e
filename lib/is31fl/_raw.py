"""Reads, and raw register access, on the chips whose registers are addressed one by one."""

from ._core.checks import check_integer
from ._runtime import const, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_READ = const(0x80)  # turns an SPI write command into a read


def _fetch(chip: "Any", register: int, count: int) -> bytearray:
    reply = bytearray(count)
    chip._bus.read(bytes((_READ | chip._stage[0], register & 0xFF))[chip._skip :], reply)
    return reply


def read(chip: "Any", register: int, count: int = 1) -> bytearray:
    """Read `count` registers. Call it inside `chip._transact`."""
    chip._turn_to(register >> 8)  # whatever page was current, a power loss may have changed it
    return _fetch(chip, register, count)


def read_back(chip: "Any") -> "tuple[bytes, bytes]":
    """Return what the registers that show a power loss hold, and what they should."""
    registers = [chip._CONTROL, chip._GCC]
    if not chip._on_wire(chip._GCC):
        # That is its power-on value and proves nothing, so the other settings must.
        singles = [each for each, value in chip._initial.items() if isinstance(value, int)]
        registers += [each for each in singles if each not in registers]
    chip._turn_to(0)
    found = [_fetch(chip, register, 1)[0] for register in registers]
    return bytes(found), bytes([chip._on_wire(register) for register in registers])


def _number(chip: "Any", register: int, page: int) -> int:
    check_integer("register", register, 0, 0xFF)
    check_integer("page", page, 0, len(chip._turns) - 1)
    return page << 8 | register


def read_register(chip: "Any", register: int, page: int) -> int:
    number = _number(chip, register, page)
    return chip._transact(lambda chip: read(chip, number))[0]


def _is_managed(chip: "Any", number: int) -> bool:
    """Whether sending this register again later would undo or repeat the driver's work."""
    spans = [(register, end - start) for register, start, end, _, _ in chip._blocks]
    for register, value in chip._config.items():
        if not isinstance(value, int):
            spans.append((register, len(value) - 1))
    return number in chip._COMMANDS or any(0 <= number - at < size for at, size in spans if at >= 0)


def write_register(chip: "Any", register: int, value: int, page: int) -> None:
    number = _number(chip, register, page)
    check_integer("value", value, 0, 0xFF)
    if _is_managed(chip, number):
        raise load("_core.errors").managed_register(register)
    config = load("_setting").draft(chip._config)
    # `enabled` alone decides whether the chip runs.
    config[number] = value & 0xFE if number == chip._CONTROL else value
    load("_settings").commit(chip, config)
