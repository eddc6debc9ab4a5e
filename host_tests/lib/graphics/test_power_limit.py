import pytest

from is31fl import Layout, Pixels
from lib.graphics import checks
from lib.graphics.helpers import (
    FORMATS,
    SURFACES,
    Dice,
    check_at_the_limit,
    display_of,
    fill_white,
    format_id,
    scribble,
    total_ma,
)
from support.rigs import make_rig


def bright_rig(name, **keywords):
    return make_rig(name, **dict({"r_iset": 10000, "current": 1.0}, **keywords))


def show_at_the_limit(display, *rigs):
    display.show()
    check_at_the_limit(display.power_limit_ma, rigs)


@pytest.mark.parametrize("chip_format", FORMATS, ids=format_id)
@pytest.mark.parametrize("surface", SURFACES)
def test_random_frames(surface, chip_format):
    checks.frames_under_the_limit(surface, chip_format)


def test_a_white_3758_is_brought_down_to_what_usb_gives():
    rig = bright_rig("IS31FL3758")
    pixels = Pixels(rig.chip)
    pixels.fill(0xFFFFFF)
    pixels.show()
    assert rig.total_ma() > 2000
    pixels.power_limit_ma = 400
    show_at_the_limit(pixels, rig)
    assert len({level for level in rig.levels() if level}) == 1
    assert pixels[0] == (255, 255, 255) and pixels.brightness == 1


def test_a_frame_within_the_limit_is_not_dimmed():
    rig = bright_rig("IS31FL3758")
    display = display_of("Canvas", rig.chip, power_limit_ma=10)
    frame = scribble(display, Dice(1))
    display.show()
    display.power_limit_ma = None
    display.show()
    display.power_limit_ma = rig.total_ma() * 1.005
    display.show()
    assert rig.levels() == list(frame)


def test_showing_again_neither_dims_further_nor_sends():
    rig = bright_rig("IS31FL3717")
    pixels = Pixels(rig.chip, power_limit_ma=50)
    scribble(pixels, Dice(1))
    show_at_the_limit(pixels, rig)
    rig.bus.clear()
    pixels.show()
    assert rig.bus.transfers == 0


def uneven_scaling(chip):
    chip.scaling = [(1, 0.25, 0.5, 0.125, 0.75)[at % 5] for at in range(len(chip))]


def setter(name, value):
    return lambda chip: setattr(chip, name, value)


# Each begins with the keywords, and then makes a change that moves the current.
CHANGES = {
    "current up": ("IS31FL3717", {"current": 0.5}, setter("current", 1.0)),
    "current down": ("IS31FL3717", {}, setter("current", 0.5)),
    "current in mA": ("IS31FL3717", {"current": 0.5}, setter("peak_current_ma", 30)),
    "configure": ("IS31FL3717", {"current": 0.5}, lambda chip: chip.configure(current=1.0)),
    "3758 colours": ("IS31FL3758", {"current": 0.3}, setter("current", (1.0, 0.1, 0.5))),
    "3749 colours": ("IS31FL3749", {"current": 0.3}, setter("current", (0.1, 0.5, 1.0))),
    "3237 scaling": ("IS31FL3237", {"bits": 16}, uneven_scaling),
    "3749 scaling": ("IS31FL3749", {"chips": 2, "rows": 2}, uneven_scaling),
    "3751 scaling": ("IS31FL3751", {"bits": 12}, uneven_scaling),
    "one LED's scaling": (
        "IS31FL3237",
        {"scaling": 0.5, "bits": 12},
        lambda chip: chip.scaling.__setitem__(4, 1.0),
    ),
    "power saving": ("IS31FL3749", {"power_saving": True}, setter("power_saving", False)),
    "dots off": ("IS31FL3751", {}, setter("dot_enabled", [True, False] * 36)),
}


@pytest.mark.parametrize("name, keywords, change", CHANGES.values(), ids=CHANGES)
def test_settings_changed_later_are_counted(name, keywords, change):
    rig = bright_rig(name, **keywords)
    pixels = Pixels(rig.chip, gamma=1, power_limit_ma=12 if name == "IS31FL3749" else 30)
    scribble(pixels, Dice(1))
    show_at_the_limit(pixels, rig)
    change(rig.chip)
    for seed in range(4):
        scribble(pixels, Dice(seed))
        show_at_the_limit(pixels, rig)


def test_the_current_that_reset_brings_back_is_counted():
    rig = bright_rig("IS31FL3717")
    pixels = Pixels(rig.chip, power_limit_ma=60)
    pixels.fill(0xFFFFFF)
    rig.chip.current = 0.5
    show_at_the_limit(pixels, rig)
    rig.chip.reset()
    show_at_the_limit(pixels, rig)


@pytest.mark.parametrize("group", range(3))
def test_channels_in_dc_mode_count_as_fully_on(group):
    rig = bright_rig("IS31FL3237")
    pixels = Pixels(rig.chip, gamma=1, power_limit_ma=120)
    rig.chip.dc_mode = [at == group for at in range(3)]
    for seed in range(4):
        scribble(pixels, Dice(seed))
        show_at_the_limit(pixels, rig)


def test_breathing_leds_count_at_their_brightest(virtual_clock):
    rig = bright_rig("IS31FL3751", bits=12)
    display = display_of("Canvas", rig.chip, power_limit_ma=80)
    scribble(display, Dice(1))
    rig.chip.breathe(range(16), rise=0.21, on=0.84)
    display.show()
    currents = []
    for _ in range(20):
        virtual_clock.sleep(0.05)
        currents.append(rig.total_ma())
    assert min(currents) < 76 < max(currents) <= 80
    rig.chip.stop_breathing()
    show_at_the_limit(display, rig)


@pytest.mark.parametrize("surface", SURFACES)
def test_leds_outside_the_layout_count_and_are_not_dimmed(surface):
    rig = bright_rig("IS31FL3237", bits=12)
    display = display_of(surface, Layout(rig.chip, "RGB", sinks=range(3, 30)), power_limit_ma=100)
    rig.chip.fill(4000)
    fill_white(display)
    show_at_the_limit(display, rig)
    assert rig.levels()[:3] + rig.levels()[30:] == [4000] * 9

    display.power_limit_ma = 50  # less than those LEDs draw
    display.show()
    assert rig.levels() == [4000] * 3 + [0] * 27 + [4000] * 6


def test_white_leds_that_a_canvas_cannot_reach_are_counted():
    rig = bright_rig("IS31FL3237", bits=12)
    canvas = display_of("Canvas", Layout(rig.chip, "RGBW"), power_limit_ma=100)
    rig.chip.fill(4000)
    fill_white(canvas)
    show_at_the_limit(canvas, rig)
    assert rig.levels()[3::4] == [4000] * 9


def test_mixed_chips_share_one_limit_and_dim_alike():
    rigs = [
        bright_rig("IS31FL3237", bits=16, r_iset=2000),
        bright_rig("IS31FL3749", bits=12, r_iset=2000),
        bright_rig("IS31FL3758", bus="spi", rows=3),
    ]
    layout = Layout.tile([[Layout(rig.chip, "RGB")] for rig in rigs])
    pixels = Pixels(layout, power_limit_ma=500)
    for seed in range(10):
        scribble(pixels, Dice(seed))
        show_at_the_limit(pixels, *rigs)
    pixels.fill(0xFFFFFF)
    pixels.show()
    shares = [rig.model.duty(0, 0) for rig in rigs]
    assert max(shares) - min(shares) < 1 / 128


def test_light_that_moves_between_chips_is_never_on_both():
    rigs = [bright_rig("IS31FL3237") for _ in range(2)]
    canvas = display_of("Canvas", Layout.tile([[rig.chip] for rig in rigs]), power_limit_ma=100)
    currents = []
    for rig in rigs:
        rig.bus.on_transfer = lambda _: currents.append(total_ma(rigs))
    for y in 0, 1, 0, 1:
        canvas.fill(0)
        canvas.hline(0, y, 36, 255)
        canvas.show()
    assert 95 < max(currents) <= 100


def test_a_limit_needs_r_iset():
    with pytest.raises(ValueError, match="IS31FL3717 at 0x34 needs r_iset"):
        Pixels(make_rig("IS31FL3717").chip, power_limit_ma=100)


@pytest.mark.parametrize("limit", [0, -1, float("nan"), float("inf"), "100", True])
def test_a_bad_limit_leaves_the_old_one(limit):
    rig = bright_rig("IS31FL3717")
    pixels = Pixels(rig.chip, power_limit_ma=100)
    pixels.fill(0xFFFFFF)
    with pytest.raises(ValueError, match="power_limit_ma"):
        pixels.power_limit_ma = limit
    assert pixels.power_limit_ma == 100
    show_at_the_limit(pixels, rig)
