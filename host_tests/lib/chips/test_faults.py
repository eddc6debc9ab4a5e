"""find_faults(). The models report a broken LED only under the datasheets' conditions."""

import pytest

from lib.chips.helpers import break_leds, corners, show_random
from support.rigs import BUS_VARIANTS, MODE_VARIANTS, PROTOCOL_VARIANTS, make_rig


def assert_finds(rig, opens, shorts):
    break_leds(rig, opens, shorts)
    state = rig.state()
    faults = rig.chip.find_faults()
    assert (faults.open, faults.short) == (sorted(opens), sorted(shorts))
    assert bool(faults) == bool(opens or shorts)
    assert rig.state() == state


@pytest.mark.parametrize("variant", MODE_VARIANTS + BUS_VARIANTS, ids=repr)
def test_faults_are_found_in_every_row_of_every_chip(variant):
    rig = variant.rig()
    show_random(rig)
    width, height = rig.chip.width, rig.chip.height
    shorts = [(1 + 5 * y % (width - 2), y) for y in range(height)]
    opens = {*corners(rig.chip), *[(0, y) for y in range(height)]}
    assert_finds(rig, opens, shorts)


@pytest.mark.parametrize("variant", PROTOCOL_VARIANTS, ids=repr)
def test_a_sound_board_then_a_wholly_open_one_then_a_repaired_one(variant):
    rig = variant.rig()
    assert_finds(rig, [], [])
    assert_finds(rig, [(x, y) for x in range(rig.chip.width) for y in range(rig.chip.height)], [])
    for model in rig.models:
        model.open_leds.clear()
    assert_finds(rig, [], [])


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("IS31FL3237", {"current": 1, "scaling": 0, "dc_mode": True, "pwm_frequency": 122}),
        ("IS31FL3717", {"current": 0, "deghost": True, "pwm_frequency": 125}),
        ("IS31FL3717", {"dither": True}),
        ("IS31FL3749", {"current": (1, 0, 1), "scaling": 0, "pwm_override": "off"}),
        ("IS31FL3749", {"row_pull_down": 0, "sink_pull_up": 1.0, "power_saving": True}),
        ("IS31FL3749", {"oscillator": 190_000}),
        ("IS31FL3749", {"bits": 16, "dither": False, "pwm_frequency": 366}),
        ("IS31FL3751", {"scaling": 1 / 16}),
        ("IS31FL3751", {"bits": 12, "pwm_frequency": 220}),
        ("IS31FL3751", {"r_iset": 100_000}),
        ("IS31FL3758", {"current": (0, 1, 0.5), "oscillator_enabled": False, "deghost": True}),
        ("IS31FL3758", {"rows": 2, "dither": False, "pwm_frequency": 275}),
    ],
)
def test_settings_that_would_hide_faults_are_set_aside_and_put_back(name, settings):
    rig = make_rig(name, **settings)
    show_random(rig)
    assert_finds(rig, corners(rig.chip), [(2, 0)])


def test_breathing_leds_are_tested_and_breathe_again():
    rig = make_rig("IS31FL3751", bits=12)
    rig.chip.breathe(off=26.88, start="off")
    assert_finds(rig, [(3, 4)], [(7, 8)])
    assert len(rig.model.breathing) == 72


@pytest.mark.parametrize("sdb", [False, True], ids=["tied", "sdb"])
@pytest.mark.parametrize("variant", PROTOCOL_VARIANTS, ids=repr)
def test_a_sleeping_chip_is_tested_and_goes_back_to_sleep(variant, sdb):
    rig = variant.rig(sdb=sdb)
    show_random(rig)
    state = rig.state()
    rig.chip.enabled = False
    break_leds(rig, opens=[(1, 0)])
    assert rig.chip.find_faults().open == [(1, 0)]
    assert not rig.chip.enabled and not rig.model.running
    rig.chip.enabled = True
    assert rig.state() == state


@pytest.mark.parametrize(
    ("name", "test_ma"),
    [
        ("IS31FL3237", 23.18 * 0x01 / 256 / 2),
        ("IS31FL3717", 35 * 0x0F / 128 / 8 / 2),
        ("IS31FL3749", 60 * 0x0F / 256 / 4 * 0.41),
        ("IS31FL3751", 20 / 4 / 9 / 16),
        ("IS31FL3758", 60.3 * 0x10 / 255 / 9 / 2),
    ],
)
def test_no_led_is_lit_beyond_the_lowest_test_current(name, test_ma):
    rig = make_rig(name, current=1)
    rig.model.watch()
    rig.chip.find_faults()
    assert 0 < rig.model.max_led_ma <= test_ma


@pytest.mark.parametrize(
    ("name", "keywords", "least_ma", "most_ma"),
    [
        ("IS31FL3751", {"r_iset": 8200}, 1, 1.5),
        ("IS31FL3751", {"r_iset": 13_000}, 1, 1.25),
        ("IS31FL3751", {"r_iset": 100_000}, 1, 1.1),
        ("IS31FL3751", {"scaling": 1 / 16}, 1, 1.25),
        ("IS31FL3749", {"r_iset": 1000}, 0.1, 0.12),
        ("IS31FL3749", {"r_iset": 10_000}, 0.1, 0.11),
        ("IS31FL3749", {"current": 0.01}, 0.1, 0.5),
    ],
)
def test_where_the_datasheet_names_a_current_the_test_uses_little_more(
    name, keywords, least_ma, most_ma
):
    rig = make_rig(name, **keywords)
    rig.model.watch()
    assert_finds(rig, corners(rig.chip), [(2, 0)])
    assert least_ma <= rig.model.max_peak_ma <= most_ma


def test_a_disabled_dot_is_neither_lit_nor_reported():
    rig = make_rig("IS31FL3751")
    rig.chip.dot_enabled[1, 0] = rig.chip.dot_enabled[2, 0] = False
    seen = []
    rig.bus.on_transfer = lambda _: seen.append(rig.model.led_ma(1, 0))
    break_leds(rig, opens=[(0, 0), (2, 0)])
    assert rig.chip.find_faults().open == [(0, 0)]
    assert max(seen) == 0


@pytest.mark.parametrize("variant", PROTOCOL_VARIANTS, ids=repr)
def test_all_is_put_back_when_the_test_fails_half_way(variant):
    rig = variant.rig(current=0.75)
    show_random(rig)
    state = rig.state()
    rig.bus.clear()
    rig.chip.find_faults()
    rig.bus.fail([transfer.kind for transfer in rig.bus.log].index("read"))
    with pytest.raises(OSError, match=variant.name):
        rig.chip.find_faults()
    assert rig.state() == state
