import re
import tracemalloc
import weakref

import pytest
from PIL import Image, ImageChops, ImageSequence

import is31fl
from is31fl_sim._command import progress
from is31fl_sim._view import picture

START = "import time, wiring\nchip = wiring.open_chip('IS31FL3717', rows=2)\n"
LIT = START + "chip.fill(255); chip.show()\n"
HOLD = "while True: time.sleep(0.1)"
FULL = "@ @ @ @ @ @ @ @"


def rows(output):
    return [line for line in output.splitlines() if line and set(line) <= set(" .:-=+*#%@")]


@pytest.mark.parametrize(
    "source",
    [
        LIT + HOLD,
        LIT + "try: time.sleep(99)\nfinally: chip.fill(0); chip.show()",
        LIT + "try: time.sleep(99)\nexcept KeyboardInterrupt: raise SystemExit(1)",
        LIT + "with chip: time.sleep(0.001)",
    ],
)
def test_the_picture_is_the_last_before_the_stop(sim, source):
    status, output, errors = sim(source, "--seconds 1")
    assert (status, errors, rows(output)) == (0, "", [FULL, FULL])
    assert "not processor time" in output and "\x1b" not in output


def test_the_figures(sim):
    # 16 levels, a register and an address are 18 bytes of 22.5 us: 0.405 ms in every 10.
    loop = "for n in range(999): chip.fill(254 + n % 2); chip.show(); time.sleep_us(9595)"
    _, output, _ = sim(START + loop, "--frames 200")
    assert re.search(r" 10[01] frames/s   bus load 4% ", output) and "and 200 frames" in output
    _, output, _ = sim(LIT + "print('%.1f mA' % chip.supply_current_ma)")
    expected, *_, figures, _, _ = output.splitlines()
    assert float(figures.split()[-2]) == pytest.approx(float(expected.split()[0]), rel=0.01)


def test_frames_ends_a_program_that_stops_showing(sim):
    status, output, _ = sim(LIT + HOLD, "--frames 5")
    assert status == 0 and "and 1 frame." in output


def test_a_single_frame_has_a_current_but_no_rates(sim):
    output = sim(START + "chip.fill(255); chip.show()")[1]
    assert re.search(r"(?m)^0\.0 s   [1-9][\d.]+ mA$", output)


def test_arguments_and_exit_status(sim):
    status, output, _ = sim("import sys; print(sys.argv[1:]); sys.exit(3)", "a --seconds 1 b -- -c")
    assert (status, output) == (3, "['a', 'b', '-c']\n")


def test_where_wiring_comes_from(sim, program):
    source = "import wiring; print(wiring.CHIP)"
    assert sim(source)[1].startswith("IS31FL3758")
    assert sim(source, "--chip 3751 --chip 3237")[1].startswith("IS31FL3751")
    program("CHIP = 'beside'", "wiring.py")
    assert sim(source)[1].startswith("beside")
    program("CHIP = 'named'", "boards/mine.py")
    assert sim(source, "--wiring boards/mine.py")[1].startswith("named")


@pytest.mark.parametrize(
    "chip",
    ["3758,cs=9,bus=1,sdb=GP6", "is31fl3751,address=0x5D,bus=1", "3749,latch=3,chips=2,fault=4"],
)
def test_the_built_in_wiring_opens_the_declared_chip(sim, chip):
    source = "import wiring; chip = wiring.open_chip(); chip.fill(255); chip.show()"
    status, output, _ = sim(source, "--chip " + chip)
    assert status == 0 and set("".join(rows(output))) == {"@", " "}


def test_a_quirk_reaches_the_model(sim):
    source = "import wiring; print(wiring.open_i2c().readfrom_mem(0x34, 0xA4, 1).hex())"
    assert sim(source, "--chip 3717")[1].startswith("33")
    assert sim(source, "--chip 3717,quirk=a4_default_a2")[1].startswith("a2")


def test_broken_leds_are_dark_and_found(sim):
    source = START + "f = chip.find_faults(); print(f.open, f.short); chip.fill(255); chip.show()"
    _, output, _ = sim(source, "--open 1,0 --short 0:7,1")
    assert output.startswith("[(1, 0)] [(7, 1)]")
    assert rows(output) == ["@ . @ @ @ @ @ @", "@ @ @ @ @ @ @ ."]


@pytest.mark.parametrize("cut", ["0.25,0.3", "0:0.25,0.000001"])
def test_a_power_cut_is_dark_until_recovered(sim, cut):
    source = LIT + "time.sleep(1); chip.recover(); time.sleep(9)"
    assert "@" not in sim(source, f"--power-cut {cut} --seconds 0.9")[1]
    assert rows(sim(source, f"--power-cut {cut} --seconds 1.1")[1]) == [FULL, FULL]


def test_a_power_cut_of_one_chip_spares_the_other(sim):
    source = LIT + "wiring.open_chip('IS31FL3758')\n" + HOLD
    _, output, _ = sim(source, "--power-cut 1:0.5,9 --seconds 1")
    assert rows(output)[:2] == [FULL, FULL] and "power cut" in output


@pytest.mark.parametrize(
    "mistake, last_line",
    [
        ("1 / 0", "ZeroDivisionError"),
        ("wiring.open_i2c().writeto(0x34, b'\\xee1')", "reserved register EEh"),
        ("wiring.open_chip('IS31FL3717', address=0x35)", "0x35"),
    ],
)
def test_an_error_gives_a_clean_traceback_and_keeps_the_old_file(sim, tmp_path, mistake, last_line):
    (tmp_path / "old.png").write_text("old")
    status, _, errors = sim(START + mistake, "--chip 3717 --png old.png")
    assert status == 1 and last_line in errors.splitlines()[-1]
    assert 'main.py", line 3' in errors and "is31fl_sim/" not in errors
    assert errors.count("Traceback") == 1
    assert (tmp_path / "old.png").read_text() == "old"


@pytest.mark.parametrize(
    "options, message",
    [
        ("--chip 3731", "IS31FL3237, IS31FL3717"),
        ("--chip 3758,address=0x34", "0x10 to 0x1F"),
        ("--chip 3758,adress=1", "bus, address"),
        ("--chip 3758,address=x", "whole number"),
        ("--chip 3758,quirk=odd", "reset_to_page_0"),
        ("--chip 3758,r_iset=0", "ohms"),
        ("--chip 3717,cs=1", "no SPI"),
        ("--chip 3717,chips=2", "IS31FL3749 only"),
        ("--chip 3749,cs=1,latch=2", "not both"),
        ("--seconds nan", "above 0"),
        ("--frames 0", "from 1"),
        ("--open 3", "SINK,ROW"),
        ("--open 0,2", "8 sinks and 2 rows"),
        ("--short 1:0,0", "no chip 1"),
        ("--power-cut 1,0", "START,SECONDS"),
        ("--press 14", "PIN:START"),
        ("--press 14:1,0", "PIN:START"),
        ("--adc 26:3.3", "from 0 to 1"),
        ("--demo", "either a PROGRAM or --demo"),
        ("--gif a.gif --seconds 3601", "at most --seconds 3600"),
        ("--gif a.gif --frames 999999", "--frames 180000"),
        ("--wiring absent.py", "absent.py"),
        ("--gif main.py", ".gif"),
        ("--gif absent/a.gif", "absent"),
    ],
)
def test_a_bad_option_is_named_and_keeps_the_old_file(sim, tmp_path, options, message):
    (tmp_path / "old.png").write_text("old")
    status, _, errors = sim(LIT, "--png old.png " + options)
    assert status == 2 and message in errors.splitlines()[-1]
    assert (tmp_path / "old.png").read_text() == "old"


def test_no_chip_gives_a_hint_and_no_file(sim, tmp_path):
    status, _, errors = sim("pass", "--png a.png")
    assert status == 1 and "--chip" in errors and not (tmp_path / "a.png").exists()


def place_of(image, channel):
    """Return the middle of where a channel is strong and the others are weak."""
    spots = [
        (x, y)
        for x in range(0, image.width, 3)
        for y in range(0, image.height, 3)
        if (color := image.getpixel((x, y)))[channel] > 180 and sorted(color)[1] < 110
    ]
    return [sum(part) / len(spots) for part in zip(*spots)]


def test_a_ring_runs_clockwise_from_the_top_in_colour(sim, tmp_path):
    source = """
        import wiring, is31fl
        ring = is31fl.Pixels(wiring.open_chip("IS31FL3237"))
        ring[0], ring[3], ring[6] = 0xFF0000, 0x00FF00, 0x0000FF
        ring.show()
    """
    assert sim(source, "--ring --png a.png")[0] == 0
    with Image.open(tmp_path / "a.png") as image:
        (red_x, red_y), (green_x, green_y), (blue_x, blue_y) = [
            place_of(image, c) for c in (0, 1, 2)
        ]
    assert red_x == pytest.approx(blue_x, abs=3) and green_x > red_x + 100
    assert green_y == pytest.approx((red_y + blue_y) / 2, abs=3) and red_y < blue_y


def test_a_gif_keeps_the_programs_timing(sim, tmp_path):
    source = START + "for n in range(99): chip[n] = 255; chip.show(); time.sleep(0.25)"
    assert sim(source, "--gif a.gif --seconds 1")[0] == 0
    with Image.open(tmp_path / "a.gif") as film:
        lengths = [frame.info["duration"] for frame in ImageSequence.Iterator(film)]
    assert lengths[:4] == pytest.approx([250] * 4, abs=30) and sum(lengths) <= 1020


def test_a_gifs_last_frame_is_whole_though_only_changes_are_stored(sim, tmp_path):
    def last_frame(source):
        assert sim(START + source + "\ntime.sleep(9)", "--gif a.gif --seconds 3")[0] == 0
        with Image.open(tmp_path / "a.gif") as film:
            film.seek(film.n_frames - 1)
            return film.convert("L")

    moved = last_frame(
        "for n in range(9): chip.fill(0); chip[n] = 255; chip.show(); time.sleep(.1)"
    )
    still = last_frame("chip[8] = 255; chip.show()")
    assert moved.getextrema()[1] > 200
    assert ImageChops.difference(moved, still).getextrema()[1] < 30


def test_a_longer_gif_keeps_no_more_pictures_or_shots(sim, monkeypatch):
    pages = weakref.WeakValueDictionary()
    most = []

    def render(*args, **keywords):
        pages[len(most)] = page = Image.new("RGB", (4, 4), len(most))
        most.append(len(pages))
        return page

    def peak(seconds):
        tracemalloc.start()
        assert sim(source, f"--gif a.gif --seconds {seconds}")[0] == 0
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    monkeypatch.setattr(picture, "render", render)
    source = START + "for n in range(999): chip.fill(n % 255 + 1); chip.show(); time.sleep(0.02)"
    peak(0.1)  # for the imports
    assert peak(14) - peak(6) < 100_000 and max(most) < 12


def test_a_long_job_shows_its_progress(sim, monkeypatch):
    monkeypatch.setattr(progress, "_LOG_PACE", (0, 0))
    errors = sim(LIT + HOLD, "--gif a.gif --seconds 0.2")[2]
    assert "Running the program:  50%" in errors and "Drawing the GIF:  50%" in errors


def test_version(sim):
    assert sim("", "--version")[:2] == (0, f"is31fl-sim {is31fl.__version__}\n")


@pytest.mark.parametrize("ending", ["time.sleep(999)", ""])
def test_auto_breath_moves_while_the_program_does_not(sim, tmp_path, ending):
    source = (
        "import time, wiring\nchip = wiring.open_chip('IS31FL3751', bits=12)\n"
        "chip.breathe([(0, 0)], rise=0.42, on=0.21, fall=0.42, off=0.21)\n"
    )
    assert sim(source + ending, "--gif a.gif --seconds 0.3")[0] == 0
    with Image.open(tmp_path / "a.gif") as film:
        assert film.n_frames >= 10
