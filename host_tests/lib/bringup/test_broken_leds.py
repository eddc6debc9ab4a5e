"""Open and shorted LEDs: each is named, unless a pin or the supply explains it."""

import pytest

from support.rigs import CHIPS, Rig


def leds_on(model, pin, width, height):
    return {(x, y) for x in range(width) for y in range(height) if pin in model.pins(x, y)}


def failures(outcome):
    return {check: outcome.findings[check][1] for check in outcome.surprises}


def with_dead_pins(name, *pins, kind="open_leds", chips=1, **mode):
    """A rig whose last chip has the fault on every LED that touches one of these pins."""
    rig = Rig(name, chips=chips)
    chip, model = rig.start(**mode), rig.models[-1]
    for pin in pins:
        getattr(model, kind).update(leds_on(model, pin, chip.width, chip.height // chips))
    return rig


@pytest.mark.parametrize("name", CHIPS)
def test_broken_leds_are_mapped_and_named(bring_up, name):
    rig = Rig(name)
    y = 0 if name == "IS31FL3237" else 2
    rig.model.open_leds.add((1, y))
    rig.model.short_leds.add((4, y))
    outcome = bring_up(rig)
    assert outcome.surprises == {"open LEDs": "FAIL", "shorted LEDs": "FAIL"}
    rows = outcome.text.partition("S is shorted\n")[2].splitlines()[: rig.chip.height]
    assert [row[:6] for row in rows] == [
        ".O..S." if at == y else "......" for at in range(len(rows))
    ]
    rig.chip.enabled = True
    for kind, x in (("open", 1), ("shorted", 4)):
        assert outcome.findings[kind + " LEDs"][1] == "-".join(filter(None, rig.model.pins(x, y)))


@pytest.mark.parametrize(
    "name, pins, mode, expected",
    [
        ("IS31FL3758", ["SW3"], {}, {"open row": "SW3 (the pin or its transistor)"}),
        ("IS31FL3758", ["CS40"], {}, {"open column": "CS40"}),
        (
            "IS31FL3758",
            ["SW5"],
            {"rows": 3, "scan": "odd"},
            {"open row": "SW5 (the pin or its transistor)"},
        ),
        ("IS31FL3717", ["SW1", "SW8", "CS2"], {}, {"open row": "SW1, SW8", "open column": "CS2"}),
        ("IS31FL3749", ["PSW2"], {}, {"open row": "PSW2"}),
        ("IS31FL3751", ["SO4"], {}, {"open pin": "SO4"}),
        ("IS31FL3751", ["SO1", "SO5"], {"rows": 5}, {"open pin": "SO1, SO5"}),
        # With one LED on a pin, nothing tells the two apart.
        ("IS31FL3237", ["OUT7"], {}, {"open LEDs": "OUT7"}),
        ("IS31FL3758", ["CS7"], {"rows": 0}, {"open LEDs": "CS7"}),
        ("IS31FL3751", ["SO4"], {"rows": 1}, {"open LEDs": "SO1-SO4"}),
    ],
)
def test_a_dead_pin_is_blamed_and_not_its_leds(bring_up, name, pins, mode, expected):
    outcome = bring_up(with_dead_pins(name, *pins, **mode), **mode)
    assert failures(outcome) == expected
    assert ("dry joint" in outcome.text) == ("open LEDs" in expected)


def test_a_pin_of_a_cascade_is_named_with_its_chip(bring_up):
    outcome = bring_up(with_dead_pins("IS31FL3749", "CS5", "PSW0", chips=2))
    assert failures(outcome) == {"open column": "chip 1 CS5", "open row": "chip 1 PSW0"}


def test_a_shorted_column_is_a_bridge_at_its_pin(bring_up):
    outcome = bring_up(with_dead_pins("IS31FL3717", "CS3", kind="short_leds"))
    assert failures(outcome) == {"shorted column": "CS3"}
    assert "a bridge from that pin" in outcome.text


def test_a_lone_led_is_still_named_beside_a_dead_row(bring_up):
    # With two rows its column is all dark too, but the row explains half of that.
    rig = with_dead_pins("IS31FL3717", "SW1", rows=2)
    rig.model.open_leds.add((3, 1))
    assert failures(bring_up(rig, rows=2)) == {"open row": "SW1", "open LEDs": "SW2-CS4"}


def test_one_good_led_clears_its_row(bring_up):
    rig = with_dead_pins("IS31FL3717", "SW2")
    rig.model.open_leds.remove((0, 1))
    expected = "SW2-CS2, SW2-CS3, SW2-CS4, SW2-CS5, SW2-CS6, SW2-CS7, and 1 more"
    assert failures(bring_up(rig)) == {"open LEDs": expected}


@pytest.mark.parametrize(
    "name, chips, expected",
    [
        ("IS31FL3237", 1, "all 36 LEDs are open"),
        ("IS31FL3758", 1, "all 360 LEDs are open"),
        ("IS31FL3749", 2, "all 96 chip 1 LEDs are open"),
    ],
)
def test_when_every_led_of_a_chip_is_open_the_supply_is_blamed(bring_up, name, chips, expected):
    rig = Rig(name, chips=chips)
    chip = rig.start()
    leds = [(x, y) for x in range(chip.width) for y in range(chip.height // chips)]
    rig.models[-1].open_leds.update(leds)
    outcome = bring_up(rig)
    assert failures(outcome) == {"LED supply": expected}
    assert "Check the LEDs' supply" in outcome.text
