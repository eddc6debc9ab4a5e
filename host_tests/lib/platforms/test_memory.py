"""A board that is short of memory still reports bus failures, and still runs."""

from pathlib import Path

import pytest

from support.micropython import needs_micropython, run_micropython

pytestmark = needs_micropython
HERE = Path(__file__).parent


@pytest.mark.parametrize(
    "name, bus",
    [
        ("IS31FL3717", "i2c"),
        ("IS31FL3237", "busio"),
        ("IS31FL3749", "spi"),
    ],
)
def test_a_bus_failure_stays_an_oserror(name, bus):
    assert run_micropython(HERE / "short_of_memory.py", name, bus).split() == ["done"]


def test_the_plain_packers_take_over_from_viper_code_that_does_not_fit():
    assert run_micropython(HERE / "viper_does_not_fit.py").split() == ["done"]
