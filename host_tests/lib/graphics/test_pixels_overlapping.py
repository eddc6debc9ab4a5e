"""Any call on Pixels may arrive during any other, from a callback or a thread."""

import os
import sys
import threading
from itertools import count

import pytest

import is31fl
from lib.graphics.overlaps import CALLS, INNER, OLD, ORDERS, OUTER, call, small, whole_colors

LIBRARY = os.path.dirname(is31fl.__file__)


def interrupted(pixels, outer, inner):
    """Yield what the pixels read after `inner` has run before each line of `outer` in turn."""
    for stop_at in count():
        lines = count()

        def trace(frame, event, _, lines=lines, stop_at=stop_at):
            if not frame.f_code.co_filename.startswith(LIBRARY):
                return None
            if event == "line" and next(lines) == stop_at:
                call(inner, pixels, INNER)
            return trace

        call("fill", pixels, OLD)
        earlier = sys.gettrace()
        sys.settrace(trace)
        try:
            call(outer, pixels, OUTER)
        finally:
            sys.settrace(earlier)
        if next(lines) <= stop_at:
            assert stop_at > 3
            return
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
