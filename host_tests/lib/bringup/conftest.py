import re

import pytest

from is31fl import bringup
from support.rigs import I2C_BUSES


class Outcome:
    """What a run printed. `findings` maps each check in the report to its status and detail."""

    def __init__(self, passed, text):
        self.passed = passed
        self.text = text
        self.report = text[text.index("== Report") :]
        lines = re.findall(r"(?m)^(ok|note|WARN|FAIL) +(.+?): (.*)$", self.report)
        self.findings = {check: (status, detail) for status, check, detail in lines}
        self.surprises = {check: status for status, check, _ in lines if status != "ok"}
        self.looks = "\n".join(re.findall(r"(?m)^look at .*", text))
        self.result = self.report.rpartition("result:")[2].strip()
        assert passed == (self.result == "passed")
        assert (self.result == "FAILED") == ("FAIL" in self.surprises.values())


@pytest.fixture
def bring_up(virtual_clock, capsys):
    """Run the program on a Rig. `open_chip` stands for a wiring file that differs from it."""

    def run(rig, open_chip=None, open_i2c=None, verbose=False, **keywords):
        def the_bus():
            assert rig.kind in I2C_BUSES, "a board on SPI may use the I2C pins for something else"
            return rig.bus

        open_chip = open_chip or (lambda: rig.start(**keywords))
        passed = bringup.run(open_chip, open_i2c or the_bus, verbose=verbose)
        return Outcome(passed, capsys.readouterr().out)

    return run
