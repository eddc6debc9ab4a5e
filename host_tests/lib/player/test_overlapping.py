"""Any call may arrive during one of a Player's, from a callback or a thread."""

import sys
import threading

import pytest

from is31fl import Layout, Pixels, Player
from is31fl_sim import shim
from lib.graphics.lines import at_every_line
from support.rigs import make_rig

# Frame n is all 17 n, once it has been scaled from a white of 15.
FILM = b"".join(b"P5 2 1 15 " + bytes([n, n]) for n in range(1, 8))


class Scene:
    def __init__(self, path, display):
        self.path, self.display, self.player = path / "film.pgm", display, None
        self.path.write_bytes(FILM)

    def start(self):
        """Leave a new player at frame 1."""
        if self.player:
            self.player.close()
        self.player = Player(self.display, self.path)
        self.player.step()


@pytest.fixture
def rig():
    return make_rig("IS31FL3758", "spi", rows=1)


@pytest.fixture
def scene(tmp_path, rig, ticks):
    scene = Scene(tmp_path, Pixels(Layout(rig.chip, "RGB", sinks=range(6)), gamma=1))
    yield scene
    scene.player.close()


@pytest.mark.parametrize(
    "outer, inner, frames",
    [
        ("step", "step", {3}),
        ("step", "update", {2, 3}),  # a step starts the frame's time again
        ("update", "step", {2, 3}),
        ("update", "update", {2}),
        ("step", "close", {1, 2}),
        ("update", "close", {1, 2}),
        ("close", "step", {1, 2}),
    ],
)
def test_one_call_of_the_player_during_another(scene, ticks, outer, inner, frames):
    def start():
        scene.start()
        ticks.ms += 100

    answers, seen = [], set()
    for answer in at_every_line(
        start,
        lambda: getattr(scene.player, outer)(),
        lambda: answers.append(getattr(scene.player, inner)()),
    ):
        [(level, *_)] = set(scene.display)
        seen.add(level / 17)
        assert answer or answers[-1] or level == 17, "nobody was told to show the new frame"
        assert scene.player.done == ("close" in (outer, inner))
    assert seen == frames


def test_a_callback_that_draws_is_shown_by_auto_write(scene, rig):
    pixels, shown = scene.display, []
    pixels.auto_write = True

    def start():
        pixels.fill(0)
        scene.start()

    def draw():
        pixels[0] = 0xFFFFFF
        shown.append(rig.levels()[0])

    list(at_every_line(start, lambda: scene.player.step(), draw))
    assert set(shown) == {255}


@pytest.mark.parametrize("order", [None, "RGB"])
def test_a_canvas_never_holds_part_of_a_frame(tmp_path, order):
    with shim.install():
        from is31fl import Canvas

        chip = make_rig("IS31FL3758", "spi", rows=1).chip
        canvas = Canvas(Layout(chip, order, sinks=range(2 * len(order or "W"))))
        scene, seen = Scene(tmp_path, canvas), set()

        def look():
            seen.add((canvas.pixel(0, 0), canvas.pixel(1, 0)))

        list(at_every_line(scene.start, lambda: scene.player.step(), look))
        scene.player.close()
    assert seen == {(canvas.rgb(level, level, level),) * 2 for level in (17, 34)}


def test_two_threads_lose_no_step(scene):
    scene.start()
    threads = [
        threading.Thread(target=lambda: [scene.player.step() for _ in range(300)]) for _ in "ab"
    ]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert set(scene.display) == {(17 * (1 + 600 % 7),) * 3}
