"""A board that is beyond the datasheet's ratings is told so, and still passes."""

import pytest

from support.rigs import Rig

# The least R_ISET of each datasheet, and the current in mA that it gives.
RATINGS = [
    ("IS31FL3237", 2000, "38.2"),
    ("IS31FL3717", 10_000, "35.0"),
    ("IS31FL3749", 1000, "60.0"),
    ("IS31FL3751", 8200, "31.7"),
    ("IS31FL3758", 10_000, "60.3"),
]


@pytest.mark.parametrize("name, least, rated_ma", RATINGS)
def test_r_iset_and_the_peak_current(bring_up, name, least, rated_ma):
    mode = {} if name == "IS31FL3237" else {"rows": 1}
    assert bring_up(Rig(name, r_iset=least), current=1, **mode).surprises == {}

    small = least * 9 // 10
    assert bring_up(Rig(name, r_iset=small), current=0.75, **mode).surprises == {"R_ISET": "WARN"}

    rig = Rig(name, r_iset=small)
    rig.model.watch()
    outcome = bring_up(rig, current=1, **mode)
    assert outcome.passed and outcome.surprises == {"R_ISET": "WARN", "peak current": "WARN"}
    assert (
        outcome.findings["R_ISET"][1] == f"{small} ohms, where the datasheet goes down to {least}"
    )
    assert outcome.findings["peak current"][1].endswith(f"the rating is {rated_ma}")
    assert 0 < rig.model.max_peak_ma < float(rated_ma) / 3


def test_the_highest_of_three_currents_counts(bring_up):
    outcome = bring_up(Rig("IS31FL3758", r_iset=6030), current=(0.2, 0.8, 0.2), rows=1)
    assert outcome.findings["peak current"] == ("WARN", "80.0 mA, where the rating is 60.3")


def test_the_report_says_when_r_iset_could_not_be_checked(bring_up):
    assert "r_iset not given" in bring_up(Rig("IS31FL3717"), rows=1).report


@pytest.mark.parametrize(
    "chips, mhz, do_edge, limit",
    [
        (1, 33, "falling", None),
        (2, 28, "rising", None),
        (2, 29, "rising", 28),
        (2, 14, "falling", None),
        (2, 15, "falling", 14),
    ],
)
def test_a_cascades_clock(bring_up, chips, mhz, do_edge, limit):
    rig = Rig("IS31FL3749", chips=chips)
    outcome = bring_up(rig, rows=1, baudrate=mhz * 10**6, do_edge=do_edge)
    assert outcome.passed
    assert outcome.surprises == ({"cascade clock": "WARN"} if limit else {})
    if limit:
        assert outcome.findings["cascade clock"][1].endswith(f"only to {limit}000000")


def test_the_edge_that_bring_up_advises_halves_the_limit(bring_up):
    rig = Rig("IS31FL3749", chips=2, quirks=["late_reply"])
    outcome = bring_up(rig, rows=1, baudrate=20_000_000)
    assert outcome.surprises == {"reply timing": "FAIL", "cascade clock": "WARN"}
