"""Any call on Pixels may arrive during any other, from a callback or a thread."""

import sys
import threading

import pytest

from is31fl import Layout, Pixels
from lib.graphics.lines import at_every_line
from lib.graphics.overlaps import CALLS, INNER, OLD, ORDERS, OUTER, call, small, whole_colors
from support.rigs import make_rig


def interrupted(pixels, outer, inner):
    """Yield what the pixels read after `inner` has run before each line of `outer` in turn."""
    for _ in at_every_line(
        lambda: call("fill", pixels, OLD),
        lambda: call(outer, pixels, OUTER),
        lambda: call(inner, pixels, INNER),
    ):
        yield list(pixels)


def in_turn(pixels, *calls):
    call("fill", pixels, OLD)
    for name, color in calls:
        call(name, pixels, color)
    return list(pixels)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("outer", CALLS)
def test_each_pixel_is_as_if_one_call_came_first(order, outer):
    pixels = small(order)
    # On a grey layout, a colour that moves or fades meanwhile may read as the grey that it shows.
    for inner in CALLS:
        seen = max if order is None and {outer, inner} & {"scroll", "fade"} else tuple
        calls = (outer, OUTER), (inner, INNER)
        either = list(zip(in_turn(pixels, *calls), in_turn(pixels, *calls[::-1])))
        for colors in interrupted(pixels, outer, inner):
            for color, allowed in zip(colors, either, strict=True):
                assert seen(color) in map(seen, allowed), (inner, colors)


@pytest.mark.parametrize("step", [(1, 0), (0, 1), (1, 1), (-1, -1)])
def test_a_dot_drawn_during_a_scroll_either_moves_or_stays(step):
    pixels = Pixels(Layout(make_rig("IS31FL3758", "spi", rows=3).chip, "RGB", sinks=range(9)))
    places = set()
    for _ in at_every_line(
        lambda: pixels.fill(0), lambda: pixels.scroll(*step), lambda: pixels.pixel(1, 1, 0xFFFFFF)
    ):
        [place] = [at for at, color in enumerate(pixels) if any(color)]
        places.add(place)
    assert places == {4, 4 + step[0] + 3 * step[1]}


class Panel:
    """Three pixels by two, whose LEDs have the very levels that are drawn."""

    def __init__(self, order):
        self.rig = make_rig("IS31FL3758", "spi", rows=2)
        self.sinks = 3 * len(order or "W")
        self.pixels = Pixels(Layout(self.rig.chip, order, sinks=range(self.sinks)), gamma=1)

    def start(self):
        call("fill", self.pixels, OLD)
        self.pixels.show()

    def showing(self):
        size = self.sinks // 3
        rows = self.rig.model.levels()
        return [tuple(row[at : at + size]) for row in rows for at in range(0, self.sinks, size)]

    def drawn(self):
        return [(max(color),) if self.sinks == 3 else color for color in self.pixels]


@pytest.mark.parametrize("order", [None, "RGB"])
@pytest.mark.parametrize("name", CALLS)
def test_a_show_during_a_call_sends_each_pixel_old_or_new(order, name):
    panel = Panel(order)
    pixels = panel.pixels
    panel.start()
    old = panel.drawn()
    for _ in at_every_line(panel.start, lambda: call(name, pixels, OUTER), pixels.show):
        for color, *allowed in zip(panel.showing(), old, panel.drawn(), strict=True):
            assert color in allowed
        pixels.show()
        assert panel.showing() == panel.drawn()


@pytest.mark.parametrize(
    "order, name, auto_write",
    [("RGB", "index", False), ("RGB", "index", True), ("RGB", "fade", True), (None, "load", False)],
)
def test_a_call_during_a_show_goes_with_the_next(order, name, auto_write):
    panel = Panel(order)
    pixels = panel.pixels

    def start():
        pixels.auto_write = False
        panel.start()
        call("line", pixels, OUTER)
        pixels.auto_write = auto_write

    start()
    call(name, pixels, INNER)
    expected = panel.drawn()
    for _ in at_every_line(start, pixels.show, lambda: call(name, pixels, INNER)):
        if not auto_write:  # with it, the call has asked for a show of its own
            pixels.show()
        assert panel.showing() == expected


@pytest.mark.parametrize("order", ["RGB", "RGBW"])
def test_threads_never_see_a_mix(order):
    pixels, seen, errors = small(order), set(), []
    call("fill", pixels, OLD)

    def draw(color):
        try:
            for name in sorted(set(CALLS) - {"fade"}) * 150:
                call(name, pixels, color)
                seen.update(pixels)
        except Exception as error:
            errors.append(error)

    threads = [threading.Thread(target=draw, args=[color]) for color in (OUTER, INNER)]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert not errors and {OUTER[: pixels.bpp], INNER[: pixels.bpp]} <= seen <= whole_colors(pixels)
