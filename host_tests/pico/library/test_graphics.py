"""Canvas, Pixels and text, from what a program draws to the levels in the chip models."""

import random

import pytest

from pico.chips import IS31FL3758_I2C, Hookup

LOCKED_SHOW = """
import micropython
def show_locked():
    micropython.heap_lock()
    try:
        display.show()
    finally:
        micropython.heap_unlock()
"""
LETTER_T = ["#####"] + ["..#.."] * 6


def corrected(values, most=255, brightness=1.0):
    """The levels for gamma 2.2. The boards' floats are short, so they may round otherwise."""
    return pytest.approx([(value / 255) ** 2.2 * brightness * most for value in values], abs=0.6)


def test_canvas_shows_whole_and_partial_frames_with_the_heap_locked(micropython, hookup):
    wired = micropython.start(hookup)
    picture = bytearray(random.Random(1).randbytes(len(wired.levels())))
    micropython.run(LOCKED_SHOW + f"""
from is31fl import Canvas
display = Canvas(chip)
display.buffer[:] = bytes.fromhex({picture.hex()!r})
show_locked()
""")
    assert wired.levels() == corrected(picture)

    picture[2], picture[-1] = 255, 128
    micropython.run("""
display.pixel(2, 0, 255)
display.pixel(display.width - 1, display.height - 1, 128)
show_locked()
show_locked()
""")
    assert wired.levels() == corrected(picture)


def test_an_rgb565_canvas_dims_at_the_chips_full_depth(micropython):
    wired = micropython.start(Hookup("IS31FL3237", "I2C"), "bits=16")
    micropython.run(LOCKED_SHOW + """
from is31fl import Canvas, Layout
display = Canvas(Layout(chip, "GRB"), brightness=0.01)
display.pixel(0, 0, display.rgb(255, 0, 0))
display.pixel(11, 0, display.rgb(0, 255, 255))
show_locked()
""")
    assert wired.levels() == corrected([0, 255, 0] + [0] * 30 + [255, 0, 255], 65535, 0.01)


@pytest.mark.parametrize("kind", ["Canvas", "Pixels"])
def test_the_power_limit_holds_with_the_heap_locked(micropython, kind):
    wired = micropython.start(IS31FL3758_I2C, "rows=2", "r_iset=10_000")
    micropython.run(LOCKED_SHOW + f"""
from is31fl import {kind}
display = {kind}(chip, power_limit_ma=100)
display.fill(0xFFFFFF)
show_locked()
""")
    assert 90 < wired.device.total_ma() <= 100
    micropython.run("display.power_limit_ma = None; show_locked()")
    assert wired.device.total_ma() > 200


def test_micropython_runs_arm_viper_code_and_never_its_plain_twin(micropython):
    micropython.start(IS31FL3758_I2C, "rows=1", "r_iset=10_000")
    micropython.run("""
import sys
from is31fl import Canvas
display = Canvas(chip, power_limit_ma=100)
display.fill(255)
display.show()

@micropython.viper
def native(): pass

def kinds(module):
    return [type(value) for value in module.__dict__.values()]
""")
    modules = micropython.value("[name for name in sys.modules if name.startswith('is31fl')]")
    viper = [name for name in modules if name.endswith("_viper")]
    assert viper
    assert [name for name in modules if name.endswith("_plain")] == []
    assert micropython.value("sys.implementation._mpy >> 10") == 4  # ARMv6-M
    assert micropython.value("type(native) is not type(kinds)")
    for name in viper:
        assert micropython.value(f"type(native) in kinds(sys.modules[{name!r}])")


def test_pixels(board, hookup):
    large = hookup.name in ("IS31FL3749", "IS31FL3758")  # and so slow to lay out on the emulator
    wired = board.start(hookup, "rows=2") if large else board.start(hookup)
    width, leds = wired.models[0].width, len(wired.levels())
    used = [led for led in range(leds) if led % width < width // 3 * 3]
    frame = random.Random(2).randbytes(len(used))
    board.run(f"""
from is31fl import Pixels
display = Pixels(chip, brightness=0.5)
display.load(bytes.fromhex({frame.hex()!r}))
display[1, 0] = 0xFF8040
display[-1] = (64, 128, 255)
display.show()
""")
    drawn = dict(zip(used, [*frame[:3], 255, 128, 64, *frame[6:-3], 64, 128, 255]))
    assert wired.levels() == corrected([drawn.get(led, 0) for led in range(leds)], brightness=0.5)
    assert board.value("display[1]") == (255, 128, 64)


@pytest.mark.parametrize(
    "runtime, kind",
    [("micropython", "Canvas"), ("micropython", "Pixels"), ("circuitpython", "Pixels")],
)
def test_text(board_for, runtime, kind):
    board = board_for(runtime)
    wired = board.start(IS31FL3758_I2C)
    board.run(f"""
from is31fl import Layout, {kind}
display = {kind}(Layout(chip, sinks=range(8)))
display.draw_text("T", 2, 1)
display.show()
""")
    rows = ["".join("#" if level else "." for level in row[:8]) for row in wired.device.levels()]
    assert rows == ["." * 8, *(f"..{row}." for row in LETTER_T), "." * 8]


def test_show_async_lets_another_task_run_between_chips(micropython):
    left, right = Hookup("IS31FL3237", "I2C"), Hookup("IS31FL3749", "SPI")
    wired = [left.attach(micropython), right.attach(micropython)]
    # The other task pulses a pin, and the host notes at each edge which chips are lit.
    seen = []
    micropython.watch(7, lambda _level: seen.append([any(each.levels()) for each in wired]))
    micropython.run(left.construct() + "left = chip\n" + right.construct("rows=1") + """
import asyncio, machine
from is31fl import Canvas, Layout
display = Canvas(Layout.tile([[left, chip]]))
display.fill(255)

async def other():
    pin = machine.Pin(7, machine.Pin.OUT)
    while True:
        pin.toggle()
        await asyncio.sleep(0)

async def main():
    task = asyncio.create_task(other())
    await display.show_async()
    task.cancel()

asyncio.run(main())
""")
    assert [True, False] in seen
    assert wired[0].levels() + wired[1].levels() == [255] * 60
