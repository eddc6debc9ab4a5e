"""Current as a fraction and in mA."""

import pytest

from lib.chips.helpers import show_random
from support.rigs import CHIPS, MODE_VARIANTS, make_rig

R_ISET = {
    "IS31FL3237": 3300,
    "IS31FL3717": 10000,
    "IS31FL3749": 1000,
    "IS31FL3751": 13000,
    "IS31FL3758": 10000,
}
# The least and greatest numerator of the global current, and its denominator.
STEPS = {
    "IS31FL3237": (0, 255, 256),
    "IS31FL3717": (0, 127, 128),
    "IS31FL3749": (0, 255, 256),
    "IS31FL3751": (1, 4, 4),
    "IS31FL3758": (0, 255, 255),
}


def metered(name, **keywords):
    return make_rig(name, **({"r_iset": R_ISET[name], "current": 1} | keywords))


@pytest.mark.parametrize("name", CHIPS)
def test_current_is_never_rounded_up(name):
    least, most, full = STEPS[name]
    rig = metered(name)
    step_ma = rig.model.peak_ma(0, 0) / most
    for step in range(least, most + 1):
        for asked in (step / full, min((step + 0.99) / full, 1)):
            rig.chip.current = asked
            assert rig.model.peak_ma(0, 0) == pytest.approx(step * step_ma), asked
            assert rig.chip.current == step / full


def test_the_3751_refuses_a_current_that_it_could_only_round_up():
    with pytest.raises(ValueError, match="current.*0.25"):
        make_rig("IS31FL3751").chip.current = 0.24


@pytest.mark.parametrize(
    ("name", "keywords", "attribute", "expected", "within"),
    [
        ("IS31FL3237", {}, "max_current_ma", 23.18, 0.005),
        ("IS31FL3237", {"r_iset": 2000}, "max_current_ma", 38.25, 0.005),
        ("IS31FL3237", {}, "peak_current_ma", 23, 0.005),
        # The datasheet's 34.6 mA is its formula's 34.73 at a PWM of 255/256.
        ("IS31FL3717", {}, "peak_current_ma", 34.6 * 256 / 255, 0.05),
        ("IS31FL3749", {}, "peak_current_ma", 59.5, 0.05),
        ("IS31FL3749", {"scaling": 127 / 256}, "peak_current_ma", 29.6, 0.05),
        ("IS31FL3749", {"power_saving": True}, "peak_current_ma", 17, 0.05),
        ("IS31FL3751", {}, "peak_current_ma", 20, 0.005),
        ("IS31FL3758", {}, "peak_current_ma", 60.3, 0.005),
        ("IS31FL3758", {"r_iset": 15000}, "peak_current_ma", 40.2, 0.005),
    ],
)
def test_the_datasheets_peak_currents(name, keywords, attribute, expected, within):
    assert getattr(metered(name, **keywords).chip, attribute) == pytest.approx(expected, abs=within)


@pytest.mark.parametrize(
    ("name", "keywords", "level", "expected"),
    [
        ("IS31FL3237", {"bits": 16}, 0xFFFF, 23),
        ("IS31FL3237", {}, 0xAA, 23 * 170 / 256),
        ("IS31FL3717", {}, 255, 4.21),
        ("IS31FL3717", {"rows": 9}, 181, 181 / 256 * 35 * 127 / 128 / 9.23),
        ("IS31FL3717", {"dither": True}, 148, 148 / 256 * 35 * 127 / 128 / 8.7),
        ("IS31FL3749", {}, 181, 59.5 / 4.27 * 181 / 256),
        ("IS31FL3749", {"bits": 16, "dither": False}, 0x8000, 59.5 / 4.001 / 2),
        ("IS31FL3751", {"bits": 12}, 4095, 2.18),
        ("IS31FL3751", {"bits": 12}, 2229, 20 / 9.18 * 2229 / 4096),
        # The datasheet works out 6.22 mA from 60 mA, where its formula gives 60.3.
        ("IS31FL3758", {}, 255, 6.22 * 60.3 / 60),
    ],
)
def test_the_datasheets_average_current_of_one_led(name, keywords, level, expected):
    chip = metered(name, **keywords).chip
    chip[0] = level
    assert chip.supply_current_ma == pytest.approx(expected, rel=0.0015)


def assert_supply_matches_the_models(rig):
    show_random(rig)
    assert rig.chip.supply_current_ma == pytest.approx(rig.total_ma())


@pytest.mark.parametrize("variant", [v for v in MODE_VARIANTS if v.bus != "vsb"], ids=repr)
def test_supply_current_in_every_mode(variant):
    assert_supply_matches_the_models(variant.rig(r_iset=R_ISET[variant.name]))


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("IS31FL3237", {"dc_mode": (False, True, False), "scaling": [i / 36 for i in range(36)]}),
        ("IS31FL3749", {"current": (1, 0.5, 0.1), "scaling": [i / 96 for i in range(96)]}),
        ("IS31FL3749", {"pwm_override": "on", "power_saving": True}),
        ("IS31FL3749", {"pwm_override": "off"}),
        ("IS31FL3751", {"dot_enabled": [True, False] * 36, "scaling": [1, 0.5, 0.25] * 24}),
        ("IS31FL3758", {"current": (0.1, 1, 0.5), "dither": False}),
        ("IS31FL3758", {"rows": 5, "current": (1, 0, 0)}),
    ],
)
def test_supply_current_follows_the_settings(name, settings):
    assert_supply_matches_the_models(metered(name, **settings))


def test_breathing_leds_count_at_their_brightest(virtual_clock):
    rig = metered("IS31FL3751", bits=12)
    rig.chip.breathe([0, 1], on=0.84)
    virtual_clock.sleep(1.2)
    assert rig.chip.supply_current_ma == pytest.approx(rig.total_ma(), rel=0.001)


@pytest.mark.parametrize("name", CHIPS)
def test_a_sleeping_chip_draws_nothing(name):
    rig = metered(name)
    show_random(rig)
    rig.chip.enabled = False
    assert rig.chip.supply_current_ma == 0


@pytest.mark.parametrize("name", CHIPS)
def test_current_set_in_ma_is_the_highest_step_that_does_not_exceed_it(name):
    rig = make_rig(name, r_iset=R_ISET[name], peak_current_ma=17)
    by_constructor = rig.model.peak_ma(0, 0)
    step_ma = rig.chip.max_current_ma / STEPS[name][2]
    assert 17 - step_ma < by_constructor <= 17
    for asked in (5, 7.7, 12.34, 19.9):
        rig.chip.peak_current_ma = asked
        assert asked - step_ma < rig.model.peak_ma(0, 0) <= asked
        assert rig.chip.peak_current_ma == pytest.approx(rig.model.peak_ma(0, 0))


@pytest.mark.parametrize("name", ["IS31FL3749", "IS31FL3758"])
def test_red_green_and_blue_in_ma(name):
    rig = metered(name)
    rig.chip.peak_current_ma = (10, 20, 30)
    assert [rig.model.peak_ma(x, 0) for x in range(6)] == pytest.approx([10, 20, 30] * 2, abs=0.24)
    assert rig.chip.peak_current_ma == pytest.approx([rig.model.peak_ma(x, 0) for x in range(3)])


@pytest.mark.parametrize("name", CHIPS)
def test_more_ma_than_r_iset_allows_is_refused(name):
    rig = metered(name)
    with pytest.raises(ValueError, match="peak_current_ma.*mA"):
        rig.chip.peak_current_ma = 61
    assert rig.bus.transfers == 0


@pytest.mark.parametrize("attribute", ["max_current_ma", "peak_current_ma", "supply_current_ma"])
def test_ma_need_r_iset(attribute):
    with pytest.raises(ValueError, match="r_iset"):
        getattr(make_rig("IS31FL3717").chip, attribute)
