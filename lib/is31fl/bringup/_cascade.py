"""Bring-up: the assumptions that a read can settle on the IS31FL3749.

The experiments run at zero current. A reset restores full current, but clears the frame too.
"""

from ._bringup_raw import REPORT_IT, experiment
from ._runtime import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._bringup_report import Report

_FC0 = const(0x20)
_FC1 = const(0x22)
_READ = const(0x80)
_SIOM = const(0x80)  # in FC1's first byte
_TSD = const(0x80)  # in FC1's last byte
_REPLY = const(6)


def check_assumptions(report: "Report", chip: "Any") -> bool:
    """Return True: a chip that reads back is an IS31FL3749, so its LEDs are worth a try."""
    report.heading("What a read can settle")
    current = chip.current
    chip.current = 0
    if chip.chips > 1:
        _check_reply_order(report, chip)

    ssd = 0
    if experiment(chip, lambda chip: _reset_works(chip, 0)):
        report.ok("reset", "the reset command works while running")
    elif experiment(chip, lambda chip: _reset_works(chip, 1)):
        report.fail("reset", "the reset command works only with SSD=1", REPORT_IT)
        ssd = 1
    else:
        report.fail("reset", "the reset command does nothing", "Check that every SDB is high.")
        ssd = -1
    # A reset moves replies to DO, so a board that listens on DI cannot see FC1's default.
    if ssd >= 0 and chip.reply_pin == "DO":
        _check_thermal_default(report, chip, ssd)
    chip.current = current
    return True


def _write_plain_fc1(chip: "Any") -> None:
    """Keep the reply pin, but turn off de-ghost, which a chip may not have in shutdown."""
    chip._write(_FC1, bytes((chip._config[_FC1][0] & _SIOM, 0, 0, 0, 0, _TSD)))


def _reset(chip: "Any", ssd: int) -> None:
    _write_plain_fc1(chip)
    fc0 = bytearray(chip._config[_FC0])
    fc0[-1] |= ssd
    chip._write(_FC0, fc0)
    chip._reset_registers()


def _byte_of_each(chip: "Any", register: int, at: int) -> "list[int]":
    replies = chip._read_all(_READ | register)
    return [replies[start + at] for start in range(0, len(replies), _REPLY)]


def _reset_works(chip: "Any", ssd: int) -> bool:
    _reset(chip, ssd)
    _write_plain_fc1(chip)
    # This byte lies amid the global currents, so a reply that is a bit late reads the same.
    return _byte_of_each(chip, _FC0, 3) == [0xFF] * chip.chips


def _check_thermal_default(report: "Report", chip: "Any", ssd: int) -> None:
    def defaults(chip: "Any") -> "list[int]":
        _reset(chip, ssd)
        chip._write(_FC0, chip._config[_FC0])  # for its do_edge
        return _byte_of_each(chip, _FC1, 5)

    if all(last & _TSD for last in experiment(chip, defaults)):
        report.ok("TSD default", "1, which is taken to mean that thermal shutdown is on")
    else:
        advice = "thermal_shutdown=True writes 1, and so may turn the protection off. "
        report.fail("TSD default", "0, where the value table says 1", advice + REPORT_IT)


def _check_reply_order(report: "Report", chip: "Any") -> None:
    def marked(chip: "Any") -> "list[int]":
        packet = chip._packet(_FC0, chip._config[_FC0])
        packet[-2] |= 0x02  # the lowest bit of GCCR, in the nearest chip's share alone
        chip._bus.write(packet)
        return [at for at, byte in enumerate(_byte_of_each(chip, _FC0, 4)) if byte & 0x02]

    places = experiment(chip, marked)
    if places == [0]:
        report.ok("reply order", "the chips answer in the assumed order")
    else:
        advice = "Faults and flags are put down to the wrong chip. " + REPORT_IT
        report.fail("reply order", "chip 0's reply comes in the place of %r" % places, advice)
