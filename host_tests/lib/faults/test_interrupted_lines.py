"""Ctrl-C between transfers: at each line of the library that an operation runs."""

import contextlib
import os
import sys

import pytest

import is31fl
from lib.faults.operations import OPERATIONS
from lib.faults.scenes import outcome, scene
from support.rigs import Variant

# All the chips share this bookkeeping, so the quickest stands for them.
VARIANT = Variant("IS31FL3717", "i2c", {"rows": 2})
LIBRARY = os.path.dirname(is31fl.__file__)


def run(operation, stop_at=None):
    """Return the rig after an operation, and the lines of the library that were reached."""
    rig, lines = scene(VARIANT), []

    def trace(frame, event, _):
        if not frame.f_code.co_filename.startswith(LIBRARY):
            return None
        if event == "line":
            lines.append(f"{os.path.basename(frame.f_code.co_filename)}:{frame.f_lineno}")
            if lines[-1] == stop_at:
                raise KeyboardInterrupt
        return trace

    outer = sys.gettrace()
    sys.settrace(trace)
    with contextlib.suppress(KeyboardInterrupt):
        try:
            operation(rig.chip)
        finally:
            sys.settrace(outer)
    return rig, lines


@pytest.mark.parametrize("name", ["show_both_ends", "current", "dither", "shut_down", "reset"])
def test_the_next_show_brings_the_chip_into_step_with_the_driver(name):
    """The change may have been taken or not, but the two must agree on which."""
    operation = OPERATIONS[VARIANT.name][name]
    run(operation)  # so that no import is interrupted
    _, lines = run(operation)
    assert lines
    apart = []
    for line in sorted(set(lines)):
        rig, _ = run(operation, line)
        rig.chip.show()
        shown = outcome(rig)["state"]
        rig.device.power_cycle()
        rig.chip.resend()
        if rig.state() != shown:
            apart.append(line)
    assert not apart
