"""A power limit holds after every transfer, whatever else the program does meanwhile."""

import asyncio
from random import Random

import pytest

from is31fl import Layout, Pixels
from lib.current.choices import SHARES
from lib.current.watching import R_ISET, Meter, drawn_ma
from support.rigs import CHIPS, make_rig

SMALL = {"IS31FL3237": {}, "IS31FL3751": {"rows": 5}}
DIMMINGS = pytest.mark.parametrize("dimming", ["pwm", "current"])
LIMIT = 20


def rig_of(name, **keywords):
    return make_rig(name, **{"r_iset": R_ISET[name], **SMALL.get(name, {"rows": 2}), **keywords})


def white(rigs, limit=LIMIT, sinks=None, **keywords):
    """Return a white grey-scale display on the rigs, shown and held down by its limit."""
    leds = [
        (rig.chip, x, y)
        for rig in rigs
        for y in range(rig.chip.height)
        for x in sinks or range(rig.chip.width)
    ]
    layout = Layout.table([(at, 0, None, *led) for at, led in enumerate(leds)])
    pixels = Pixels(layout, power_limit_ma=limit, **keywords)
    pixels.fill(0xFFFFFF)
    pixels.show()
    return pixels


def assign(name, value):
    return lambda chip: setattr(chip, name, value)


RISES = [(name, {"current": 0.25}, assign("current", 1)) for name in CHIPS]
RISES += [
    (name, {"current": 1, "scaling": 0.25}, rise)
    for name in ("IS31FL3237", "IS31FL3749", "IS31FL3751")
    for rise in (assign("scaling", 1), lambda chip: chip.scaling.__setitem__(3, 1))
]
RISES += [
    ("IS31FL3749", {"power_saving": True}, assign("power_saving", False)),
    ("IS31FL3749", {"pwm_override": "off"}, assign("pwm_override", None)),
    ("IS31FL3749", {"deghost_clocks": 30}, assign("deghost_clocks", 5)),
    ("IS31FL3749", {"chips": 2}, assign("current", (1, 0.1, 0.5))),
    ("IS31FL3751", {"current": 1, "dot_enabled": [True, False] * 10}, assign("dot_enabled", True)),
    ("IS31FL3751", {"peak_current_ma": 7}, assign("peak_current_ma", 19)),
    ("IS31FL3717", {"dither": True}, assign("dither", False)),
    ("IS31FL3758", {"deghost_clocks": 16}, assign("deghost_clocks", 2)),
    ("IS31FL3758", {}, assign("dither", False)),
    ("IS31FL3758", {"oscillator_enabled": False}, assign("oscillator_enabled", True)),
    ("IS31FL3758", {}, lambda chip: chip.write_register(0xF2, 0xFF)),
    ("IS31FL3237", {}, assign("peak_current_ma", 38)),
]


@DIMMINGS
@pytest.mark.parametrize("name, keywords, rise", RISES)
def test_a_setting_that_raises_the_current(name, keywords, rise, dimming):
    rig = rig_of(name, **keywords)
    pixels = white([rig], brightness=0.9, dimming=dimming)
    meter = Meter(rig)
    rise(rig.chip)
    assert drawn_ma([rig]) > LIMIT / 2 or not meter.totals[0]
    rig.chip.show()
    pixels.show()
    assert LIMIT / 2 < max(meter.totals) <= LIMIT


@DIMMINGS
@pytest.mark.parametrize("name", CHIPS)
def test_raising_the_current_while_shut_down(name, dimming):
    rig = rig_of(name, current=0.25)
    white([rig], brightness=0.9, dimming=dimming)
    meter = Meter(rig)
    rig.chip.enabled = False
    rig.chip.current = 1
    rig.chip.enabled = True
    assert LIMIT / 2 < drawn_ma([rig]) <= max(meter.totals) <= LIMIT


def test_channels_put_in_dc_mode_take_their_share_from_the_others():
    rig = rig_of("IS31FL3237", current=0.1)  # 3.7 mA a channel
    white([rig], 60)
    meter = Meter(rig)
    rig.chip.dc_mode = (True, False, False)
    assert 50 < max(meter.totals) <= 60


def test_breathing_leds_take_their_share_from_the_others():
    rig = rig_of("IS31FL3751", bits=12, current=1)  # 3.9 mA a dot
    white([rig])
    meter = Meter(rig)
    rig.chip.breathe([0, 1, 2])
    rig.chip.stop_breathing()
    assert 15 < max(meter.totals) <= LIMIT


@DIMMINGS
def test_random_programs_on_mixed_chips(dimming):
    random = Random(1)
    rigs = [rig_of(name) for name in CHIPS]
    pixels = white(rigs, 60, sinks=range(4), dimming=dimming)
    meter = Meter(*rigs)

    def draw():
        bright = random.choice([0, 255])
        pixels.load([random.choice([bright, random.randrange(256)]) for _ in pixels])

    steps = {
        "current": lambda: setattr(random.choice(rigs).chip, "current", random.choice(SHARES)),
        "scaling": lambda: setattr(rigs[2].chip, "scaling", random.choice(SHARES)),
        "enabled": lambda: setattr(random.choice(rigs).chip, "enabled", random.random() < 0.7),
        "brightness": lambda: setattr(pixels, "brightness", random.choice([0.02, 0.1, 0.4, 1])),
        "keep_lit": lambda: setattr(pixels, "keep_lit", not pixels.keep_lit),
        "limit again": lambda: setattr(pixels, "power_limit_ma", 60),
        "draw": draw,
        "show": pixels.show,
        "show a chip": lambda: random.choice(rigs).chip.show(),
        "slices": lambda: asyncio.run(pixels.show_async(16)),
        "resend": pixels.resend,
    }
    done = []
    for _ in range(400):
        done.append(random.choice(sorted(steps)))
        steps[done[-1]]()
        assert max(meter.totals) <= 60, done[-6:]
    assert max(meter.totals) > 55


def test_switching_the_way_of_dimming_keeps_the_limit():
    rig = rig_of("IS31FL3758", current=1)
    pixels = white([rig], 100, brightness=0.1, dimming="current")
    meter = Meter(rig)
    for dimming in "pwm", "current", "pwm":
        pixels.dimming = dimming
        rig.chip.resend()
        rig.chip.current = 0.5
        rig.chip.current = 1
        pixels.show()
    assert 90 < max(meter.totals) <= 100


def test_a_display_made_later_on_the_same_leds_brings_its_own_limit():
    rig = rig_of("IS31FL3717", current=0.25)
    white([rig], None)
    pixels = white([rig])
    meter = Meter(rig)
    rig.chip.current = 1
    assert max(meter.totals) <= LIMIT
    del pixels


async def pause(turns):
    for _ in range(turns):
        await asyncio.sleep(0)


def status_panel(dimming):
    """Return two chips, and a display under a limit that leaves their last sink spare."""
    rigs = [rig_of("IS31FL3717", current=1) for _ in range(2)]
    pixels = white(rigs, sinks=range(7), brightness=0.8, dimming=dimming)
    pixels[:14] = [0] * 14
    return rigs, pixels


@DIMMINGS
@pytest.mark.parametrize("slice_bytes", [None, 8])
def test_a_second_task_that_shows_the_chips_at_any_turn(dimming, slice_bytes):
    async def blink(turns):
        await pause(turns)
        for rig in rigs:
            rig.chip[7, 0] = 1  # 0.07 mA
            rig.chip.show()

    async def both(turns):
        await asyncio.gather(pixels.show_async(slice_bytes), blink(turns))

    for turns in range(30):
        rigs, pixels = status_panel(dimming)
        meter = Meter(*rigs)
        asyncio.run(both(turns))
        assert max(meter.totals) <= LIMIT + 0.14, turns
        assert [rig.model.level(7, 0) for rig in rigs] == [1, 1]
        assert not rigs[0].model.level(0, 0) and drawn_ma(rigs) > 0.8 * LIMIT


@DIMMINGS
@pytest.mark.parametrize("slice_bytes", [None, 8])
@pytest.mark.parametrize("then", ["chips", "resend", "display", "other picture"])
def test_a_task_that_is_cancelled_at_any_turn(dimming, slice_bytes, then):
    async def cancel(turns):
        task = asyncio.create_task(pixels.show_async(slice_bytes))
        await pause(turns)
        task.cancel()
        await asyncio.gather(task, return_exceptions=True)

    for turns in range(30):
        rigs, pixels = status_panel(dimming)
        meter = Meter(*rigs)
        asyncio.run(cancel(turns))
        if then == "chips":
            for rig in reversed(rigs):
                rig.chip.show()
        elif then == "resend":
            pixels.resend()
        elif then == "other picture":
            pixels[:] = [0xFFFFFF] * 14 + [0] * 14
        pixels.show()
        assert max(meter.totals) <= LIMIT, turns
        dark = rigs[then == "other picture"]
        assert not dark.total_ma() and drawn_ma(rigs) > 0.8 * LIMIT, turns
