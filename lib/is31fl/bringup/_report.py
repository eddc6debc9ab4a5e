"""The bring-up program's findings: the surprises as they come, and then all of them as a report."""

import sys

from .. import __version__
from .._core.chip import state_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.chip import Chip


class Report:
    """A finding is "ok", a "note" that does no harm, a "WARN" of a rating passed, or a "FAIL"."""

    def __init__(self, verbose: bool) -> None:
        self.verbose = verbose
        self.passed = True
        self._chip = self._mode = "not started"
        self._findings: "list[str]" = []

    @staticmethod
    def heading(title: str) -> None:
        print("\n== " + title)

    def describe(self, chip: "Chip") -> None:
        """Record which chip is under test, and in which mode."""
        state = state_of(chip)
        mode = ["%d x %d" % (chip.width, chip.height), "%d bits" % chip.bits]
        if hasattr(chip, "chips") and hasattr(chip, "reply_pin"):
            bus = "VSB" if getattr(state.hardware.link, "vsb", False) else "SPI"
            mode.append("%d in cascade" % chip.chips)
            mode.append("%s, reply on %s" % (bus, chip.reply_pin))
        if hasattr(chip, "pwm_frequency"):
            mode.append("PWM at %s Hz" % chip.pwm_frequency)
        mode.append("r_iset not given" if chip.r_iset is None else "R_ISET %d ohms" % chip.r_iset)
        mode.append("SDB on a GPIO" if state.sdb else "SDB not driven")
        self._chip, self._mode = repr(chip), ", ".join(mode)

    def _add(self, status: str, check: str, detail: str, advice: str = "") -> None:
        """The advice is printed now, and left out of the report."""
        self._findings.append("%-4s  %s: %s" % (status, check, detail))
        if self.verbose or status in ("WARN", "FAIL"):
            print(self._findings[-1])
        if advice:
            print("      " + advice)

    def ok(self, check: str, detail: str) -> None:
        self._add("ok", check, detail)

    def note(self, check: str, detail: str) -> None:
        self._add("note", check, detail)

    def warn(self, check: str, detail: str, advice: str) -> None:
        self._add("WARN", check, detail, advice)

    def fail(self, check: str, detail: str, advice: str = "") -> None:
        self.passed = False
        self._add("FAIL", check, detail, advice)

    def finish(self, result: str) -> None:
        """Print the report. `result` is its last word, unless something failed."""
        self.heading("Report: paste it into a bug report, with what you saw")
        print("library:  is31fl", __version__)
        print("firmware:", sys.version)
        print("board:   ", getattr(sys.implementation, "_machine", sys.platform))
        print("chip:    ", self._chip)
        print("mode:    ", self._mode)
        for finding in self._findings:
            print(finding)
        print("result:  ", result if self.passed else "FAILED")
