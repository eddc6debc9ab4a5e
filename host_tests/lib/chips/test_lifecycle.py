"""enabled, reset(), deinit(), with and recover(), and that drawing waits for show()."""

import pytest

from lib.chips.helpers import drawn, show_random
from support.rigs import BUS_VARIANTS, PROTOCOL_VARIANTS, make_rig, random_levels


@pytest.fixture(params=PROTOCOL_VARIANTS, ids=repr)
def variant(request):
    return request.param


@pytest.fixture(params=[False, True], ids=["tied", "sdb"])
def rig(request, variant):
    """A chip that shows a frame, with settings that are not the defaults."""
    rig = variant.rig(sdb=request.param, current=0.5)
    rig.chip.phase_delay = not rig.chip.phase_delay
    show_random(rig)
    return rig


def running(rig):
    return {model.running for model in rig.models}


@pytest.mark.parametrize("variant", BUS_VARIANTS, ids=repr)
def test_sdb_follows_enabled_and_the_chip_is_also_shut_down_by_register(variant):
    rig = variant.rig(sdb=True)
    assert rig.sdb.level == 1
    rig.chip.enabled = False
    assert rig.sdb.level == 0
    rig.device.sdb(1)
    assert running(rig) == {False}
    rig.device.sdb(0)
    rig.chip.enabled = True
    assert rig.sdb.level == 1 and running(rig) == {True}


@pytest.mark.parametrize("power_lost", [False, True])
def test_waking_sends_all_state_again(rig, power_lost):
    state = rig.state()
    rig.chip.enabled = False
    assert rig.chip.enabled is False and running(rig) == {False}
    if power_lost:
        rig.device.power_cycle()
    rig.chip.enabled = True
    assert rig.chip.enabled is True and running(rig) == {True}
    assert rig.state() == state


def test_what_is_shown_and_set_while_asleep_appears_on_waking_with_no_flash(rig):
    rig.chip.enabled = False
    rig.model.watch()
    rig.chip.fill(1)
    rig.chip.show()
    rig.chip.current = 0.75
    assert running(rig) == {False} and rig.model.max_total_ma == 0
    rig.chip.enabled = True
    assert set(rig.levels()) == {1}
    assert rig.model.peak_ma(0, 0) > 2.9 * make_rig(rig.name).model.peak_ma(0, 0)
    assert rig.model.max_total_ma == pytest.approx(rig.model.total_ma())


@pytest.mark.parametrize("sdb", [False, True], ids=["tied", "sdb"])
def test_the_3749_sleeps_with_de_ghost_off(sdb):
    rig = make_rig("IS31FL3749", sdb=sdb, row_pull_down=5.6, sink_pull_up=1.0)
    assert rig.model.fc1.hex(" ") == "80 00 0f f1 c2 80"
    rig.chip.enabled = False
    assert rig.model.fc1.hex(" ") == "80 00 00 00 02 80"
    assert rig.chip.row_pull_down == 5.6
    rig.chip.enabled = True
    assert rig.model.fc1.hex(" ") == "80 00 0f f1 c2 80"


@pytest.mark.parametrize("enabled", [True, False])
def test_reset_goes_back_to_the_constructor(variant, rig, enabled):
    rig.chip.current = 1
    if hasattr(rig.chip, "scaling"):
        rig.chip.scaling[0] = 0.5
    rig.chip.enabled = enabled
    rig.chip.reset()
    assert rig.state() == variant.rig(current=0.5).state()
    assert rig.chip.enabled and not any(drawn(rig.chip))
    assert rig.chip.current == pytest.approx(0.5, abs=0.002)


def test_deinit_leaves_the_chip_dark_and_shut_down(rig):
    rig.chip.deinit()
    assert running(rig) == {False} and not any(rig.levels())
    assert rig.sdb is None or rig.sdb.level == 0
    rig.chip.deinit()
    assert running(rig) == {False}


def test_with_shuts_down_and_lets_an_error_through(rig):
    with pytest.raises(KeyError), rig.chip as chip:
        assert chip is rig.chip and running(rig) == {True}
        raise KeyError
    assert running(rig) == {False} and not any(rig.levels())


def test_recover_acts_only_after_a_power_loss(rig):
    state = rig.state()
    assert rig.chip.recover() is False
    rig.models[-1].power_cycle()
    assert rig.chip.recover() is True
    assert rig.state() == state


def test_drawing_sends_nothing(rig):
    rig.bus.clear()
    rig.chip.fill(7)
    rig.chip.load(random_levels(rig.chip, 2))
    rig.chip[0] = rig.chip[1, 0] = 9
    assert rig.bus.transfers == 0


def sleep_and_wake(rig):
    rig.chip.enabled = False
    rig.chip.enabled = True


def change_every_kind_of_setting(rig):
    chip = rig.chip
    chip.current = 0.75
    if hasattr(chip, "scaling"):
        chip.scaling[1] = 0.5
    if hasattr(chip, "dot_enabled"):
        chip.dot_enabled[1] = False
    if rig.name in ("IS31FL3717", "IS31FL3758"):
        chip.dither = not chip.dither
    else:
        chip.pwm_frequency = {"3237": 4000, "3749": 62500, "3751": 4000}[rig.name[-4:]]


def lose_power_and_recover(rig):
    rig.device.power_cycle()
    rig.chip.recover()


def resend(rig):
    rig.chip.resend()


def find_faults(rig):
    rig.chip.find_faults()


@pytest.mark.parametrize(
    "operation",
    [sleep_and_wake, change_every_kind_of_setting, lose_power_and_recover, resend, find_faults],
)
def test_what_is_drawn_waits_for_show(rig, operation):
    shown, pending = rig.levels(), random_levels(rig.chip, 2)
    rig.chip.load(pending)
    operation(rig)
    assert rig.levels() == shown
    assert drawn(rig.chip) == pending
    rig.chip.show()
    assert rig.levels() == pending
