"""Bring-up: the assumptions that a read can settle on the IS31FL3749.

The experiments run at zero current. A reset restores full current, but clears the frame too.
"""

from .._core import const
from .._core.chip import state_of
from ._raw import REPORT_IT, experiment

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._chips.is31fl3749 import _Hardware
    from .._core.chip import Chip
    from ._report import Report

_FC0 = const(0x20)
_FC1 = const(0x22)
_READ = const(0x80)
_SIOM = const(0x80)  # in FC1's first byte
_TSD = const(0x80)  # in FC1's last byte
_REPLY = const(6)


def check_assumptions(report: "Report", chip: "Chip") -> bool:
    """Return True: a chip that reads back is an IS31FL3749, so its LEDs are worth a try."""
    from .._chips.is31fl3749 import IS31FL3749, _Hardware

    state = state_of(chip)
    hardware = state.hardware
    assert isinstance(chip, IS31FL3749) and isinstance(hardware, _Hardware)
    current = chip.current
    chip.current = 0
    probe = _Probe(hardware, state.latest().image)
    if chip.chips > 1:
        _check_reply_order(report, experiment(chip, probe.places_of_chip_0))

    ssd = 0
    if experiment(chip, lambda: probe.reset_works(0)):
        report.ok("reset", "the reset command works while running")
    elif experiment(chip, lambda: probe.reset_works(1)):
        report.fail("reset", "the reset command works only with SSD=1", REPORT_IT)
        ssd = 1
    else:
        report.fail("reset", "the reset command does nothing", "Check that every SDB is high.")
        ssd = -1
    # A reset moves replies to DO, so a board that listens on DI cannot see FC1's default.
    if ssd >= 0 and chip.reply_pin == "DO":
        _check_thermal_default(report, experiment(chip, lambda: probe.tsd_default(ssd)))
    chip.current = current
    return True


class _Probe:
    """The raw traffic of each experiment."""

    def __init__(self, hardware: "_Hardware", image: bytearray) -> None:
        self._hardware = hardware
        self._fc0 = bytes(image[:6])  # the settings begin with FC0 and FC1
        # This keeps the reply pin, but turns off de-ghost, which may not be on in shutdown.
        self._plain_fc1 = bytes((image[6] & _SIOM, 0, 0, 0, 0, _TSD))

    def _reset(self, ssd: int) -> None:
        self._hardware.write_raw(_FC1, self._plain_fc1)
        self._hardware.write_raw(_FC0, self._fc0[:5] + bytes((self._fc0[5] | ssd,)))
        self._hardware.reset()

    def _byte_of_each(self, register: int, at: int) -> "list[int]":
        replies = self._hardware.read(_READ | register)
        return [replies[start + at] for start in range(0, len(replies), _REPLY)]

    def reset_works(self, ssd: int) -> bool:
        self._reset(ssd)
        self._hardware.write_raw(_FC1, self._plain_fc1)
        # This byte lies amid the global currents, so a reply that is a bit late reads the same.
        return self._byte_of_each(_FC0, 3) == [0xFF] * self._hardware.chips

    def tsd_default(self, ssd: int) -> bool:
        self._reset(ssd)
        self._hardware.write_raw(_FC0, self._fc0)  # for its do_edge
        return all(last & _TSD for last in self._byte_of_each(_FC1, 5))

    def places_of_chip_0(self) -> "list[int]":
        packet = self._hardware.cascade.packet(_FC0, self._fc0)
        packet[-2] |= 0x02  # the lowest bit of GCCR, in the nearest chip's share alone
        self._hardware.link.write(packet)
        return [at for at, byte in enumerate(self._byte_of_each(_FC0, 4)) if byte & 0x02]


def _check_thermal_default(report: "Report", is_set: bool) -> None:
    if is_set:
        report.ok("TSD default", "1, which is taken to mean that thermal shutdown is on")
    else:
        advice = "thermal_shutdown=True writes 1, and so may turn the protection off. "
        report.fail("TSD default", "0, where the value table says 1", advice + REPORT_IT)


def _check_reply_order(report: "Report", places: "list[int]") -> None:
    if places == [0]:
        report.ok("reply order", "the chips answer in the assumed order")
    else:
        advice = "Faults and flags are put down to the wrong chip. " + REPORT_IT
        report.fail("reply order", "chip 0's reply comes in the place of %r" % places, advice)
