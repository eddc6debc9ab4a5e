"""`show_async(slice_bytes)`: other tasks run within one chip's frame."""

import asyncio

import pytest

from is31fl import Layout, Pixels
from lib.current.watching import R_ISET, Meter, drawn_ma
from lib.graphics.helpers import FORMATS, Dice, format_id, rig_of, scribble

every_format = pytest.mark.parametrize("chip_format", FORMATS, ids=format_id)
SMALL = [
    ("IS31FL3237", {}),
    ("IS31FL3717", {"rows": 3}),
    ("IS31FL3749", {"rows": 2}),
    ("IS31FL3751", {"rows": 5}),
    ("IS31FL3758", {"rows": 1}),
]
small_formats = pytest.mark.parametrize("chip_format", SMALL, ids=format_id)


def panel(chip_format, **keywords):
    rig = rig_of(chip_format, r_iset=R_ISET[chip_format[0]], current=0.5)
    return rig, Pixels(Layout(rig.chip), gamma=1, **keywords)


def show_beside(pixels, slice_bytes, each_turn):
    """Show, while another task calls `each_turn(number)` whenever it gets to run."""

    async def main():
        task = asyncio.create_task(pixels.show_async(slice_bytes))
        for turn in range(5000):
            each_turn(turn)
            if task.done():
                return task.result()
            await asyncio.sleep(0)
        raise AssertionError("the show never ends")

    asyncio.run(main())


def longest_stall(rig, pixels, slice_bytes):
    """Return the most bytes that went on the wire while the other task waited."""
    counts = []
    show_beside(pixels, slice_bytes, lambda _: counts.append(rig.bus.wire_bytes))
    return max(after - before for before, after in zip(counts, counts[1:]))


def assert_as_after_show(rig, pixels):
    """Nothing is owed, and the chip holds what the driver believes."""
    state = rig.state()
    pixels.show()
    assert rig.state() == state and rig.levels() == list(rig.chip)


@every_format
@pytest.mark.parametrize("slice_bytes", [8, 9, 32, 100])
def test_the_bytes_between_two_turns(chip_format, slice_bytes):
    rig, pixels = panel(chip_format)
    # The 3749 takes nothing shorter than a row for each chip.
    least = 49 * len(rig.models) if rig.name == "IS31FL3749" else 0
    for seed in 1, 2:
        frame = scribble(pixels, Dice(seed))
        assert longest_stall(rig, pixels, slice_bytes) <= max(slice_bytes, least)
        assert [round(255 * level / rig.chip.max_value) for level in rig.levels()] == list(frame)


@every_format
@pytest.mark.parametrize("reason", ["dimming", "limit"])
def test_slices_hold_when_more_than_the_frame_is_sent(chip_format, reason):
    rig, pixels = panel(chip_format, dimming="current" if reason == "dimming" else "pwm")
    least = 49 * len(rig.models) if rig.name == "IS31FL3749" else 0
    pixels.power_limit_ma = 20 if reason == "limit" else None
    for seed, brightness in enumerate([1, 0.1, 0.8]):
        scribble(pixels, Dice(seed))
        pixels.brightness = brightness
        assert longest_stall(rig, pixels, 48) <= max(48, least)
        assert_as_after_show(rig, pixels)


def test_a_3758_at_400_khz_stalls_for_under_a_millisecond_on_the_wire():
    rig, pixels = panel(("IS31FL3758", {}))
    pixels.fill(0xFFFFFF)
    assert longest_stall(rig, pixels, 32) * 9 / 400_000 < 0.001
    assert rig.bus.wire_bytes < 1.15 * 360


@every_format
def test_only_what_changed_is_sent(chip_format):
    rig, pixels = panel(chip_format)
    assert longest_stall(rig, pixels, 16) == 0
    pixels[5] = 0xFFFFFF
    longest_stall(rig, pixels, 16)
    assert rig.bus.wire_bytes <= (120 if rig.name == "IS31FL3749" else 30)
    assert rig.levels()[5] == rig.chip.max_value


def light_half(pixels, which):
    half = len(pixels) // 2
    pixels[:] = [0xFFFFFF * ((at >= half) == which) for at in range(len(pixels))]


@small_formats
@pytest.mark.parametrize("dimming", ["pwm", "current"])
def test_light_that_moves_within_a_chip_keeps_the_limit(chip_format, dimming):
    rig, pixels = panel(chip_format, power_limit_ma=8, dimming=dimming)
    meter = Meter(rig)
    for which, brightness in (1, 1), (0, 0.5), (1, 1), (0, 1):
        light_half(pixels, which)
        pixels.brightness = brightness
        meter.restart()
        asyncio.run(pixels.show_async(8))
        assert not meter.excess()
        assert_as_after_show(rig, pixels)
    assert 6 < max(meter.totals) <= 8


def draw_and_show(pixels, chip):
    light_half(pixels, 1)
    pixels.show()


def sleep_and_wake(pixels, chip):
    chip.enabled = False
    chip.enabled = True


MEDDLING = {
    "draw": lambda pixels, chip: light_half(pixels, 1),
    "draw and show": draw_and_show,
    "show the chip": lambda pixels, chip: chip.show(),
    "more current": lambda pixels, chip: setattr(chip, "current", 1),
    "less current": lambda pixels, chip: setattr(chip, "current", 0.25),
    "another setting": lambda pixels, chip: setattr(chip, "phase_delay", not chip.phase_delay),
    "brightness": lambda pixels, chip: setattr(pixels, "brightness", 1),
    "the limit again": lambda pixels, chip: setattr(pixels, "power_limit_ma", 8),
    "dimming": lambda pixels, chip: setattr(pixels, "dimming", "pwm"),
    "sleep and wake": sleep_and_wake,
    "reset": lambda pixels, chip: chip.reset(),
    "recover": lambda pixels, chip: pixels.recover(),
}


@small_formats
@pytest.mark.parametrize("dimming", ["pwm", "current"])
@pytest.mark.parametrize("meddling", MEDDLING)
def test_another_task_acts_at_any_turn(chip_format, dimming, meddling):
    def run(due):
        rig, pixels = panel(chip_format, power_limit_ma=8, dimming=dimming, brightness=0.6)
        light_half(pixels, 1)
        pixels.show()
        light_half(pixels, 0)
        meter, turns = Meter(rig), []

        def each_turn(turn):
            turns.append(turn)
            if turn == due:
                MEDDLING[meddling](pixels, rig.chip)

        show_beside(pixels, 20, each_turn)
        if due not in turns:
            MEDDLING[meddling](pixels, rig.chip)
        if not meddling.startswith(("draw", "reset")):
            assert rig.levels()[0] and not rig.levels()[-1], due
        pixels.show()
        assert max(meter.totals) <= 8 and drawn_ma([rig]) > 4, due
        return len(turns), rig.state()

    turns, expected = run(None)
    for due in range(turns):
        assert run(due)[1] == expected, due


@small_formats
def test_a_task_that_never_stops_changing_things_does_not_starve_the_show(chip_format):
    rig, pixels = panel(chip_format, power_limit_ma=8, dimming="current")
    pixels.fill(0xFFFFFF)
    meter = Meter(rig)

    def meddle(turn):
        rig.chip.current = (0.25, 1)[turn % 2]
        pixels.brightness = (1, 0.3, 0.7)[turn % 3]

    show_beside(pixels, 8, meddle)
    assert all(rig.levels()) and max(meter.totals) <= 8


@small_formats
def test_a_slice_that_fails_is_reported_and_made_good(chip_format):
    for transfer in range(3):
        rig, pixels = panel(chip_format)
        pixels.fill(0x404040)
        rig.bus.fail(transfer, when="midway")
        with pytest.raises(OSError, match=rig.name):
            asyncio.run(pixels.show_async(8))
        pixels.fill(0)
        asyncio.run(pixels.show_async(8))
        assert not any(rig.levels())


@small_formats
def test_going_back_to_the_old_picture_after_a_cancelled_show(chip_format):
    async def cancel(turns):
        task = asyncio.create_task(pixels.show_async(8))
        for _ in range(turns):
            await asyncio.sleep(0)
        task.cancel()
        await asyncio.gather(task, return_exceptions=True)

    for turns in range(3, 16):
        rig, pixels = panel(chip_format)
        pixels.fill(0xFFFFFF)
        asyncio.run(cancel(turns))
        pixels.fill(0)
        pixels[-1] = 0xFFFFFF
        pixels.show()
        assert not any(rig.levels()[:-1]), turns


@pytest.mark.parametrize("slice_bytes", [0, -1, 2.5, "32", True])
def test_a_wrong_size_is_refused(slice_bytes):
    _, pixels = panel(SMALL[1])
    with pytest.raises(ValueError, match="slice_bytes"):
        asyncio.run(pixels.show_async(slice_bytes))
