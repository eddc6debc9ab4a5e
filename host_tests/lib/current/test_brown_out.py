"""A chip that has lost power is not lit with more than the program set.

The IS31FL3749 matters most: it comes back running, with current and scaling at full.
"""

import asyncio

import pytest

from is31fl import Layout, Pixels
from lib.current.choices import READINGS
from lib.current.watching import Meter
from lib.faults.scenes import excuse, show_frame

SETTINGS_3749 = [
    {"current": 0.05},
    {"current": 1, "scaling": 0.05},
    {"current": 0.5, "power_saving": True},
    {"current": 0.05, "scaling": 0.5, "rolloff_current": 1.0},  # FC1 as at power-on
    {"current": 0.05, "pwm_override": "off"},
]
OF_THE_3749 = [r for r in READINGS if r.name == "IS31FL3749" and "fixed_blanking" not in r.quirks]


def change_one_led(chip):
    chip[5] ^= 0x55
    chip.show()


def show_in_slices(chip):
    pixels = Pixels(Layout(chip))
    pixels.fill(0x808080)
    asyncio.run(pixels.show_async(32))


NEXT_CALLS = {
    "whole frame": lambda chip: show_frame(chip, 2),
    "one LED": change_one_led,
    "slices": show_in_slices,
    "a setting, then a frame": lambda chip: (chip.configure(phase_delay=True), show_frame(chip, 2)),
    "recover": lambda chip: chip.recover(),
    "resend": lambda chip: chip.resend(),
}


def highest_peak(rig):
    return max([0] + [peak for model in rig.models for peak, _ in model.currents().values()])


@pytest.mark.parametrize("reading", OF_THE_3749, ids=repr)
@pytest.mark.parametrize("call", NEXT_CALLS)
def test_the_next_call_lights_nothing_at_the_power_on_current(reading, call):
    for settings in SETTINGS_3749:
        rig = reading.wire(sdb=False)
        show_frame(rig.start(**reading.keywords, **settings), 1)
        allowed = highest_peak(rig) * 1.0001
        rig.models[-1].brown_out()
        meter = Meter(rig)
        NEXT_CALLS[call](rig.chip)
        assert not meter.excess()[:2], settings
        assert highest_peak(rig) <= allowed, settings


@pytest.mark.parametrize("reading", READINGS, ids=repr)
def test_waking_after_a_dip_in_shutdown_has_scrambled_the_registers(reading):
    for seed in range(3):
        rig = reading.wire(sdb=True)
        show_frame(rig.start(**reading.keywords), 1)
        before = rig.state()
        rig.chip.enabled = False
        rig.device.brown_out(seed)
        excuse(rig)
        meter = Meter(rig)
        rig.chip.enabled = True
        assert not meter.excess()[:2]
        assert rig.state() == before


@pytest.mark.parametrize("reading", OF_THE_3749, ids=repr)
def test_a_chip_that_was_shut_down_is_dark_again_after_recover(reading):
    rig = reading.wire(sdb=False)
    show_frame(rig.start(**reading.keywords, current=0.05), 1)
    rig.chip.enabled = False
    rig.device.brown_out()
    meter = Meter(rig)
    show_frame(rig.chip, 2)
    assert rig.chip.recover()
    assert not meter.excess()[:2]
    assert not rig.total_ma()
