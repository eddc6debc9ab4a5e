import random
import runpy
import sys
import time
from types import SimpleNamespace

import pytest

from is31fl import Layout, Scroller, _graphics, font3x5, font5x7
from is31fl._graphics import scroller as _scroller
from lib.graphics import checks
from lib.graphics.helpers import SURFACES, display_of, dots, grey_panel, lit, picture
from support.rigs import make_rig

WIDTH = 12
LAP = WIDTH + 4  # for one character


@pytest.fixture(params=SURFACES)
def surface(request):
    return request.param


@pytest.fixture
def clock(monkeypatch):
    """The `ms` that plain CPython's clock reads."""
    clock = SimpleNamespace(ms=0)
    monkeypatch.setattr(time, "monotonic_ns", lambda: clock.ms * 1_000_000)
    return clock


def assert_moved(rig, display, pixels, art=checks.H_3X5):
    display.show()
    assert set(lit(rig)) == {dot for dot in dots(art, WIDTH - pixels) if 0 <= dot[0] < WIDTH}


def stepped(scroller, steps):
    for _ in range(steps):
        scroller.step()
    return scroller


def test_each_step_is_one_pixel(surface):
    checks.text_scrolls_across(surface)


def test_a_loop_comes_round_again(surface):
    rig, display = grey_panel(surface, height=5)
    scroller = Scroller(display, "H")
    for steps in range(1, 2 * LAP + 5):
        assert scroller.step() and not scroller.done
        assert_moved(rig, display, steps % LAP)


def test_update_draws_only_when_a_pixel_is_due(surface, clock):
    rig, display = grey_panel(surface, height=5)
    scroller = Scroller(display, "H")
    clock.ms = 5000  # time counts from the first update
    assert scroller.update() is True
    display.pixel(0, 0, 9)
    clock.ms += 49
    assert scroller.update() is False
    display.show()
    assert lit(rig) == {(0, 0): 9}
    clock.ms += 1
    assert scroller.update() is True
    assert_moved(rig, display, 1)
    clock.ms += 50 * (3 * LAP + 5)
    assert scroller.update() is True
    assert_moved(rig, display, 6)


def test_uneven_calls_do_not_drift(clock):
    rig, display = grey_panel("Canvas", height=5)
    scroller = Scroller(display, "H", speed=7.3)
    draws = 0
    for clock.ms in [*range(0, 50_000, 37), 50_000]:
        draws += scroller.update()
    assert draws == 1 + 365
    assert_moved(rig, display, 365 % LAP)


@pytest.mark.parametrize("runtime, period", [("MicroPython", 2**30), ("CircuitPython", 2**29)])
def test_the_ticks_may_wrap(monkeypatch, runtime, period):
    ticks = iter([period - 120, period - 20, 130]).__next__
    if runtime == "MicroPython":
        monkeypatch.setattr(time, "ticks_ms", ticks, raising=False)
    else:
        monkeypatch.setitem(sys.modules, "supervisor", SimpleNamespace(ticks_ms=ticks))
    with monkeypatch.context() as patch:
        patch.setattr(sys.implementation, "name", runtime.lower())
        module = runpy.run_path(_graphics.__file__, run_name="is31fl._graphics.__init__")
    monkeypatch.setattr(_scroller, "ticks_ms", module["ticks_ms"])
    rig, display = grey_panel("Pixels", height=5)
    scroller = Scroller(display, "H")
    for pixels in 0, 2, 5:
        scroller.update()
        assert_moved(rig, display, pixels)


def test_one_pass_ends_blank_however_late_the_call(surface, clock):
    rig, display = grey_panel(surface, height=5)
    scroller = Scroller(display, "H", loop=False)
    for clock.ms in 0, 300, 99_000:
        assert not scroller.done and scroller.update()
    assert_moved(rig, display, LAP)
    clock.ms += 1000
    assert scroller.done and not scroller.update()


def test_new_text_starts_again(surface, clock):
    rig, display = grey_panel(surface, height=5)
    scroller = Scroller(display, "HH", loop=False)
    while scroller.step():
        pass
    with pytest.raises(ValueError, match="text"):
        scroller.text = None
    assert scroller.text == "HH" and scroller.done
    scroller.text = "L"
    for clock.ms in 9000, 9250:
        assert scroller.update()
    assert_moved(rig, display, 5, checks.L_3X5)


@pytest.mark.parametrize("y, top", [(None, 2), (0, 0), (-2, -2), (7, 7), (9, 9), (-20, -20)])
def test_it_keeps_to_its_band_and_never_shows(surface, y, top):
    rig, display = grey_panel(surface, 3, 9)
    display.fill(9)
    display.auto_write = True
    scroller = Scroller(display, "L", color=200, background=1, font=font3x5, y=y)
    for _ in range(3):
        scroller.step()
    assert rig.bus.transfers == 0
    display.show()
    expected = {(x, y): 1 if top <= y < top + 5 else 9 for x in range(3) for y in range(9)}
    expected.update(dict.fromkeys(dots(checks.L_3X5, 0, top) & set(expected), 200))
    assert lit(rig) == expected


def test_empty_text_clears_the_band(surface):
    rig, display = grey_panel(surface, height=5)
    display.fill(9)
    assert Scroller(display, "").step()
    display.show()
    assert not lit(rig)


@pytest.mark.parametrize(
    "name, value",
    [("display", None), ("text", 1), ("color", -1), ("font", 5), ("y", "top"), ("loop", "no")]
    + [("speed", 0), ("speed", -1), ("speed", float("nan")), ("background", None)]
    + [("background", -1), ("direction", "up"), ("direction", None)],
)
def test_a_bad_argument(surface, name, value):
    _, display = grey_panel(surface)
    with pytest.raises(ValueError, match=name + " must be"):
        Scroller(**{"display": display, "text": "x", name: value})


def test_a_change_of_colour_is_drawn_without_a_move(surface, clock):
    rig, display = grey_panel(surface, height=5)
    scroller = stepped(Scroller(display, "H"), 5)
    assert not scroller.update()
    scroller.color, scroller.background = 200, 7
    assert (scroller.color, scroller.background) == (200, 7)
    assert scroller.update() and not scroller.update()
    display.show()
    band = {(x, y): 7 for x in range(WIDTH) for y in range(5)}
    assert lit(rig) == band | dict.fromkeys(dots(checks.H_3X5, WIDTH - 5), 200)


def test_a_change_of_speed_keeps_the_place(surface, clock):
    rig, display = grey_panel(surface, height=5)
    scroller = Scroller(display, "H", speed=10)
    for clock.ms in 0, 350:
        scroller.update()
    scroller.speed = 100
    clock.ms += 25
    scroller.update()
    assert scroller.speed == 100
    assert_moved(rig, display, 6)  # 3.5 and 2.5


def test_rightward_text_enters_at_the_left_and_ends(surface):
    rig, display = grey_panel(surface, height=5)
    scroller = Scroller(display, "H", direction="right", loop=False)
    for steps in range(1, LAP + 1):
        assert not scroller.done and scroller.step()
        assert_moved(rig, display, LAP - steps)
    assert scroller.done and not scroller.step()


def test_it_turns_round_where_it_is(surface):
    rig, display = grey_panel(surface, height=5)
    scroller = stepped(Scroller(display, "H"), 8)
    scroller.direction = "right"
    assert stepped(scroller, 3).direction == "right"
    assert_moved(rig, display, 5)


def test_replace_keeps_the_place(surface):
    rig, display = grey_panel(surface, height=5)
    scroller = stepped(Scroller(display, "HHH"), 6)
    scroller.replace("L")
    assert stepped(scroller, 1).text == "L"
    assert_moved(rig, display, 7, checks.L_3X5)


def test_a_replacement_that_has_already_passed_is_done(surface):
    rig, display = grey_panel(surface, height=5)
    scroller = stepped(Scroller(display, "H" * 20, loop=False), 50)
    scroller.replace("L")
    assert stepped(scroller, 1).done
    assert_moved(rig, display, LAP)


@pytest.mark.parametrize(
    "name, value", [("color", -1), ("background", None), ("speed", 0), ("direction", "up")]
)
def test_a_bad_change_is_refused_and_forgotten(surface, name, value):
    scroller = Scroller(grey_panel(surface)[1], "x")
    before = getattr(scroller, name)
    with pytest.raises(ValueError, match=name + " must be"):
        setattr(scroller, name, value)
    with pytest.raises(ValueError, match="text must be"):
        scroller.replace(b"x")
    assert (getattr(scroller, name), scroller.text) == (before, "x")


@pytest.mark.parametrize("order", [None, "RGB", "RGBW"])
@pytest.mark.parametrize("seed", range(3))
def test_after_any_changes_it_draws_what_draw_text_would(surface, order, seed, clock):
    dice = random.Random(seed)
    layouts = [Layout(make_rig("IS31FL3758", "spi").chip, order) for _ in range(2)]
    display, plain = [display_of(surface, layout) for layout in layouts]
    colors = [0, 9, 200, 255] + [0x8010] * (surface == "Pixels" or order is not None)
    scroller = Scroller(display, "A", y=0, speed=1000, font=font5x7)
    scroller.update()
    x = display.width
    for _ in range(120):
        text = "".join(dice.choices("Wi .é€😀", k=dice.randint(12, 30)))
        if x == display.width or dice.random() < 0.2 and x > -60:
            scroller.replace(text)
        if dice.random() < 0.2:
            setattr(scroller, dice.choice(["color", "background"]), dice.choice(colors))
        target = x + dice.choice([-1, -1, 1, -3, 4, -50, 45])
        target = max(1 - 6 * len(scroller.text), min(target, display.width - 1))
        scroller.direction = "right" if target > x else "left"
        clock.ms += abs(target - x)
        x = target
        scroller.update()
        plain.rect(0, 0, plain.width, 7, scroller.background, True)
        plain.draw_text(scroller.text, x, 0, scroller.color)
        assert picture(display) == picture(plain)
