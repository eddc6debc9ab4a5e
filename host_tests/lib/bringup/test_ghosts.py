"""The ghosting pattern shows ghosts, and the settings that it prints cure them."""

import ast
import re

import pytest

from support.rigs import Variant

MATRICES = [
    Variant("IS31FL3717", "i2c"),
    Variant("IS31FL3717", "i2c", {"rows": 2}),
    Variant("IS31FL3749", "spi", {"chips": 2, "rows": 3}),
    Variant("IS31FL3751", "i2c"),
    Variant("IS31FL3758", "spi"),
    Variant("IS31FL3758", "spi", {"rows": 2, "scan": "odd", "dither": False}),
]
SECONDS = 6  # no other step rests for this long


@pytest.fixture
def look(bring_up, monkeypatch):
    """Return the advised settings, and for each model its lit LEDs and its ghosts."""

    def run(variant, **settings):
        rig, seen = variant.wire(), []
        for model in rig.models:
            # Red ghosts most easily. No setting lowers the 2.2 V of an IS31FL3758's row diodes.
            model.led_v = 3.0 if variant.name == "IS31FL3758" else 2.0

        def sleep(seconds):
            for model in rig.models if seconds == SECONDS else ():
                leds = [(x, y) for x in range(model.width) for y in range(model.height)]
                seen.append(({led for led in leds if model.led_ma(*led)}, model.ghosts()))
            rig.clock.sleep(seconds)

        monkeypatch.setattr("time.sleep", sleep)
        outcome = bring_up(rig, **variant.keywords | settings)
        assert outcome.passed
        lines = re.findall(r'(?m)^ +(".*,)$', outcome.text)
        return [ast.literal_eval("{%s}" % line) for line in lines], seen

    return run


@pytest.mark.parametrize("variant", MATRICES, ids=repr)
def test_every_row_shows_ghosts_until_the_advice_is_taken(look, variant):
    advice, seen = look(variant)
    assert len(seen) == variant.keywords.get("chips", 1)
    for lit, ghosts in seen:
        assert (
            {y for _, y in ghosts} == {y for _, y in lit} == set(range(max(y for _, y in lit) + 1))
        )

    settings = {name: value for line in advice for name, value in line.items()}
    advice_left, cured = look(variant, **settings)
    assert cured == [(lit, set()) for lit, _ in seen]
    assert advice_left == []


@pytest.mark.parametrize(
    "variant",
    [
        Variant("IS31FL3237", "i2c"),
        Variant("IS31FL3749", "spi", {"chips": 2, "rows": 1}),
        Variant("IS31FL3758", "spi", {"rows": 0}),
    ],
    ids=repr,
)
def test_without_scanning_there_is_no_such_step(look, variant):
    assert look(variant) == ([], [])
