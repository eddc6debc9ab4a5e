"""CircuitPython keeps Python's calls in 1.5 KB, so the deepest must leave some to the program."""

import pytest

from pico import BoardError
from pico.chips import Hookup

NESTED = """
def nested(depth, call):
    return nested(depth - 1, call) if depth else call()
"""
ROOM = 5  # small functions of the program's own, as docs/troubleshooting.md says


@pytest.fixture
def circuitpython(board_for):
    board = board_for("circuitpython")
    board.run(NESTED)
    return board


def test_the_deepest_calls_leave_room_for_the_programs_own(circuitpython, hookup):
    wired = circuitpython.start(hookup)
    wired.models[0].open_leds.add((1, 0))
    construct = hookup.construct().split("chip = ")[1]
    circuitpython.run(f"chip = nested({ROOM}, lambda: {construct})")
    circuitpython.run(f"chip.fill(9); nested({ROOM}, chip.show); nested({ROOM}, chip.recover)")
    assert circuitpython.value(f"nested({ROOM}, chip.find_faults).open") == [(1, 0)]
    assert set(wired.levels()) == {9}


@pytest.mark.parametrize("bus", ["I2C", "SPI"])
def test_a_full_stack_is_not_called_a_bus_failure_and_spoils_nothing(circuitpython, bus):
    wired = circuitpython.start(Hookup("IS31FL3758", bus), "rows=1")
    failures = 0
    for depth in range(8, 26):
        try:
            circuitpython.run(f"chip.fill({depth}); nested({depth}, chip.resend)")
        except BoardError as error:
            assert "RuntimeError: pystack exhausted" in str(error)
            failures += 1
        circuitpython.run("chip.show()")
        assert set(wired.levels()) == {depth}
    assert failures
