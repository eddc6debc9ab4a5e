"""`blank=False`: after deep sleep, a new driver takes over a chip that has stayed lit."""

import pytest

from is31fl import Layout, Pixels
from lib.current.watching import R_ISET, Meter, least_currents, overshoots
from lib.faults.scenes import EVERY_PROTOCOL, ON_SPI, show_frame, start, wire
from support.rigs import make_rig

every_chip = pytest.mark.parametrize("variant", EVERY_PROTOCOL, ids=repr)


def left_lit(variant, sdb=False, seed=1, **keywords):
    rig = wire(variant, sdb=sdb, r_iset=R_ISET[variant.name])
    show_frame(start(rig, variant, **keywords), seed)
    return rig


def assert_steady(rig, action):
    """No LED gets dimmer or brighter at any moment."""
    before = rig.state()
    expected = least_currents(rig).copy()
    least = least_currents(rig)
    action()
    assert least == expected and rig.state() == before
    assert not overshoots(rig, action)


@every_chip
@pytest.mark.parametrize("sdb", [False, True])
def test_the_picture_stays_through_the_constructor_and_the_same_frame(variant, sdb):
    rig = left_lit(variant, sdb)
    assert_steady(rig, lambda: start(rig, variant, blank=False))
    assert_steady(rig, lambda: show_frame(start(rig, variant, blank=False), 1))


@every_chip
def test_the_picture_stays_until_the_first_show(variant):
    rig = left_lit(variant)
    before = rig.levels()
    chip = start(rig, variant, blank=False)
    chip.fill(1)
    chip.current = 0.5
    chip.phase_delay = not chip.phase_delay
    chip.recover()
    chip.resend()
    assert rig.levels() == before and rig.model.running


@every_chip
@pytest.mark.parametrize("current", [0.25, 1])
@pytest.mark.parametrize("frame", ["another", "dark"])
def test_the_first_show_gives_what_a_fresh_start_would(variant, current, frame):
    rig, fresh = left_lit(variant, current=0.5), left_lit(variant, current=current)
    meter = Meter(rig)
    start(rig, variant, blank=False, current=current)
    for chip in rig.chip, fresh.chip:
        chip.fill(0)
        show_frame(chip, 2) if frame == "another" else chip.show()
    assert rig.state() == fresh.state()
    assert not meter.excess()[:2]
    assert not rig.chip.recover()


def test_an_earlier_programs_scaling_is_not_raised_under_its_picture():
    """Only the 3237's can be read back, so on the others a driver cannot know."""
    rig = make_rig("IS31FL3237", current=1, scaling=0.125)
    show_frame(rig.chip, 1)
    meter = Meter(rig)
    show_frame(rig.start(blank=False, current=0.25), 2)
    assert not meter.excess()[:2]


@every_chip
@pytest.mark.parametrize("dimming", ["pwm", "current"])
def test_a_dimmed_and_limited_display_carries_on(variant, dimming):
    def program(blank):
        chip = start(rig, variant, blank=blank, current=1)
        pixels = Pixels(Layout(chip), brightness=0.2, dimming=dimming, power_limit_ma=5)
        pixels.fill(0xFFFFFF)
        pixels.show()

    rig = left_lit(variant)
    program(True)
    assert_steady(rig, lambda: program(False))


@every_chip
@pytest.mark.parametrize("sdb", [False, True])
@pytest.mark.parametrize("found", ["power-on", "shut down", "scrambled", "scrambled, asleep"])
def test_a_chip_in_any_other_state_is_right_after_the_first_show(variant, sdb, found):
    for seed in range(3 if "scrambled" in found else 1):
        rig = left_lit(variant, sdb)
        expected = rig.state()
        if found == "power-on":
            rig.device.power_cycle()
        elif found == "shut down":
            rig.chip.enabled = False
        else:
            rig.device.scramble(seed, awake=found == "scrambled", page=1)
        meter = Meter(rig)
        show_frame(start(rig, variant, blank=False), 1)
        assert rig.state() == expected and rig.model.running
        # A scrambled 3749 may reply on its other pin, and then nothing can be known of it.
        if not ("scrambled" in found and rig.name == "IS31FL3749"):
            assert not meter.excess()[:2]


@pytest.mark.parametrize("variant", [v for v in ON_SPI if v in EVERY_PROTOCOL], ids=repr)
@pytest.mark.parametrize("level", [0, 1])
def test_a_board_without_miso(variant, level):
    rig = left_lit(variant)
    rig.bus.miso_stuck = level
    assert_steady(rig, lambda: show_frame(start(rig, variant, blank=False), 1))
    before = rig.state()
    rig.device.power_cycle()
    show_frame(start(rig, variant, blank=False), 1)
    assert rig.state() == before


def test_a_breath_goes_on_until_the_first_show():
    rig = make_rig("IS31FL3751", bits=12)
    rig.chip.breathe([0])
    rig.start(bits=12, blank=False)
    assert rig.model.breathing == {(0, 0)}
    assert not overshoots(rig, rig.chip.show)
    assert not rig.model.breathing and not rig.total_ma()


@every_chip
@pytest.mark.parametrize("call", ["reset", "deinit"])
def test_the_earlier_picture_can_be_put_out(variant, call):
    rig = left_lit(variant)
    assert not overshoots(rig, getattr(start(rig, variant, blank=False), call))
    assert not rig.total_ma()


@every_chip
@pytest.mark.parametrize("call", ["recover", "resend", "setting"])
def test_a_picture_dimmed_by_current_gets_no_brighter_before_the_first_show(variant, call):
    def program(blank):
        chip = start(rig, variant, blank=blank, current=1, **({"scaling": 1} if scales else {}))
        return Pixels(Layout(chip), brightness=0.25, dimming="current")

    rig = left_lit(variant)
    scales = hasattr(rig.chip, "scaling")
    pixels = program(True)
    pixels.fill(0xFFFFFF)
    pixels.show()
    meter = Meter(rig)
    pixels = program(False)
    if call == "setting":
        rig.chip.phase_delay = not rig.chip.phase_delay
    else:
        getattr(pixels, call)()
    assert max(meter.totals) == meter.totals[0]
