"""`update()`, `step()`, `done` and `close()`, and every kind of display."""

from pathlib import Path

import pytest

from is31fl import Pixels, Player
from is31fl._graphics import netpbm
from support.micropython import needs_micropython, run_micropython
from support.rigs import make_rig


def film(*delays):
    """Frames of one grey pixel, which holds the frame's number."""
    return b"".join(
        b"P5\n# delay %d ms\n1 1\n255\n%c" % (ms, at) for at, ms in enumerate(delays, 1)
    )


def test_the_clock_starts_with_the_first_update(play, ticks):
    pixels, player = play(film(50, 50))
    assert pixels[0] == (0, 0, 0)
    seen = []
    for wait in 70, 49, 1, 0, 100, 50:
        ticks.ms += wait
        seen.append((player.update(), pixels[0][0]))
    assert seen == [(True, 1), (False, 1), (True, 2), (False, 2), (False, 2), (True, 1)]
    assert not player.done


def test_without_a_loop_the_last_frame_has_its_time_and_stays(play, ticks):
    pixels, player = play(film(10, 20), loop=False)
    seen = []
    for wait in 0, 10, 19, 1, 500:
        ticks.ms += wait
        seen.append((player.update(), player.done))
    assert seen == [(True, False), (True, False), (False, False), (False, True), (False, True)]
    assert not player.step() and pixels[0][0] == 2


def test_a_late_update_still_draws_the_last_frame(play, ticks):
    pixels, player = play(film(10, 10, 10), loop=False)
    player.update()
    ticks.ms += 1000
    assert (player.update(), player.done, pixels[0][0]) == (True, True, 3)


def test_a_long_pause_costs_at_most_two_rounds(play, ticks, monkeypatch):
    moves, advance = [], netpbm.Frames.advance
    monkeypatch.setattr(netpbm.Frames, "advance", lambda self: moves.append(advance(self)))
    pixels, player = play(film(0, 0, 0))  # which count as 1 ms
    player.update()
    ticks.ms += 86_400_001
    assert player.update() and pixels[0][0] == 2
    assert len(moves) <= 6


def test_a_still_picture_is_drawn_once(play, ticks):
    _, player = play(film(10))
    assert player.update()
    ticks.ms += 15
    assert not player.update() and player.step() and not player.done


def test_steps(play):
    pixels, player = play(film(900, 900))
    assert [(player.step(), pixels[0][0]) for _ in range(3)] == [(True, 1), (True, 2), (True, 1)]
    _, player = play(film(900, 900), loop=False)
    seen = [(player.step(), player.done) for _ in range(3)]
    assert seen == [(True, False), (True, True), (False, True)]


def test_a_stepped_frame_gets_its_whole_delay(play, ticks):
    pixels, player = play(film(50, 50, 50), loop=False)
    player.update()
    ticks.ms += 500
    player.step()
    ticks.ms += 49
    assert not player.update()
    ticks.ms += 1
    assert player.update() and pixels[0][0] == 3
    assert not player.step() and player.done


def test_it_never_shows_even_with_auto_write(tmp_path):
    rig = make_rig("IS31FL3237")
    pixels = Pixels(rig.chip, auto_write=True, gamma=1)
    (tmp_path / "film.ppm").write_bytes(b"P6 12 1 255 " + bytes(range(36)))
    with Player(pixels, str(tmp_path / "film.ppm")) as player:
        assert player.step()
    assert pixels.auto_write and not any(rig.levels())
    pixels.show()
    assert rig.levels() == list(range(36))


def test_the_file_is_closed_by_close_by_with_by_ending_and_by_a_refusal(play, monkeypatch):
    files = []

    def remembering_open(*arguments):
        files.append(open(*arguments))
        return files[-1]

    monkeypatch.setattr(netpbm, "open", remembering_open, raising=False)
    _, player = play(film(10))
    assert not files[0].closed
    player.close()
    player.close()
    assert player.done and not player.update() and not player.step()
    with play(film(10))[1]:
        pass
    play(film(10), loop=False)[1].step()
    with pytest.raises(ValueError):
        play(film(10), 2, 2)
    assert [file.closed for file in files] == [True] * 4


def test_wrong_arguments(play):
    pixels, _ = play(film(10))
    with pytest.raises(ValueError, match="display must be a Canvas or Pixels"):
        Player(pixels.layout, "film.ppm")
    for path in 0, None, film(10):
        with pytest.raises(ValueError, match="path must be a file's name"):
            Player(pixels, path)
    with pytest.raises(ValueError, match="loop must be"):
        play(film(10), loop="no")
    with pytest.raises(FileNotFoundError, match="cannot open the picture file absent.ppm"):
        Player(pixels, "absent.ppm")


@needs_micropython
def test_the_kernels_against_their_twins():
    assert int(run_micropython(Path(__file__).parents[1] / "packers/compare_picture.py")) > 300


@needs_micropython
def test_on_micropython(tmp_path):
    assert int(run_micropython(Path(__file__).with_name("on_micropython.py"), tmp_path)) == 24
