"""What show() costs on the wire. I2C address bytes count."""

import random

import pytest

from lib.chips.helpers import show_random
from support.rigs import BUS_VARIANTS, MODE_VARIANTS

REGISTER_BYTES_PER_LED = {
    "IS31FL3237": 2,
    "IS31FL3717": 1,
    "IS31FL3749": 2,
    "IS31FL3751": 2,
    "IS31FL3758": 1,
}


def cost_of_changing(rig, indexes):
    for index in indexes:
        rig.chip[index] ^= rig.chip.max_value
    rig.bus.clear()
    rig.chip.show()
    return rig.bus.wire_bytes


def one_led_budget(rig):
    if rig.name == "IS31FL3749":
        return (49 + 7 + 1) * len(rig.models)  # its row, FC0 against a brown-out, and an update
    return 12


@pytest.mark.parametrize("variant", BUS_VARIANTS, ids=repr)
def test_an_unchanged_frame_costs_nothing(variant):
    rig = variant.rig()
    assert cost_of_changing(rig, []) == 0
    rig.chip.load(show_random(rig))
    assert cost_of_changing(rig, []) == 0
    assert cost_of_changing(rig, [3, 3]) == 0


@pytest.mark.parametrize("variant", MODE_VARIANTS, ids=repr)
def test_one_led(variant):
    rig = variant.rig()
    count = len(rig.chip)
    # In from both ends in turn, so that the 3758 has to change page nearly every time.
    order = [index for pair in zip(range(count), reversed(range(count))) for index in pair]
    costs = [cost_of_changing(rig, [index]) for index in order[:count]]
    assert 0 < min(costs) and max(costs) <= one_led_budget(rig)


@pytest.mark.parametrize("variant", MODE_VARIANTS, ids=repr)
def test_two_leds_far_apart(variant):
    rig = variant.rig()
    last = len(rig.chip) - 1
    for step in range(3):
        assert 0 < cost_of_changing(rig, [step, last - step]) <= 2 * one_led_budget(rig)


@pytest.mark.parametrize("variant", MODE_VARIANTS, ids=repr)
def test_a_whole_frame(variant):
    rig = variant.rig()
    count = len(rig.chip)
    pwm_bytes = count * REGISTER_BYTES_PER_LED[variant.name]
    for last_touched in (0, count - 1):
        cost_of_changing(rig, [last_touched])
        assert count < cost_of_changing(rig, range(count)) <= pwm_bytes * 1.05 + 22


@pytest.mark.parametrize("variant", MODE_VARIANTS, ids=repr)
def test_no_partial_frame_costs_more_than_a_whole_one_may(variant):
    rig = variant.rig()
    count = len(rig.chip)
    budget = count * REGISTER_BYTES_PER_LED[variant.name] * 1.05 + 22
    chance = random.Random(1)
    for _ in range(20):
        changed, index = [], 0
        while index < count:  # stretches that change, between stretches that do not
            stop = min(count, index + chance.randint(1, 110))
            changed += range(index, stop)
            index = stop + chance.randint(1, 20)
        assert cost_of_changing(rig, changed) <= budget
