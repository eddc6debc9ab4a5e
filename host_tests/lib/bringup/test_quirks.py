"""The bring-up program on models that break an assumption: the right finding, and no other."""

import pytest

from support.rigs import CHIPS, Rig

# The check, its status, and words from its detail.
SETTLED = {
    "reset_while_shut_down": ("reset in shutdown", "note", "works too"),
    "a4_default_a2": ("A4h default", "note", "A2h, as Table 7"),
    "pwm_from_01": ("PWM map", "FAIL", "15 registers keep nothing, from 48h"),
    "late_reply": ("reply timing", "FAIL", 'do_edge="falling"'),
    "reply_order_reversed": ("reply order", "FAIL", "place of [1]"),
    "reset_needs_ssd": ("reset", "FAIL", "only with SSD=1"),
    "tsd_default_0": ("TSD default", "FAIL", "0, where"),
    "f7_default_a0": ("F7h default", "note", "A0h, as Table 14"),
    "reset_to_page_0": ("page after reset", "note", "returns to 0"),
    "extra_sinks_elsewhere": ("PWM map of CS41-CS48", "FAIL", "from E3h"),
}
# Words from the line that says what to look at.
LOOKED_AT = {
    "fault_bits_reversed": "the result bits are reversed",
    "update_while_shut_down": "takes updates while shut down",
    "update_needs_ssd": "updates need SSD=1",
    "clear_needs_ssd": "the flag clear may need SSD=1",
}
QUIRKS = [(name, quirk) for name in CHIPS for quirk in sorted(Rig(name).model.QUIRKS)]


def quirky(name, *quirks, bus=None):
    return Rig(name, bus, chips=2 if name == "IS31FL3749" else 1, quirks=quirks)


@pytest.mark.parametrize("name, quirk", QUIRKS)
def test_each_quirk_is_found_or_looked_at(bring_up, name, quirk):
    rig = quirky(name, quirk)
    outcome = bring_up(rig, verbose=True)
    if quirk in SETTLED:
        check, status, words = SETTLED[quirk]
        assert outcome.surprises == {check: status}
        assert words in outcome.findings[check][1]
    else:
        assert outcome.surprises == {}
        assert LOOKED_AT[quirk] in outcome.looks
    assert not any(model.running for model in rig.models)


def test_quirks_of_the_3749_do_not_hide_each_other(bring_up):
    quirks = ("late_reply", "reply_order_reversed", "reset_needs_ssd", "tsd_default_0")
    outcome = bring_up(quirky("IS31FL3749", *quirks))
    assert outcome.surprises == {SETTLED[quirk][0]: "FAIL" for quirk in quirks}


def test_quirks_of_the_3758_are_found_on_spi(bring_up):
    outcome = bring_up(quirky("IS31FL3758", "f7_default_a0", "extra_sinks_elsewhere", bus="spi"))
    assert outcome.surprises == {"F7h default": "note", "PWM map of CS41-CS48": "FAIL"}


def test_the_advised_edge_cures_a_late_reply(bring_up):
    assert bring_up(quirky("IS31FL3749", "late_reply"), do_edge="falling").surprises == {}


@pytest.mark.parametrize(
    "name, quirks, pattern_lit, update_lit",
    [
        ("IS31FL3237", (), True, False),
        ("IS31FL3237", ("update_while_shut_down",), True, True),
        ("IS31FL3749", (), True, False),
        ("IS31FL3749", ("update_needs_ssd",), False, True),
    ],
)
def test_the_update_step_looks_as_described(
    bring_up, monkeypatch, name, quirks, pattern_lit, update_lit
):
    rig = quirky(name, *quirks)
    lit_for = {}

    def sleep(seconds):
        lit_for[seconds] = rig.model.led_ma(0, 0) > 0
        rig.clock.sleep(seconds)

    monkeypatch.setattr("time.sleep", sleep)
    bring_up(rig, verbose=True)
    assert (lit_for[4], lit_for[2]) == (pattern_lit, update_lit)


def test_a_lifted_led_shows_the_map_quirks_as_described(bring_up):
    def opens(quirk):
        rig = Rig("IS31FL3749", quirks=[quirk])
        rig.model.open_leds.add((9, 0))
        return bring_up(rig).findings.get("open LEDs")

    assert opens("fault_bits_reversed") == ("FAIL", "PSW0-CS14")
    assert opens("clear_needs_ssd") is None
