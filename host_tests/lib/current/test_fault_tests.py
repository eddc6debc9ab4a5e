"""find_faults() lights the LEDs with the least that the datasheets' detection needs."""

import pytest

from lib.current.watching import R_ISET, Meter
from lib.faults.scenes import show_frame
from support.rigs import make_rig

# The most peak mA and duty that a test may use at the usual R_ISET: the datasheet's conditions,
# rounded up to the chip's next step.
NEEDED = {
    "IS31FL3237": (76492 / 2000 / 256, 0.51),  # GCC = 01h
    "IS31FL3717": (35 * 0x0F / 128, 0.51),  # GCC from 0Fh
    "IS31FL3749": (0.12, 0.41),  # 0.1 mA, and PWM above 40%
    "IS31FL3751": (1.25, 0.07),  # 1 mA, and PWM above 6%
    "IS31FL3758": (60.3 * 0x10 / 255, 0.51),  # GCC = 10h, and PWM above 7Fh
}


def most_during_the_test(rig):
    """Return the highest peak and average mA of any LED in a test that finds its faults."""
    rig.model.open_leds, rig.model.short_leds = {(1, 0)}, {(2, 0)}
    meter = Meter(rig)
    faults = rig.chip.find_faults()
    assert (faults.open, faults.short) == ([(1, 0)], [(2, 0)])
    return [max(column) for column in zip(*meter.most[0].values())]


@pytest.mark.parametrize("name", NEEDED)
@pytest.mark.parametrize("current", [0.25, 1])
def test_a_dark_chip_gets_no_more_than_detection_needs(name, current):
    rig = make_rig(name, r_iset=R_ISET[name], current=current)
    peak, average = most_during_the_test(rig)
    needed, duty = NEEDED[name]
    assert peak <= needed * 1.0001
    assert average <= needed * duty / rig.chip.height


@pytest.mark.parametrize("name", NEEDED)
def test_neither_frame_is_lit_with_the_others_current(name):
    quirks = ["reset_keeps_latch"] * (name == "IS31FL3749")
    rig = make_rig(name, r_iset=R_ISET[name], current=1, quirks=quirks)
    rig.chip[0] = 255
    rig.chip.show()
    (own,) = rig.model.currents()
    meter = Meter(rig)
    rig.chip.find_faults()
    assert meter.most[0].pop(own) == rig.model.currents()[own]
    assert max(peak for peak, _ in meter.most[0].values()) <= NEEDED[name][0] * 1.0001


@pytest.mark.parametrize("r_iset", [8200, 13_000, 20_000, 47_000, 100_000, 250_000])
def test_the_3751_follows_its_resistor(r_iset):
    peak, _ = most_during_the_test(make_rig("IS31FL3751", r_iset=r_iset))
    assert 1 <= peak < 1.5


@pytest.mark.parametrize("name, r_iset", [("IS31FL3749", 10_000), ("IS31FL3751", 20_000)])
def test_faults_are_still_found_when_the_driver_is_not_told_the_resistor(name, r_iset):
    rig = make_rig(name)
    rig.model.r_iset = r_iset
    most_during_the_test(rig)


def test_small_leds_on_a_3751_without_r_iset():
    rig = make_rig("IS31FL3751", current=0.25, scaling=0.25)  # 1.25 mA
    peak, _ = most_during_the_test(rig)
    assert peak <= 1.25


def test_the_3751_leaves_disabled_dots_dark():
    rig = make_rig("IS31FL3751", bits=12)
    rig.chip.dot_enabled[5, 5] = False
    rig.chip.breathe([(5, 5), (6, 6)])
    show_frame(rig.chip, 1)
    meter = Meter(rig)
    assert not rig.chip.find_faults()
    assert rig.model.pins(5, 5) not in meter.most[0]
