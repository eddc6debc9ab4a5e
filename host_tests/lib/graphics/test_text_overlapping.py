"""Any call on a Scroller, or draw_text(), may arrive during any other, as from a callback."""

import contextlib
from types import SimpleNamespace

import pytest

from is31fl import Scroller, font3x5
from lib.graphics.helpers import SURFACES, grey_panel, picture
from lib.graphics.lines import at_every_line

CALLS = {
    "step": lambda scroller: scroller.step(),
    "replace": lambda scroller: scroller.replace("T°"),
    "text": lambda scroller: setattr(scroller, "text", "EF"),
    "color": lambda scroller: setattr(scroller, "color", 90),
    "background": lambda scroller: setattr(scroller, "background", 7),
    "direction": lambda scroller: setattr(scroller, "direction", "right"),
}


@pytest.fixture(params=SURFACES)
def scene(request):
    """A display, and a way to `start` a scroller that has come four pixels in."""
    scene = SimpleNamespace(display=grey_panel(request.param, 6, 5)[1])

    def start():
        scene.scroller = Scroller(scene.display, "HL")
        for _ in range(4):
            scene.scroller.step()

    scene.start = start
    return scene


def next_picture(scene):
    scene.scroller.step()
    return picture(scene.display)


def in_turn(scene, *names):
    scene.start()
    for name in names:
        CALLS[name](scene.scroller)
    return next_picture(scene)


@pytest.mark.parametrize(
    "outer, inner",
    [("step", name) for name in CALLS]
    + [(name, "step") for name in CALLS if name != "step"]
    + [("replace", "text"), ("text", "replace")],
)
def test_a_scroller_is_as_if_one_call_came_first(scene, outer, inner):
    either = in_turn(scene, outer, inner), in_turn(scene, inner, outer)
    calls = [lambda name=name: CALLS[name](scene.scroller) for name in (outer, inner)]
    for _ in at_every_line(scene.start, *calls):
        assert next_picture(scene) in either


def test_a_step_during_a_step_is_drawn_before_both_return(scene):
    expected = in_turn(scene, "step")

    def step():
        assert scene.scroller.step()

    for _ in at_every_line(scene.start, step, step):
        assert picture(scene.display) == expected


def test_a_scroller_goes_on_after_ctrl_c(scene):
    either = in_turn(scene), in_turn(scene, "step")

    def step():
        with contextlib.suppress(KeyboardInterrupt):
            scene.scroller.step()

    def ctrl_c():
        raise KeyboardInterrupt

    for _ in at_every_line(scene.start, step, ctrl_c):
        assert next_picture(scene) in either


@pytest.mark.parametrize("surface", SURFACES)
def test_two_texts_keep_their_own_colours_and_fonts(surface):
    scene = SimpleNamespace()

    def start():
        scene.display = grey_panel(surface)[1]

    def outer():
        return scene.display.draw_text("L", 0, 0, 200)

    def inner():
        for color in range(1, 12):  # more than are remembered
            scene.display.draw_text("L", 6, 0, color, font=font3x5 if color % 2 else None)

    start(), outer(), inner()
    expected = picture(scene.display)
    for x in at_every_line(start, outer, inner):
        assert (x, picture(scene.display)) == (6, expected)
