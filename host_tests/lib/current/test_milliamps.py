"""The driver's figures in mA, beside what the models draw."""

import itertools

import pytest

from lib.current.watching import R_ISET, drawn_ma
from lib.faults.scenes import show_frame
from support.rigs import make_rig

# Constructor keywords, and then settings of which every combination is tried.
TIMINGS = [
    ("IS31FL3237", {"bits": 10}, {"pwm_frequency": (16000, 122), "dc_mode": (False, True)}),
    ("IS31FL3717", {"rows": 1}, {"dither": (False, True)}),
    ("IS31FL3717", {"rows": 9}, {"dither": (False, True)}),
    ("IS31FL3717", {"rows": 2}, {"pwm_frequency": (32000, 8000, 1000, 125)}),
    (
        "IS31FL3749",
        {"rows": 2},
        {
            "oscillator": (32e6, 24e6, 16e6, 12e6, 8e6, 6e6, 250e3, 190e3),
            "deghost_clocks": (5, 12, 30),
        },
    ),
    ("IS31FL3749", {"rows": 1, "bits": 12}, {"power_saving": (False, True)}),
    ("IS31FL3749", {"rows": 2, "scan": "paired"}, {"pwm_override": (None, "on", "off")}),
    ("IS31FL3749", {"bits": 16}, {"dither": (True, False), "deghost_clocks": (5, 30)}),
    ("IS31FL3751", {"bits": 8}, {"pwm_frequency": (124000, 31000, 4000)}),
    ("IS31FL3751", {"bits": 12, "rows": 5}, {"pwm_frequency": (8000, 1950, 920, 220)}),
    ("IS31FL3751", {"rows": 1}, {"scaling": (1 / 16, 1)}),
    ("IS31FL3758", {"rows": 0}, {"dither": (True, False)}),
    ("IS31FL3758", {"rows": 1}, {"dither": (True, False)}),
    ("IS31FL3758", {"rows": 2, "scan": "odd"}, {"pwm_frequency": (260000, 8300, 4100)}),
    ("IS31FL3758", {"rows": 3}, {"dither": (True, False), "deghost_clocks": (2, 4, 8, 16)}),
]


def ratios(name, keywords, choices, quirks=()):
    """Yield each combination of settings, with its estimate as a share of the real current."""
    rig = make_rig(name, r_iset=R_ISET[name], quirks=quirks, **keywords)
    show_frame(rig.chip, 1)
    for values in itertools.product(*choices.values()):
        rig.chip.configure(**dict(zip(choices, values)))
        yield values, (rig.chip.supply_current_ma + 1e-9) / (drawn_ma([rig]) + 1e-9)


@pytest.mark.parametrize("name, keywords, choices", TIMINGS)
def test_the_estimate_is_never_low_and_at_most_a_twentieth_high(name, keywords, choices):
    for values, ratio in ratios(name, keywords, choices):
        assert 0.9999 <= ratio <= 1.05, values


@pytest.mark.parametrize(
    "name, keywords, choices", [t for t in TIMINGS if t[0][-4:] in ("3717", "3749", "3751")]
)
def test_nor_is_it_low_if_blanking_does_not_follow_the_frequency(name, keywords, choices):
    for values, ratio in ratios(name, keywords, choices, ["fixed_blanking"]):
        assert ratio >= 0.9999, values


def test_the_3758_follows_its_blanking_exactly():
    for values, ratio in ratios(*TIMINGS[-1]):
        assert ratio == pytest.approx(1, abs=0.002), values


def test_the_3751_gives_2_ma_at_13_kilohms():
    rig = make_rig("IS31FL3751", r_iset=13_000, peak_current_ma=2)
    assert rig.model.peak_ma(0, 0) == rig.chip.peak_current_ma == 1.875  # 6/64 of 20 mA


def test_the_3751_takes_the_highest_step_that_is_not_above_the_request():
    steps = {20 * quarters / 4 * parts / 16 for quarters in range(1, 5) for parts in range(1, 17)}
    rig = make_rig("IS31FL3751", r_iset=13_000, rows=5)
    for asked in [*sorted(steps), *[tenths / 10 for tenths in range(200, 3, -7)]]:
        rig.chip.peak_current_ma = asked
        best = max(step for step in steps if step <= asked)
        assert rig.model.peak_ma(3, 4) == rig.chip.peak_current_ma == best, asked
    with pytest.raises(ValueError, match="peak_current_ma.*0.3125"):
        rig.chip.peak_current_ma = 0.3


def test_the_3751_keeps_scalings_that_differ():
    rig = make_rig("IS31FL3751", r_iset=13_000)
    rig.chip.scaling[0] = 0.5
    rig.chip.peak_current_ma = 10
    assert (rig.model.peak_ma(0, 0), rig.model.peak_ma(1, 0)) == (5, 10)
