"""Sixteen IS31FL3758s, four by four. Runs on CPython and on MicroPython."""

from is31fl import Layout
from lib.graphics.helpers import (
    Dice,
    check_at_the_limit,
    display_of,
    fill_white,
    scribble,
    values_of,
)
from support.rigs import make_rig


def wall_rigs(count=16):
    rigs = []
    for at in range(count):
        share = rigs[0] if rigs else None
        rigs.append(make_rig("IS31FL3758", address=0x10 + at, r_iset=10000, share=share))
    rigs[0].bus.logging = False
    return rigs


def wall_display(surface, order, rigs, **keywords):
    tiles = [Layout(rig.chip, order) for rig in rigs]
    lines = [tiles[at : at + 4] for at in range(0, len(tiles), 4)]
    return display_of(surface, Layout.tile(lines), **keywords)


def shows_a_random_picture(surface, order):
    rigs = wall_rigs()
    display = wall_display(surface, order, rigs)
    across = 13 if order else 40
    assert (display.width, display.height) == (4 * across, 36)
    frame = scribble(display, Dice(1))
    display.show()
    for at, rig in enumerate(rigs):
        left, top = at % 4 * across, at // 4 * 9
        for y, row in enumerate(rig.model.levels()):
            values = [
                v for x in range(across) for v in values_of(display, frame, left + x, top + y)
            ]
            assert row == (values + [0])[:40], (at, y)

    display.power_limit_ma = 3000
    fill_white(display)
    display.show()
    check_at_the_limit(3000, rigs)
