"""Ctrl-C while the driver sleeps, which is where a slow operation spends its time."""

import itertools
import time

import pytest

from lib.faults.operations import OPERATIONS
from lib.faults.scenes import EVERY_BUS, assert_bus_is_free, outcome, scene

VARIANTS = [variant for variant in EVERY_BUS if variant.bus in ("busio", "busio_spi", "spi")]


def interrupted(operation, chip, wait, monkeypatch):
    """Stop an operation at the end of one of its waits. Return False if it has too few."""
    sleep, waits = time.sleep, itertools.count()

    def sleep_until_stopped(seconds):
        sleep(seconds)
        if next(waits) == wait:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(time, "sleep", sleep_until_stopped)
        try:
            operation(chip)
        except KeyboardInterrupt:
            return True
    return False


@pytest.mark.parametrize("awake", [True, False], ids=["awake", "asleep"])
@pytest.mark.parametrize("variant", VARIANTS, ids=repr)
def test_the_next_show_makes_good(variant, awake, monkeypatch):
    stops = 0
    for name in ("find_faults", "reset", "wake", "shut_down", "deinit"):
        operation = OPERATIONS[variant.name][name]
        clean = scene(variant, awake)
        operation(clean.chip)
        expected = outcome(clean)
        for wait in itertools.count():
            rig = scene(variant, awake)
            if not interrupted(operation, rig.chip, wait, monkeypatch):
                break
            stops += 1
            assert_bus_is_free(rig)
            rig.chip.show()
            assert outcome(rig) == expected, (name, wait)
    assert stops


@pytest.mark.parametrize("variant", VARIANTS, ids=repr)
def test_find_faults_puts_everything_back_before_it_stops(variant, monkeypatch):
    rig = scene(variant)
    expected = outcome(rig)
    assert interrupted(type(rig.chip).find_faults, rig.chip, 0, monkeypatch)
    assert outcome(rig) == expected
