"""The module that is written lights the LEDs that the table names."""

import random
import runpy

import pytest

from is31fl import Pixels
from is31fl_layout.cli import main
from support.micropython import needs_micropython, run_micropython
from support.rigs import make_rig

HEADER = "x,y,colour,chip,SW,CS\n"


def build(result, *chips, **options):
    assert result.errors == []
    return runpy.run_path(result.path)["build"](*chips, **options)


def lit(model):
    return {
        (x, y): level
        for y, row in enumerate(model.levels())
        for x, level in enumerate(row)
        if level
    }


@pytest.mark.parametrize(
    "chip, pins, keywords, led",
    [
        ("3237", ",OUT36", {}, (35, 0)),
        ("3717", "SW3,SW9/CS8", {"rows": 3}, (7, 2)),
        ("3717", "SW9/CS8,CS7", {"rows": 9}, (6, 8)),
        ("3749", "PSW0,CS0", {"rows": 1}, (0, 0)),
        ("3749", "PSW3,CS23", {"rows": 4}, (23, 3)),
        ("3749,scan=psw2", "PSW2,CS10", {"rows": 1, "scan": "PSW2"}, (10, 0)),
        ("3749,scan=paired", "PSW1,CS5", {"rows": 2, "scan": "paired"}, (5, 1)),
        ("3751", "SO1,SO9", {"rows": 1}, (7, 0)),
        ("3751", "SO3,SO2", {"rows": 5}, (1, 2)),
        ("3751", "SO3,SO7", {"rows": 7}, (5, 2)),
        ("3758", ",CS48/SW1", {"rows": 0}, (47, 0)),
        ("3758", "SW7,CS41/SW8", {"rows": 7}, (40, 6)),
        ("3758", "CS41/SW8,CS40", {"rows": 8}, (39, 7)),
        ("3758,rows=9", "SW1,CS1", {"rows": 9}, (0, 0)),
        ("3758,scan=odd", "SW5,CS43", {"rows": 3, "scan": "odd"}, (42, 2)),
    ],
)
def test_pin_names_reach_their_led(convert, chip, pins, keywords, led):
    rig = make_rig("IS31FL" + chip[:4], **keywords)
    layout = build(convert(f"{HEADER}2,1,,U1,{pins}", "--chip", chip), rig.chip)
    assert list(layout.leds()) == [(2, 1, None, rig.chip, *led)]


def shuffled_panel():
    """All 360 LEDs of an IS31FL3758 as 12 x 10 pixels: the table, and each LED's level."""
    leds = [(sink, row) for row in range(9) for sink in range(40)]
    random.Random(1).shuffle(leds)
    table, levels = HEADER, {}
    for number, (sink, row) in enumerate(leds):
        pixel, color = divmod(number, 3)
        table += f"{pixel % 12},{pixel // 12},{'RGB'[color]},U1 3758,SW{row + 1},CS{sink + 1}\n"
        levels[sink, row] = pixel + 1 + 60 * color
    return table, levels


def test_a_full_panel_on_the_model(convert):
    table, levels = shuffled_panel()
    rig = make_rig("IS31FL3758")
    pixels = Pixels(build(convert(table), rig.chip), gamma=1)
    for pixel in range(120):
        pixels[pixel % 12, pixel // 12] = pixel + 1, pixel + 61, pixel + 121
    pixels.show()
    assert lit(rig.model) == levels


@needs_micropython
def test_a_full_panel_under_micropython_in_little_ram(convert, tmp_path):
    table, levels = shuffled_panel()
    convert(table)
    script = tmp_path / "main.py"
    script.write_text("""
import gc, sys
from is31fl import Layout, Pixels
from support.rigs import make_rig
rig = make_rig("IS31FL3758")
# The first import may happen to double the pool of names, so the second is measured.
import panel as first
del sys.modules["panel"]
gc.collect()
before = gc.mem_alloc()
import panel
gc.collect()
print(gc.mem_alloc() - before)
pixels = Pixels(panel.build(rig.chip), gamma=1)
for pixel in range(120):
    pixels[pixel] = pixel + 1, pixel + 61, pixel + 121
pixels.show()
print(*rig.levels())
""")
    ram, *shown = map(int, run_micropython(script).split())
    assert shown == [levels[sink, row] for row in range(9) for sink in range(40)]
    assert 6 * 360 < ram < 16 * 360


def test_a_cascade_beside_another_part(convert):
    table = HEADER + "0,0,R,U10,PSW1,CS4\n0,0,G,U9,PSW0,CS4\n0,0,B,U2,,OUT2\n0,0,W,U2,,OUT3"
    result = convert(table, "--chip", "U10+U9=IS31FL3749", "--chip", "IS31FL3237")
    assert "1 x 1 RGBW pixels on 4 LEDs" in result.printed
    assert "u10_u9 = IS31FL3749(..., rows=2, chips=2)" in result.printed
    ring, cascade = make_rig("IS31FL3237"), make_rig("IS31FL3749", rows=2, chips=2)
    pixels = Pixels(build(result, ring.chip, cascade.chip), gamma=1)
    pixels[0] = 10, 20, 30, 40
    pixels.show()
    assert [lit(model) for model in cascade.models] == [{(4, 1): 10}, {(4, 0): 20}]
    assert lit(ring.model) == {(1, 0): 30, (2, 0): 40}


@pytest.mark.parametrize(
    "chip, pins, part, keywords",
    [
        ("3717,rows=8", "SW1,CS1", "IS31FL3717", {"rows": 9}),
        ("3717,rows=1", "SW1,CS1", "IS31FL3751", {"rows": 1}),  # also 8 x 1
        ("3758,scan=odd", "SW3,CS1", "IS31FL3758", {"rows": 2}),
        ("U1+U2=3749,rows=2", "PSW0,CS0", "IS31FL3749", {"rows": 4}),  # also 24 x 4
    ],
)
def test_a_driver_of_another_kind_is_refused(convert, chip, pins, part, keywords):
    result = convert(f"{HEADER}0,0,R,U1,{pins}", "--chip", chip)
    with pytest.raises(ValueError, match=r"this layout needs u1\w* = IS31FL37..\(\.\.\., rows="):
        build(result, make_rig(part, **keywords).chip)


def test_one_colour_throughout_is_a_grey_display_and_options_pass_through(convert):
    result = convert("x,y,colour,OUT\n0,0,white,OUT1\n4,1,W,OUT2", "--chip", "3237")
    layout = build(result, make_rig("IS31FL3237").chip, rotation=90)
    assert (layout.width, layout.height, layout.colors) == (2, 5, 1)


def test_shared_pixels(convert):
    result = convert(HEADER + "0,0,,3237,,OUT1\n0,0,,3237,,OUT2", "--shared-pixels")
    layout = build(result, make_rig("IS31FL3237").chip)
    assert [(x, y, sink) for x, y, _, _, sink, _ in layout.leds()] == [(0, 0, 0), (0, 0, 1)]


@pytest.mark.parametrize("name", ["1", "if", "options", "leds", "IC-1", "left panel"])
def test_any_chip_name_makes_a_working_module(convert, name):
    result = convert(f"{HEADER}0,0,,{name},,OUT1", "--chip", "3237")
    assert build(result, make_rig("IS31FL3237").chip).width == 1


def test_without_an_output_file_the_module_is_printed(convert, capsys):
    result = convert(HEADER + "0,0,,3237,,OUT1")
    assert main([str(result.path.with_name("table.csv"))]) == 0
    assert capsys.readouterr().out == result.module
