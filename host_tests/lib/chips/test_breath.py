"""The IS31FL3751's auto-breath."""

import pytest

from lib.chips.helpers import show_random
from support.rigs import make_rig

RAMPS = {0.21: 0, 0.42: 1, 0.84: 2, 1.68: 3, 3.36: 4, 6.72: 5, 13.44: 6, 26.88: 7}
HOLDS = {0: 0, 0.21: 1, 0.42: 2, 0.84: 3, 1.68: 4, 3.36: 5, 6.72: 6, 13.44: 7, 26.88: 8}


@pytest.fixture
def rig():
    return make_rig("IS31FL3751", bits=12)


@pytest.mark.parametrize(
    ("keyword", "register", "low", "mask", "codes"),
    [
        ("rise", 0xC4, 4, 0x7, RAMPS),
        ("on", 0xC4, 0, 0xF, HOLDS),
        ("fall", 0xC5, 4, 0x7, RAMPS),
        ("off", 0xC5, 0, 0xF, HOLDS | {53.76: 9, 107.52: 10}),
        ("start", 0xC6, 4, 0x3, {"rise": 0, "on": 1, "fall": 2, "off": 3}),
        ("end", 0xC6, 6, 0x3, {"off": 0, "on": 1}),
        ("loops", 0xC6, 0, 0xF, {None: 0, 255: 0, 612: 2, 4095: 15}),
        ("loops", 0xC7, 0, 0xFF, {None: 0, 1: 1, 612: 100, 4095: 255}),
    ],
)
def test_every_value(rig, keyword, register, low, mask, codes):
    for value, code in codes.items():
        rig.chip.breathe(**{keyword: value})
        assert rig.model.register(register) >> low & mask == code, value


def test_a_second_call_replaces_the_first(rig):
    rig.chip.breathe()
    assert len(rig.model.breathing) == 72
    rig.chip.breathe([9, (0, 3)], rise=3.36, on=0.21, fall=0.42, off=6.72, loops=3, end="on")
    assert rig.model.breathing == {(1, 1), (0, 3)}
    assert rig.chip.breathing == [(0, 3), (1, 1)]
    assert rig.model.breath == (3.36, 0.21, 0.42, 6.72, 3, 1, True)


def test_indexes_follow_the_width_of_a_smaller_matrix():
    rig = make_rig("IS31FL3751", bits=12, rows=5)
    rig.chip.breathe([4, 19])
    assert [rig.model.register(0xB4 + row) for row in range(5)] == [0, 0x01, 0, 0, 0x08]


def test_other_leds_show_frames_without_restarting_the_breath(rig, virtual_clock):
    rig.chip.breathe([(0, 0)], rise=0.84, on=0.84, fall=0.84, loops=1)
    virtual_clock.sleep(1.2)
    rig.chip[1, 0] = 2048
    rig.chip.show()
    assert rig.model.duty(0, 0) > 0.99 and rig.model.duty(1, 0) == 0.5
    virtual_clock.sleep(1.4)
    assert rig.model.duty(0, 0) == 0 and rig.model.duty(1, 0) == 0.5


def test_stopping_gives_the_leds_back_to_the_frame(rig):
    show_random(rig)
    state = rig.state()
    rig.chip.breathe()
    rig.chip.stop_breathing()
    assert rig.state() == state and rig.chip.breathing == []


def test_breathing_survives_sleep_and_power_loss_but_not_reset(rig):
    rig.chip.breathe([(2, 3)], rise=1.68, loops=300, start="fall")
    state = rig.state()
    rig.chip.enabled = False
    rig.chip.enabled = True
    assert rig.state() == state
    rig.model.power_cycle()
    rig.chip.recover()
    assert rig.state() == state
    rig.chip.reset()
    assert rig.model.breathing == set()


def test_8_bit_mode_cannot_breathe():
    rig = make_rig("IS31FL3751")
    with pytest.raises(ValueError, match="bits=12"):
        rig.chip.breathe()
    assert rig.bus.transfers == 0


@pytest.mark.parametrize(
    ("keyword", "value"),
    [("rise", 0), ("on", 53.76), ("fall", 1), ("loops", 0), ("loops", 4096), ("end", "rise")],
)
def test_a_value_that_the_chip_lacks_is_refused(rig, keyword, value):
    with pytest.raises(ValueError, match=f"{keyword} must be"):
        rig.chip.breathe(**{keyword: value})
    assert rig.bus.transfers == 0 and rig.chip.breathing == []
