"""After any transfer, no LED carries more than it had before the call or will have after it."""

from random import Random

import pytest

from lib.current.choices import READINGS, random_settings
from lib.current.watching import overshoots
from lib.faults.operations import OPERATIONS
from lib.faults.scenes import show_frame
from support.rigs import make_rig

FAULT_TESTS = ("find_faults", "scan_flags")
every_reading = pytest.mark.parametrize("reading", READINGS, ids=repr)


def lit(reading, sdb=False, **keywords):
    rig = reading.wire(sdb=sdb)
    show_frame(rig.start(**reading.keywords, **keywords), 1)
    return rig


@pytest.mark.parametrize(
    "name, r_iset, milliamps",
    [("IS31FL3237", 2000, 3.5), ("IS31FL3749", 1000, 5), ("IS31FL3751", 13_000, 5)],
)
def test_trading_scaling_for_global_current(name, r_iset, milliamps):
    scaling = 0.25 if name == "IS31FL3751" else 0.1
    rig = make_rig(name, r_iset=r_iset, scaling=scaling, peak_current_ma=milliamps)
    rig.chip.fill(255)
    rig.chip.show()
    for share in 1, scaling:
        assert not overshoots(rig, rig.chip.configure, scaling=share, peak_current_ma=milliamps)
        assert 0.9 * milliamps < rig.model.peak_ma(0, 0) <= milliamps


def test_trading_power_saving_for_global_current():
    rig = make_rig("IS31FL3749", power_saving=True, current=0.875)
    show_frame(rig.chip, 1)
    assert not overshoots(rig, rig.chip.configure, power_saving=False, current=0.25)
    assert not overshoots(rig, rig.chip.configure, power_saving=True, current=0.875)


@every_reading
def test_random_changes_of_several_settings(reading):
    rig, random = lit(reading), Random(1)
    for model in rig.models:
        model.temperature = 120  # so that the roll-off counts
    for _ in range(40):
        settings = random_settings(rig.chip, random)
        assert not overshoots(rig, rig.chip.configure, **settings), settings


@every_reading
@pytest.mark.parametrize("sdb", [False, True])
def test_every_operation_after_random_settings(reading, sdb):
    rig, random = lit(reading, sdb), Random(2)
    for name, operation in OPERATIONS[rig.name].items():
        if name not in FAULT_TESTS:
            settings = random_settings(rig.chip, random)
            if name == "pwm_frequency" and rig.name == "IS31FL3717":
                settings["dither"] = False  # which has only one frequency
            rig.chip.configure(**settings)
            rig.chip.enabled = True
            show_frame(rig.chip, 1)
            assert not overshoots(rig, operation, rig.chip), name


@every_reading
@pytest.mark.parametrize("sdb", [False, True])
def test_waking_to_another_frame_and_other_settings(reading, sdb):
    rig, random = lit(reading, sdb), Random(3)
    for seed in range(4):
        assert not overshoots(rig, setattr, rig.chip, "enabled", False)
        assert not overshoots(rig, rig.chip.configure, **random_settings(rig.chip, random))
        assert not overshoots(rig, show_frame, rig.chip, seed)
        assert not rig.total_ma()
        assert not overshoots(rig, setattr, rig.chip, "enabled", True)


@every_reading
@pytest.mark.parametrize("sdb", [False, True])
@pytest.mark.parametrize("awake", [False, True])
def test_constructing_over_what_an_earlier_program_left(reading, sdb, awake):
    random, probe = Random(4), lit(reading).chip
    for seed in range(4):
        rig = reading.wire(sdb=sdb)
        rig.device.scramble(seed, awake=awake, page=seed % 2)
        settings = random_settings(probe, random)
        assert not overshoots(rig, rig.start, **reading.keywords, **settings), (seed, settings)


@pytest.mark.parametrize("quirks", [(), ("reset_keeps_latch",)])
@pytest.mark.parametrize("settings", [{"current": 0.02}, {"scaling": 0.1}, {"power_saving": True}])
def test_the_pwm_override_in_a_constructor(quirks, settings):
    rig = make_rig("IS31FL3749", quirks=quirks)
    assert not overshoots(rig, rig.start, pwm_override="on", **settings)
    assert rig.model.duty(0, 0) == 1
    assert not overshoots(rig, rig.chip.resend)
    assert not overshoots(rig, rig.chip.reset)


def test_dc_mode_in_a_constructor():
    rig = make_rig("IS31FL3237")
    assert not overshoots(rig, rig.start, dc_mode=True, current=1, scaling=0.1)
    assert rig.model.duty(0, 0) == 1


@every_reading
def test_a_change_that_fails_at_any_transfer_and_is_then_undone(reading):
    """The second call starts from registers that the driver cannot be sure of."""
    random = Random(5)
    for transfer in range(8):
        rig = lit(reading)
        chip = rig.chip
        chip.configure(**random_settings(chip, random))
        first, second = random_settings(chip, random), random_settings(chip, random)
        rig.bus.fail(transfer, when=random.choice(["before", "after"]))
        try:
            chip.configure(**first)
        except OSError:
            pass
        rig.bus.heal()
        assert not overshoots(rig, chip.configure, **second), (transfer, first, second)
