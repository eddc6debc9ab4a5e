"""Bring-up: the assumptions that a read can settle, on all chips but the IS31FL3749.

Every experiment runs with the chip shut down, so none of them lights an LED.
"""

from .._buses.pins import settle
from .._core import const
from .._core.addressed import AddressedHardware
from .._core.chip import state_of
from ._raw import REPORT_IT, experiment

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.chip import Chip
    from ._report import Report

_SCALING_3237 = const(0x4A)
_PULLS_3717 = const(0xA4)
_SPREAD_3758 = const(0xF7)
_FIRST_ON_PAGE_1 = const(0x101)

_SAME_ADDRESSES = {"IS31FL3237": "IS31FL3717", "IS31FL3717": "IS31FL3237"}


def check_assumptions(report: "Report", chip: "Chip") -> bool:
    """Return False if the chip is too unlike the one named to go on."""
    hardware = state_of(chip).hardware
    if not isinstance(hardware, AddressedHardware):
        return True
    if not experiment(chip, lambda: _reset_works(hardware)):
        _explain_no_reset(report, hardware.NAME)
        return False
    report.ok("reset", "the reset command works")
    if hardware.NAME == "IS31FL3237":
        _check_3237(report, chip, hardware)
    elif hardware.NAME == "IS31FL3717":
        _check_default(
            report, chip, hardware, _PULLS_3717, {0x33: "Table 2", 0xA2: "Table 7"}, 0x33
        )
        _check_map(
            report, chip, hardware, "PWM map", [(0x10 + 8 * row, 8 - row // 8) for row in range(9)]
        )
    elif hardware.NAME == "IS31FL3758":
        _check_3758(report, chip, hardware)
    return True


def _explain_no_reset(report: "Report", name: str) -> None:
    detail, advice = "the reset command does nothing", "It may be another kind of device."
    if name in _SAME_ADDRESSES:
        detail += "; it may be an " + _SAME_ADDRESSES[name]
        advice = "That chip has the same addresses, so check the name in wiring.py."
    if name == "IS31FL3237":
        advice += " Or SDB may be low."
    report.fail("reset", detail, advice)


def _reset(hardware: AddressedHardware) -> None:
    hardware.silence()
    hardware.reset()


def _reset_works(hardware: AddressedHardware) -> bool:
    # The IS31FL3237's own reset begins by clearing GCC, so there scaling is the witness.
    witness = _SCALING_3237 if hardware.NAME == "IS31FL3237" else hardware.GCC
    hardware.silence()
    hardware.write(witness, 1)
    hardware.reset()
    return hardware.read(witness)[0] == 0


def _check_default(
    report: "Report",
    chip: "Chip",
    hardware: AddressedHardware,
    register: int,
    tables: "dict[int, str]",
    assumed: int,
) -> None:
    """Say which of the datasheet's two defaults is right. The driver writes it either way."""

    def default() -> int:
        _reset(hardware)
        return hardware.read(register)[0]

    value = experiment(chip, default)
    detail = "%02Xh, as %s says" % (value, tables.get(value, "neither table"))
    (report.ok if value == assumed else report.note)("%02Xh default" % register, detail)


def _check_map(
    report: "Report",
    chip: "Chip",
    hardware: AddressedHardware,
    check: str,
    runs: "list[tuple[int, int]]",
) -> None:
    """Find out whether each of `(first register, count)` keeps a value of its own."""

    def pattern(first: int, count: int) -> bytes:
        return bytes([register % 251 + 1 for register in range(first, first + count)])

    def lost() -> "list[int]":
        _reset(hardware)
        for first, count in runs:
            hardware.write_raw(first, pattern(first, count))
        wrong = []
        for first, count in runs:
            found, wanted = hardware.read(first, count), pattern(first, count)
            wrong += [first + at for at in range(count) if found[at] != wanted[at]]
        return wrong

    wrong = experiment(chip, lost)
    if wrong:
        page = " on page 1" if wrong[0] >> 8 else ""
        detail = "%d registers keep nothing, from %02Xh%s" % (len(wrong), wrong[0] & 0xFF, page)
        report.fail(check, detail, REPORT_IT)
    else:
        report.ok(check, "every register keeps its value")


def _check_3237(report: "Report", chip: "Chip", hardware: AddressedHardware) -> None:
    def resets_in_shutdown() -> bool:
        hardware.silence()
        hardware.write(_SCALING_3237, 1)
        hardware.write(hardware.COMMANDS[0], 0)
        settle()
        return hardware.read(_SCALING_3237)[0] == 0

    if experiment(chip, resets_in_shutdown):
        report.note("reset in shutdown", "works too, which the driver does not count on")
    else:
        report.ok("reset in shutdown", "is ignored, as assumed")
    _check_map(report, chip, hardware, "PWM map", [(0x01, 2 * len(chip))])


def _check_3758(report: "Report", chip: "Chip", hardware: AddressedHardware) -> None:
    from .._chips.is31fl3758 import CS1, CS41

    def stays_on_page_1() -> bool:
        _reset(hardware)
        hardware.write(_FIRST_ON_PAGE_1, 1)  # the driver is on page 1 already, and turns no page
        return hardware.read(_FIRST_ON_PAGE_1)[0] == 1

    _check_default(report, chip, hardware, _SPREAD_3758, {0x20: "Table 5", 0xA0: "Table 14"}, 0x20)
    if chip.address is not None:  # on SPI, each command names its page
        if experiment(chip, stays_on_page_1):
            report.ok("page after reset", "stays 1")
        else:
            report.note("page after reset", "returns to 0, which the driver allows for")
    _check_map(report, chip, hardware, "PWM map", [(first, 40) for first in CS1])
    extra_sinks = list(zip(CS41, (8, 6, 5, 4, 3, 2, 1)))
    _check_map(report, chip, hardware, "PWM map of CS41-CS48", extra_sinks)
