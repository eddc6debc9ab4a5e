"""`dimming="current"` and `keep_lit`, judged by the current in the models' LEDs."""

import pytest

from is31fl import Layout, Pixels
from lib.current.watching import R_ISET, Meter, drawn_ma
from lib.graphics.helpers import SURFACES, display_of
from support.rigs import CHIPS, make_rig

SMALL = {"IS31FL3237": {}, "IS31FL3751": {"rows": 1}}
every_chip = pytest.mark.parametrize("name", CHIPS)


def rig_of(name, **keywords):
    return make_rig(name, **{"r_iset": R_ISET[name], **SMALL.get(name, {"rows": 1}), **keywords})


def strip(rig, surface="Pixels", **keywords):
    """Return a grey display on the first eight sinks, dimmed by current unless told otherwise."""
    layout = Layout(rig.chip, sinks=range(8))
    return display_of(surface, layout, **{"dimming": "current", **keywords})


def light(rig, display, values):
    """Show up to eight greys, and return the mA of each."""
    for x, value in enumerate(values):
        display.pixel(x, 0, value if hasattr(display, "buffer") else (value,) * 3)
    display.show()
    return [rig.model.led_ma(x, 0) for x in range(len(values))]


def ramp(rig, display):
    return [ma for at in range(0, 256, 8) for ma in light(rig, display, range(at, at + 8))]


@every_chip
@pytest.mark.parametrize("keywords", [{}, {"current": 1}], ids=["default", "full"])
def test_a_tenth_keeps_150_greys_and_is_a_tenth(name, keywords):
    rig = rig_of(name, **keywords)
    display = strip(rig, gamma=2.2)
    full = ramp(rig, display)
    display.brightness = 0.1
    dimmed = ramp(rig, display)
    assert len(set(dimmed)) >= 150
    assert dimmed == sorted(dimmed) and dimmed[0] == 0
    assert dimmed[128:] == pytest.approx([ma / 10 for ma in full[128:]], rel=0.03)


@pytest.mark.parametrize("surface", SURFACES)
def test_by_pwm_a_tenth_has_26_levels_above_dark(surface):
    rig = rig_of("IS31FL3758")
    display = strip(rig, surface, brightness=0.1, dimming="pwm")
    assert len(set(ramp(rig, display))) <= 27
    display.dimming = "current"
    assert len(set(ramp(rig, display))) >= 150


def test_a_dim_orange_stays_orange():
    rig = rig_of("IS31FL3758")
    pixels = Pixels(rig.chip, brightness=0.1, dimming="current")
    pixels[0] = (255, 40, 0)
    pixels.show()
    green = rig.model.led_ma(1, 0) / rig.model.led_ma(0, 0)
    assert green == pytest.approx((40 / 255) ** 2.2, abs=0.003)


FADES = [(name, {}) for name in CHIPS] + [
    ("IS31FL3237", {"bits": 16, "current": 1}),
    ("IS31FL3749", {"bits": 12, "current": (1, 0.3, 0.05)}),
    ("IS31FL3751", {"bits": 12, "current": 1}),
    ("IS31FL3751", {"current": 0.75, "scaling": [1, 0.5] * 4}),
    ("IS31FL3758", {"current": (0.1, 1, 0.5)}),
]


@pytest.mark.parametrize("name, keywords", FADES)
@pytest.mark.parametrize("keep_lit", [False, True])
def test_a_fade_is_monotonic_and_never_flashes(name, keywords, keep_lit):
    rig = rig_of(name, **keywords)
    greys = [255, 254, 200, 128, 77, 10, 2, 1]
    display = strip(rig, keep_lit=keep_lit)
    full = last = light(rig, display, greys)
    ceiling = rig.chip.current
    meter = Meter(rig)
    down = [(step / 120) ** 2 for step in range(119, -1, -1)]
    for steps, sign in (down, -1), (down[-2::-7] + [1], 1):
        for brightness in steps:
            meter.restart()
            display.brightness = brightness
            now = light(rig, display, greys)
            assert all(sign * (new - old) >= -1e-12 for new, old in zip(now, last)), brightness
            assert not meter.excess(), brightness
            assert now[0] == pytest.approx(full[0] * brightness, rel=0.03, abs=full[0] / 500)
            assert rig.chip.current == ceiling
            last = now
    assert last == full


@every_chip
def test_the_ceiling_reads_back_unchanged_and_can_be_moved(name):
    rig = rig_of(name, current=0.5)
    display = strip(rig)
    (full,) = light(rig, display, [255])
    settings = (rig.chip.current, rig.chip.peak_current_ma, list(getattr(rig.chip, "scaling", ())))
    display.brightness = 0.1
    display.show()
    chip = rig.chip
    assert (chip.current, chip.peak_current_ma, list(getattr(chip, "scaling", ()))) == settings
    assert chip.supply_current_ma == pytest.approx(rig.total_ma(), rel=0.03)

    meter = Meter(rig)
    chip.current = 1
    display.show()
    assert rig.model.led_ma(0, 0) == pytest.approx(full / 5, rel=0.03)
    assert max(meter.totals) < 1.25 * full / 5  # a step of the register may last until show()
    chip.current = 0.25
    display.show()
    assert rig.model.led_ma(0, 0) == pytest.approx(full / 20, rel=0.03)


@every_chip
@pytest.mark.parametrize("call", ["recover", "resend", "wake", "find_faults"])
def test_getting_back_brings_the_dimmed_current(name, call):
    rig = rig_of(name, current=1)
    display = strip(rig, brightness=0.1)
    light(rig, display, [255, 100])
    before = rig.state()
    assert not display.recover()
    rig.device.power_cycle()
    meter = Meter(rig)
    if call == "wake":
        rig.chip.enabled = False
        rig.chip.enabled = True
    else:
        getattr(rig.chip, call)()
    assert rig.state() == before
    assert call == "find_faults" or not meter.excess()


@every_chip
def test_after_a_reset_the_next_show_is_dimmed_again(name):
    rig = rig_of(name, current=1)
    display = strip(rig, brightness=0.1)
    dimmed = light(rig, display, [255, 100])
    meter = Meter(rig)
    rig.chip.reset()
    assert light(rig, display, [255, 100]) == dimmed and not meter.excess()


@every_chip
def test_a_show_that_fails_at_any_transfer_flashes_nothing(name):
    for transfer in range(5):
        for first, second in (0.1, 1), (1, 0.1):
            rig = rig_of(name, current=1)
            display = strip(rig, brightness=first)
            light(rig, display, [255, 25] if first < 1 else [25, 2])
            meter = Meter(rig)
            display.brightness = second
            rig.bus.fail(transfer, when="after")
            try:
                light(rig, display, [255, 25] if second < 1 else [25, 2])
            except OSError:
                rig.chip.show()
            rig.bus.heal()
            display.show()
            assert not meter.excess(), (transfer, first)


@every_chip
def test_changing_the_way_of_dimming_keeps_the_light(name):
    rig = rig_of(name, current=1)
    display = strip(rig, brightness=0.25)
    dimmed = light(rig, display, [255])
    for dimming in "pwm", "current":
        meter = Meter(rig)
        display.dimming = dimming
        rig.chip.resend()
        assert light(rig, display, [255]) == pytest.approx(dimmed, rel=0.02)
        assert display.dimming == dimming and not meter.excess()


def test_mixed_chips_dim_alike_and_keep_their_white_balance():
    rigs = [rig_of(name) for name in CHIPS]
    layout = Layout.tile([[Layout(rig.chip, "GRB", sinks=range(3)) for rig in rigs]])
    pixels = Pixels(layout, dimming="current")

    def show():
        pixels.fill(0xFFFFFF)
        pixels.show()
        return [rig.model.led_ma(x, 0) for rig in rigs for x in (1, 0, 2)]

    full = show()
    pixels.white_balance, pixels.brightness = (1, 0.7, 0.4), 0.1
    expected = [ma * part / 10 for ma, part in zip(full, (1, 0.7, 0.4) * 5)]
    assert show() == pytest.approx(expected, rel=0.03)


@every_chip
def test_the_power_limit_counts_the_dimmed_current(name):
    rig = rig_of(name, current=1)
    display = strip(rig, brightness=0.1)
    free = sum(light(rig, display, [255] * 8))
    display.power_limit_ma = 1.1 * free
    assert sum(light(rig, display, [255] * 8)) == free
    meter = Meter(rig)
    for brightness in 1, 0.12, 0.5:
        display.brightness = brightness
        assert sum(light(rig, display, [255] * 8)) > 0.95 * free
    assert max(meter.totals) <= 1.1 * free


def test_leds_outside_the_layout_keep_their_levels_and_share_the_current():
    rig = rig_of("IS31FL3758", current=1)
    rig.chip[40] = 200
    display = strip(rig)
    display.show()
    full = rig.model.led_ma(40, 0)
    display.brightness = 0.2
    display.show()
    assert rig.chip[40] == rig.model.level(40, 0) == 200
    assert rig.model.led_ma(40, 0) == pytest.approx(full / 5, rel=0.03)


def test_a_chip_has_only_one_current_to_dim():
    rig = rig_of("IS31FL3758")
    strip(rig)
    with pytest.raises(ValueError, match="one current"):
        Pixels(Layout(rig.chip, sinks=range(8, 16)), dimming="current")


def test_a_display_that_replaces_a_dimmed_one_gets_the_whole_current():
    rig = rig_of("IS31FL3758", current=1)
    full = light(rig, strip(rig, dimming="pwm"), [255])
    light(rig, strip(rig, brightness=0.1), [255])
    assert light(rig, strip(rig, dimming="pwm"), [255]) == full


@pytest.mark.parametrize("dimming", ["Current", None, 1, True])
def test_a_wrong_way_of_dimming_is_refused(dimming):
    display = strip(rig_of("IS31FL3717"))
    with pytest.raises(ValueError, match="dimming must be one of 'pwm', 'current'"):
        display.dimming = dimming
    assert display.dimming == "current"


@every_chip
@pytest.mark.parametrize("dimming", ["pwm", "current"])
@pytest.mark.parametrize("brightness", [1, 0.1, 1e-4])
def test_keep_lit_gives_every_value_above_0_some_light(name, dimming, brightness):
    rig = rig_of(name)
    display = strip(rig, gamma=2.2, dimming=dimming, brightness=brightness)
    greys = [0, 1, 2, 10, 43, 128, 254, 255]
    plain = light(rig, display, greys)
    display.keep_lit = True
    kept = light(rig, display, greys)
    assert plain[1] == 0 == kept[0] and all(kept[1:]) and rig.model.level(1, 0) == 1
    assert all(new == old for new, old in zip(kept, plain) if old)
    display.brightness = 0
    assert not any(light(rig, display, greys))


def test_keep_lit_under_a_limit_which_comes_first():
    rig = rig_of("IS31FL3758", current=1)  # a level is 0.22 mA
    display = strip(rig, dimming="pwm", keep_lit=True, power_limit_ma=10)
    assert all(light(rig, display, [1, 2, 3, 4, 255, 255, 255, 255])) and drawn_ma([rig]) <= 10
    display.power_limit_ma = 1
    display.show()
    assert drawn_ma([rig]) <= 1


@pytest.mark.parametrize("name", ["IS31FL3237", "IS31FL3749", "IS31FL3751"])
def test_scaling_one_led_down_leaves_the_others_as_dim_as_they_were(name):
    rig = rig_of(name, current=1)
    display = strip(rig, brightness=0.02)
    _, other = light(rig, display, [255, 255])
    rig.chip.scaling[0] = 0.5
    assert rig.model.led_ma(1, 0) <= 1.05 * other
    assert light(rig, display, [255, 255]) == pytest.approx([other / 2, other], rel=0.05)
