"""Run one check under MicroPython: on_micropython.py CHECK SURFACE."""

import gc
import sys
import time

import micropython

from is31fl import Layout, Scroller
from lib.graphics import checks, wall
from lib.graphics.helpers import (
    FORMATS,
    Dice,
    check_at_the_limit,
    display_of,
    fill_white,
    grey_panel,
    lit,
    rig_of,
    scribble,
)
from support.rigs import VirtualTime


def pictures(surface):
    for chip_format in FORMATS:
        checks.scattered_wiring(surface, chip_format)
        checks.whole_grid(surface, chip_format)


def power_limit(surface):
    for chip_format in FORMATS:
        checks.frames_under_the_limit(surface, chip_format)


def text(surface):
    checks.text_is_clipped(surface)
    checks.text_scrolls_across(surface)
    checks.writer_blit()


def scrolling_by_the_clock(surface):
    rig, display = grey_panel(surface)
    scroller = Scroller(display, "é", speed=10_000, loop=False)
    scroller.update()
    time.sleep_ms(3)
    assert scroller.update() and scroller.done


def show_async(surface):
    checks.other_tasks_run_between_chips(surface)


def show_with_the_heap_locked(display):
    micropython.heap_lock()
    try:
        display.show()
    finally:
        micropython.heap_unlock()


def heap(surface):
    for chip_format in FORMATS:
        rig = rig_of(chip_format, r_iset=10000, current=0.5)
        display = display_of(surface, Layout(rig.chip, "GRB"))
        scribble(display, Dice(1))
        show_with_the_heap_locked(display)
        show_with_the_heap_locked(display)
        display.power_limit_ma = limit = rig.total_ma() / 4
        for target, name, value in (
            (display, "power_limit_ma", limit),
            (display, "brightness", 0.8),
            (display, "white_balance", (1, 0.9, 0.8)),
            (rig.chip, "current", 1.0),
        ):
            setattr(target, name, value)
            show_with_the_heap_locked(display)
            check_at_the_limit(limit, [rig])
        display.fill(0)
        show_with_the_heap_locked(display)
        assert not lit(rig)


def scroll_with_the_heap_locked(scroller, display):
    micropython.heap_lock()
    try:
        for _ in range(100):
            scroller.step()
            scroller.update()
            display.show()
    finally:
        micropython.heap_unlock()


def heap_while_scrolling(surface):
    for order in None, "RGB":
        for direction in "left", "right":
            rig = rig_of(FORMATS[-2])
            display = display_of(surface, Layout(rig.chip, order))
            scroller = Scroller(display, "21 °C, 5 €. " * 20, direction=direction)
            scroll_with_the_heap_locked(scroller, display)
            assert lit(rig)


def scroller_ram(surface):
    _, display = grey_panel(surface)
    kept = []
    for text in ["Lumissil! " * count for count in (1, 10, 1000)]:  # the first pays for imports
        gc.collect()
        before = gc.mem_alloc()
        scroller = Scroller(display, text)
        gc.collect()
        kept.append((gc.mem_alloc() - before, scroller))
    assert kept[2][0] < kept[1][0] + 1000, kept


def heap_on_a_wall(surface):
    rigs = wall.wall_rigs()
    display = wall.wall_display(surface, None, rigs, power_limit_ma=20_000)
    for rig in rigs:
        rig.chip.current = 1.0
    fill_white(display)
    show_with_the_heap_locked(display)
    check_at_the_limit(20_000, rigs)


def wall_picture(surface):
    wall.shows_a_random_picture(surface, "RGB" if surface == "Canvas" else None)


def bytes_per_led(surface, order, rigs):
    gc.collect()
    before = gc.mem_alloc()
    display = wall.wall_display(surface, order, rigs, power_limit_ma=500)
    gc.collect()
    return (gc.mem_alloc() - before) / (360 * len(display.layout.chips))


def wall_ram(surface):
    for order in None, "RGB":
        # The first display also pays for the imports.
        _, one, sixteen = [bytes_per_led(surface, order, wall.wall_rigs(n)) for n in (1, 1, 16)]
        print(order, one, sixteen)
        assert 1 < sixteen <= one, (order, one, sixteen)


def main(check, surface):
    with VirtualTime():
        globals()[check](surface)
    assert "is31fl._packers.paint_viper" in sys.modules
    print("done")


main(*sys.argv[1:])
