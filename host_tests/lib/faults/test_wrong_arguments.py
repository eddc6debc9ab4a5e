"""Wrong arguments get the documented error, change nothing and send nothing.

MicroPython runs the same checks, because there bytearrays wrap and viper pointers are real.
"""

import json

import pytest

from lib.faults import argument_checks, wrong_for_chips
from support.micropython import needs_micropython, run_micropython

CHECKS = argument_checks.checks()
every_check = pytest.mark.parametrize("name", CHECKS)


@pytest.fixture(scope="module")
def from_micropython():
    return json.loads(run_micropython(argument_checks.__file__))


@every_check
def test_on_cpython(name):
    check, arguments = CHECKS[name]
    complaints = check(*arguments)
    assert not complaints, "\n".join(complaints)


@needs_micropython
@every_check
def test_on_micropython(name, from_micropython):
    assert not from_micropython[name], "\n".join(from_micropython[name])


@needs_micropython
def test_true_as_a_level_means_the_same_everywhere(from_micropython):
    verdicts = [wrong_for_chips.booleans(variant) for variant in wrong_for_chips.VARIANTS]
    assert {verdict for each in verdicts for verdict in each} in ({1}, {"refused"})
    assert from_micropython["booleans"] == verdicts
