"""Every example, unchanged, through a real board file, judged by what the models show."""

import json
import re
import runpy
import sys
from pathlib import Path

import pytest

from is31fl_sim import Bench, shim
from lib.test_viper_constructs import miscompiled
from support.micropython import needs_micropython, run_micropython

FILM = Path(__file__).with_name("film.py")
ROOT = FILM.parents[2]
CHIPS = ("3237", "3717", "3749", "3751", "3758")
shoot = runpy.run_path(str(FILM))["shoot"]


@pytest.fixture(params=["shim", pytest.param("micropython", marks=needs_micropython)])
def run(request, capsys):
    def run(example, chip, seconds, **options):
        arguments = dict(options, example=example, chip=chip, seconds=seconds)
        if request.param == "shim":
            film = shoot(**arguments)
            film["output"] = capsys.readouterr().out
        else:
            *output, last = run_micropython(FILM, json.dumps(arguments)).splitlines()
            film = dict(json.loads(last), output="\n".join(output))
        assert not film["left_running"]
        return film

    return run


def pictures(film):
    return [frame["duty"] for frame in film["frames"]]


def lit(picture, above=0.0):
    return {(x, y) for y, row in enumerate(picture) for x, duty in enumerate(row) if duty > above}


def test_every_example_is_tested_and_listed_in_the_manual():
    names = {path.stem for path in ROOT.glob("examples/*.py")} - {"benchmark"}
    tested = set(re.findall(r'(?:run|shoot)\(\s*"(\w+)"', Path(__file__).read_text()))
    listed = set(re.findall(r"examples/(\w+)\.py", (ROOT / "docs/examples.md").read_text()))
    assert names == tested
    assert names <= listed


@pytest.mark.parametrize("chip", CHIPS)
def test_first_light_sweeps_a_bar_over_every_column(run, chip):
    shown = pictures(run("first_light", chip, 2.5, named=chip))
    width, height = len(shown[0][0]), len(shown[0])
    for x in range(width):
        assert lit(shown[x], 0.9) == {(x, y) for y in range(height)}
        assert len(lit(shown[x])) == width * height


def test_ring_turns_a_rainbow_comet_at_16_bits(run):
    film = run("ring", "3237", 2.1)
    assert film["frames"][0]["max_level"] == 0xFFFF
    rings = [[row[at : at + 3] for at in range(0, 36, 3)] for (row,) in pictures(film)]
    heads = [max(range(12), key=lambda index: max(ring[index])) for ring in rings[8::8]]
    assert heads[:10] == list(range(10))
    for pixel, color in ((0, 0), (4, 1), (8, 2)):
        assert [duty > 0.9 for duty in rings[8 * pixel + 8][pixel]] == [
            part == color for part in range(3)
        ]
    assert any(0 < max(pixel) < 1 / 256 for pixel in rings[12])  # too dim for 8 bits


def test_panel_beats_inside_a_steady_outline(run):
    shown = pictures(run("panel", "3717", 1))
    assert [x for x, y in sorted(lit(shown[0])) if y == 1] == [1, 2, 5, 6]
    assert {picture[7][3] for picture in shown} == {0.5}
    inside = [picture[4][3] for picture in shown]
    assert max(inside) > 0.99 and 0 < min(inside) < 0.02


def test_local_dimming_follows_the_moon_across_all_three_chips(run):
    film = run("local_dimming", "3749", 2.6, every=0.8, count=3)
    assert film["frames"][0]["max_level"] == 0xFFFF
    moons = [lit(picture, 0.9) for picture in pictures(film)[1:]]
    lefts = [min(x for x, _ in moon) for moon in moons]
    assert len(lefts) == 3 and lefts[0] < lefts[1] < lefts[2]
    for moon, picture in zip(moons, pictures(film)[1:]):
        assert {y for _, y in moon} <= {1, 2, 3, 4, 5}
        assert picture[0][23] == 0  # the sky
        assert picture[11] == pytest.approx([(70 / 255) ** 2.2] * 24, rel=0.05)  # the skyline
        # The moon's top is in line 1. Its halo lights line 0, by no more than half the value.
        assert 0.1 < max(picture[0]) < 0.5**2.2


def test_local_dimming_lets_a_zone_rise_at_once_and_fall_slowly(run):
    film = run("local_dimming", "3749", 1.3, count=3)
    full = max(max(row) for row in pictures(film)[-1])
    values = [255 * (picture[3][0] / full) ** (1 / 2.2) for picture in pictures(film)]
    changes = [after - before for before, after in zip(values, values[1:])]
    # The moon's edge crosses an eighth of the zone in each frame, and the mean counts for half.
    assert max(changes) > 255 / 16 - 0.5 and min(changes) == pytest.approx(-8, abs=0.1)


def test_local_dimming_has_no_viper_that_firmware_miscompiles():
    source = (ROOT / "examples/local_dimming.py").read_text()
    kernels = re.findall(r"(?s)@micropython.viper\n.*?\n\n\n", source)
    assert len(kernels) == 2 and not miscompiled("".join(kernels))


@pytest.mark.parametrize("chip", ["3237", "3758"])
def test_sunset_stays_orange_as_it_fades(run, chip):
    frames = run("sunset", chip, 3.5, every=0.2, named=chip)["frames"]
    dusk = [frame["ma"] < frames[0]["ma"] / 15 for frame in frames].index(True)
    frames = frames[: dusk + 1]
    light = [frame["ma"] for frame in frames]
    assert len(light) > 8 and light == sorted(set(light), reverse=True)
    for frame in frames:
        red, green, blue = frame["duty"][0][:3]
        assert green / red == pytest.approx((50 / 255) ** 2.2, rel=0.2) and not blue


def test_auto_breath_goes_on_with_no_bus_traffic(run):
    film = run("auto_breath", "3751", 4)
    assert len({frame["transfers"] for frame in film["frames"]}) == 1
    shown = pictures(film)
    border = [picture[0][0] for picture in shown]
    assert max(border) > 0.9 and min(border) < 0.05
    assert {picture[4][3] for picture in shown} == {1023 / 4096}
    assert {picture[1][1] for picture in shown} == {0}


@pytest.mark.parametrize("spi", [False, True])
def test_scrolling_text_moves_left(run, spi):
    shown = pictures(run("scrolling_text", "3758", 2, every=0.49, spi=spi))
    assert (len(shown[0][0]), len(shown[0])) == (40, 9)
    before, after = [{led for led in lit(each) if 0 < led[1] < 8} for each in shown[2:4]]
    left, moved = min(after)[0], min(before)[0] - min(after)[0]
    assert 9 <= moved <= 11
    assert {(x - moved, y) for x, y in before} <= after
    letter_h = {(x, y) for x in (0, 4) for y in range(1, 8)} | {(1, 4), (2, 4), (3, 4)}
    assert {(x - left, y) for x, y in after if x < left + 5} == letter_h


def test_animation_swims_a_fish_to_the_right(run, monkeypatch):
    monkeypatch.chdir(ROOT / "examples")  # as the board's top folder
    shown = pictures(run("animation", "3758", 1.5, every=0.25))
    reds = [[x // 3 for x, _ in lit(picture, 0.9) if x % 3 == 0] for picture in shown]
    assert [max(columns) for columns in reds[1:6]] == [1, 3, 5, 7, 9]


def test_tiled_wall_fills_four_panels_within_its_limit(run):
    film = run("tiled_wall", "3758", 3, every=0.25, count=4)
    assert 380 < max(frame["ma"] for frame in film["frames"]) <= 400
    # The wall's centre is a different corner of each panel.
    first = lit(pictures(film)[0], 0.9)
    assert {(39, 9 + 9), (0, 9 + 8), (0, 27)} <= first and len(first) < 10
    assert max(len(lit(picture)) for picture in pictures(film)) > 1200


def test_async_tasks_count_move_and_recover(run):
    film = run("async_tasks", "3758", 1.3, every=0.1, cut_power_at=0.2)
    assert film["printed"] == ["The chip lost power, and has been set up again."]
    shown = [lit(picture, 0.9) for picture in pictures(film)]
    assert set() in shown
    digits = {frozenset(led for led in each if led[1] < 8) for each in shown} - {frozenset()}
    assert len(digits) >= 2
    assert len({led for each in shown for led in each if led[1] == 8}) >= 4


@pytest.mark.parametrize("chip", CHIPS)
def test_production_test_passes_a_good_board_and_names_bad_leds(run, chip):
    good = run("production_test", chip, 9, named=chip)
    assert good["printed"] == ["PASS"]
    last = pictures(good)[-1]
    assert len(lit(last, 0.1)) == len(last) * len(last[0])
    bad = run("production_test", chip, 9, named=chip, open_leds=[(2, 0)], short_leds=[(5, 0)])
    assert bad["printed"] == ["open LED at (2, 0)", "shorted LED at (5, 0)", "FAIL"]


def test_production_test_fails_a_board_that_does_not_answer(run):
    reason, verdict = run("production_test", "3717", 9)["printed"]
    assert reason.startswith("IS31FL3758 at 0x10: no answer") and verdict == "FAIL"


def test_led_animations_play_in_turn_on_circuitpython():
    film = shoot("led_animations", "3237", 8, every=0.25, named="3237", board="circuitpython")
    assert not film["left_running"]

    def colors(start, end):
        rows = [frame["duty"][0] for frame in film["frames"] if start < frame["seconds"] < end]
        assert len({tuple(row) for row in rows}) > 2
        return {x % 3 for row in rows for x, duty in enumerate(row) if duty}

    assert colors(0.2, 2.8) == {0, 1, 2}
    assert colors(3.2, 5.8) == {1, 2}  # jade
    assert colors(6.2, 8) == {0, 1}  # amber


@pytest.mark.parametrize(
    "example, chip",
    [("first_light", "3758"), ("ring", "3237"), ("panel", "3717")]
    + [("auto_breath", "3751"), ("production_test", "3749")],
)
def test_examples_for_any_runtime_show_the_same_through_busio(example, chip):
    machine, busio = [
        pictures(shoot(example, chip, 0.2, named=chip, board=board))
        for board in ("pico", "circuitpython")
    ]
    assert lit(busio[0]) and busio[0] == machine[0]


def test_bring_up_passes_a_good_board(run):
    film = run("bring_up", "3717", 99, named="3717", every=99)
    assert not film["interrupted"]
    assert film["output"].rstrip().endswith("result:   passed")


@pytest.mark.parametrize(
    "wiring, words",
    [(None, "the right file from boards/"), ("import board\nboard.A99", "a pin that this board")],
)
def test_bring_up_explains_a_wiring_file_that_does_not_load(
    wiring, words, tmp_path, monkeypatch, capsys
):
    if wiring:
        (tmp_path / "wiring.py").write_text(wiring)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "wiring", raising=False)
    with shim.install(Bench()), pytest.raises(SystemExit, match="1"):
        runpy.run_path(str(ROOT / "examples/bring_up.py"))
    assert words in capsys.readouterr().out
