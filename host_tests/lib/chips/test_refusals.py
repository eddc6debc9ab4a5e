"""What the datasheets forbid."""

import pytest

from lib.chips.helpers import show_random
from support.rigs import Rig, make_rig

# The chip, what it has been given, the change that it must refuse, and the reason.
PAIRS = [
    ("IS31FL3237", {"bits": 10}, {"pwm_frequency": 62000}, "pwm_frequency.*16000.*bits"),
    ("IS31FL3237", {"bits": 12}, {"pwm_frequency": 500}, "pwm_frequency.*4000.*bits"),
    ("IS31FL3237", {"bits": 16}, {"pwm_frequency": 2000}, "pwm_frequency.*122, 244.*bits"),
    ("IS31FL3717", {"dither": True}, {"pwm_frequency": 32000}, "256000.*dither"),
    ("IS31FL3717", {}, {"pwm_frequency": 256000}, "256000.*dither"),
    ("IS31FL3717", {"sink_pull_up": 0}, {"row_pull_down": 0}, "destroy"),
    ("IS31FL3717", {"row_pull_down": 0}, {"sink_pull_up": 0}, "destroy"),
    ("IS31FL3749", {"bits": 16}, {"oscillator": 16_000_000}, "24 or 32 MHz"),
    ("IS31FL3749", {"bits": 16, "dither": False}, {"oscillator": 6_000_000}, "24 or 32 MHz"),
    ("IS31FL3749", {"bits": 16}, {"pwm_frequency": 62500}, "pwm_frequency.*93700, 125000"),
    ("IS31FL3749", {"bits": 12}, {"oscillator": 250_000}, "6 MHz"),
    ("IS31FL3749", {"bits": 12}, {"oscillator": 190_000}, "6 MHz"),
    ("IS31FL3749", {"bits": 12}, {"dither": False}, "dither.*bits"),
    ("IS31FL3749", {"bits": 8}, {"dither": True}, "dither.*bits"),
    ("IS31FL3749", {"chips": 2}, {"sync": "master"}, "one.*master"),
    ("IS31FL3751", {"bits": 12}, {"pwm_frequency": 31000}, "pwm_frequency.*1950.*bits"),
    ("IS31FL3758", {"rows": 1}, {"pwm_frequency": 2100}, "pwm_frequency"),
    ("IS31FL3758", {"rows": 1}, {"pwm_frequency": 1000}, "pwm_frequency"),
    ("IS31FL3758", {"rows": 5, "dither": False}, {"pwm_frequency": 550}, "4 rows"),
    ("IS31FL3758", {"rows": 3, "dither": False}, {"pwm_frequency": 275}, "2 rows"),
    ("IS31FL3758", {"rows": 4, "dither": False, "pwm_frequency": 550}, {"dither": True}, "dither"),
]


@pytest.mark.parametrize(("name", "given", "change", "reason"), PAIRS)
def test_a_forbidden_pair_changes_nothing(name, given, change, reason):
    rig = make_rig(name, **given)
    show_random(rig)
    rig.bus.clear()
    ((setting, value),) = change.items()
    state, before = rig.state(), getattr(rig.chip, setting)
    with pytest.raises(ValueError, match=reason):
        setattr(rig.chip, setting, value)
    with pytest.raises(ValueError, match=reason):
        rig.chip.configure(current=1, **change)
    assert rig.bus.transfers == 0 and getattr(rig.chip, setting) == before
    rig.chip.resend()
    assert rig.state() == state


@pytest.mark.parametrize(("name", "given", "change", "reason"), PAIRS)
def test_a_forbidden_pair_stops_the_constructor_before_it_sends(name, given, change, reason):
    rig = Rig(name)
    with pytest.raises(ValueError, match=next(iter(change))):
        rig.start(**(given | change))
    assert rig.bus.transfers == 0


@pytest.mark.parametrize(
    ("name", "keywords", "named"),
    [
        ("IS31FL3237", {"bits": 9}, "bits"),
        ("IS31FL3717", {"rows": 0}, "rows"),
        ("IS31FL3717", {"rows": 10}, "rows"),
        ("IS31FL3749", {"rows": 5}, "rows"),
        ("IS31FL3749", {"bits": 10}, "bits"),
        ("IS31FL3749", {"chips": 0}, "chips"),
        ("IS31FL3749", {"rows": 4, "scan": "paired"}, "rows"),
        ("IS31FL3749", {"rows": 2, "scan": "PSW1"}, "rows"),
        ("IS31FL3749", {"rows": 1, "scan": "PSW4"}, "scan"),
        ("IS31FL3749", {"oscillator": 8_000_000, "pwm_frequency": 62500}, "not both"),
        ("IS31FL3751", {"rows": 2}, "rows"),
        ("IS31FL3751", {"rows": 4}, "rows"),
        ("IS31FL3751", {"bits": 16}, "bits"),
        ("IS31FL3758", {"rows": 10}, "rows"),
        ("IS31FL3758", {"rows": 5, "scan": "odd"}, "rows"),
        ("IS31FL3758", {"rows": 1, "scan": "odd"}, "rows"),
    ],
)
def test_a_mode_that_the_chip_lacks(name, keywords, named):
    rig = Rig(name)
    with pytest.raises(ValueError, match=named):
        rig.start(**keywords)
    assert rig.bus.transfers == 0


def test_configure_crosses_between_pairs_that_single_steps_cannot():
    rig = make_rig("IS31FL3758", rows=2, dither=False, pwm_frequency=275)
    levels = show_random(rig)
    rig.chip.configure(dither=True, pwm_frequency=66000)
    assert (rig.model.register(0xF0), rig.model.register(0xF6)) == (0x71, 0x02)
    rig.chip.configure(dither=False, pwm_frequency=550)
    assert (rig.model.register(0xF0), rig.model.register(0xF6)) == (0x75, 0x06)
    assert rig.levels() == levels
