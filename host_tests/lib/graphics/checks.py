"""Checks that run on CPython with the plain painter, and on MicroPython with viper."""

import asyncio

from is31fl import Layout, Scroller, font3x5, font5x7
from lib.graphics.helpers import (
    Dice,
    check_at_the_limit,
    display_of,
    dots,
    grey_panel,
    lit,
    rig_of,
    scribble,
    values_of,
)
from support.rigs import make_rig, random_levels

H_3X5 = "#.# #.# ### #.# #.#"
L_3X5 = "#.. #.. #.. #.. ###"
L_5X7 = "#.... #.... #.... #.... #.... #.... #####"


def scattered_wiring(surface, chip_format):
    """Random pictures on randomly wired LEDs; the LEDs that are left out keep their levels."""
    dice = Dice(1)
    for colors, balance in ([None], None), ("RGB", None), ("RGB", (1, 0.5, 0.25)):
        rig = rig_of(chip_format)
        chip = rig.chip
        expected = random_levels(chip, 2)
        chip.load(expected)
        places = [(x, y, at) for x in range(5) for y in range(2) for at in range(len(colors))]
        wiring = list(zip(places, dice.shuffled(range(len(chip)))))
        layout = Layout.table(
            [
                (x, y, colors[at], chip, led % chip.width, led // chip.width)
                for (x, y, at), led in wiring
            ]
        )
        display = display_of(surface, layout, gamma=2, brightness=0.75, white_balance=balance)
        frame = scribble(display, dice)
        display.show()
        for (x, y, at), led in wiring:
            light = (values_of(display, frame, x, y)[at] / 255) ** 2 * 0.75
            expected[led] = light * (balance[at] if balance else 1) * chip.max_value
        for led, level in enumerate(rig.levels()):
            assert abs(level - expected[led]) < 0.51, (colors, balance, led, level, expected[led])


def whole_grid(surface, chip_format):
    rig = rig_of(chip_format)
    display = display_of(surface, Layout(rig.chip))
    frame = scribble(display, Dice(3))
    display.show()
    assert rig.levels() == [round(value * rig.model.max_level / 255) for value in frame]


def frames_under_the_limit(surface, chip_format):
    rig = rig_of(chip_format, r_iset=10000, current=1.0)
    display = display_of(surface, Layout(rig.chip, "RGB"))
    for seed, share in enumerate((0.9, 0.5, 0.1)):
        display.power_limit_ma = None
        scribble(display, Dice(seed))
        display.show()
        display.power_limit_ma = limit = rig.total_ma() * share
        display.show()
        check_at_the_limit(limit, [rig])


def text_is_clipped(surface):
    rig, display = grey_panel(surface)
    screen = {(x, y) for x in range(12) for y in range(7)}
    for x, y in (2, 1), (-2, 1), (-5, 1), (7, 1), (2, -2), (2, 4), (-1, -1), (11, 6), (99, -99):
        display.fill(0)
        assert display.draw_text("HL", x, y, font=font3x5) == x + 8
        display.show()
        assert set(lit(rig)) == (dots(H_3X5, x, y) | dots(L_3X5, x + 4, y)) & screen, (x, y)


def text_scrolls_across(surface):
    rig, display = grey_panel(surface, 5, 7)
    scroller = Scroller(display, "HL", font=font3x5, loop=False)
    for x in range(4, -9, -1):
        assert not scroller.done
        assert scroller.step()
        display.show()
        expected = dots(H_3X5, x, 1) | dots(L_3X5, x + 4, 1)
        assert set(lit(rig)) == {dot for dot in expected if 0 <= dot[0] < 5}, x
    assert scroller.done and not scroller.step()


def writer_blit():
    """The calls that nano-gui's CWriter makes for a character."""
    import framebuf

    rig = make_rig("IS31FL3758", "spi")
    canvas = display_of("Canvas", Layout(rig.chip, "RGB"))
    assert isinstance(canvas, framebuf.FrameBuffer) and not hasattr(canvas, "lut")
    glyph, height, width = font5x7.get_ch("L")
    image = framebuf.FrameBuffer(bytearray(glyph), width, height, framebuf.MONO_HLSB)
    canvas.palette.bg(type(canvas).rgb(0, 0, 255))
    canvas.palette.fg(type(canvas).rgb(255, 0, 0))
    canvas.blit(image, 2, 1, -1, canvas.palette)
    canvas.show()
    ink = dots(L_5X7, 2, 1)
    cell = [(x, y) for x in range(2, 8) for y in range(1, 8)]
    assert lit(rig) == {(3 * x + (0 if (x, y) in ink else 2), y): 255 for x, y in cell}


def other_tasks_run_between_chips(surface):
    rigs = [make_rig("IS31FL3717"), make_rig("IS31FL3751"), make_rig("IS31FL3758", "spi")]
    display = display_of(surface, Layout.tile([[rig.chip for rig in rigs]]))
    display.fill(255)
    seen = set()

    async def main():
        task = asyncio.create_task(display.show_async())
        while not task.done():
            seen.add(sum(1 for rig in rigs if rig.bus.transfers))
            await asyncio.sleep(0)
        await task

    asyncio.run(main())
    assert seen >= {0, 1, 2}, seen
    assert all(set(rig.levels()) == {255} for rig in rigs)
