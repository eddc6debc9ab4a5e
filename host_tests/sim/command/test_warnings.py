"""What a board would ignore in silence is pointed out once, with the program's line."""

from pathlib import Path

import pytest

EXAMPLES = sorted(Path(__file__).parents[3].glob("examples/*.py"))
START = "import time, wiring; from is31fl import Canvas, Layout, Pixels, Scroller\n"
CHIP = "chip = wiring.open_chip('IS31FL3717'); "
CANVAS = CHIP + "canvas = Canvas(chip)\n"
COLOUR = CHIP + "canvas = Canvas(Layout(chip, 'RGB'))\n"
PIXELS = CHIP + "pixels = Pixels(chip)\n"


@pytest.fixture
def warnings_of(bench, program):
    def run(source, seconds=3):
        path = program(START + source)
        bench.run(path, seconds=seconds)
        bench.stop()
        return [text.replace(str(path), "line") for text in bench.warnings]

    return run


@pytest.mark.parametrize(
    "mistake, words",
    [
        ("chip.curent = 0.1", "IS31FL3717 has no attribute 'curent', so setting it does nothing."),
        ("chip.curent = 0.1", "Did you mean 'current'?"),
        ("chip.power_saving = True", "a setting of the IS31FL3749"),
        ("chip.brightness = 1", "belongs to Canvas and Pixels"),
        ("canvas.current = 1", "Set it on the driver"),
        ("canvas.Brightnes = 1", "Did you mean 'brightness'?"),
        ("canvas.auto_write = True", "belongs to Pixels"),
        ("Scroller(canvas, 'a').txt = 'b'", "Did you mean 'text'?"),
        ("canvas.fill(0xFF0000); canvas.show()", "Use canvas.rgb(255, 0, 0)"),
        ("canvas.rect(0, 0, 1, 1, 0x102030, True); canvas.show()", "is drawn as 0x2030"),
        ("grey = Canvas(chip); grey.pixel(0, 0, 256); grey.show()", "0x100 is drawn as 0"),
    ],
)
def test_a_mistake_is_named_once(warnings_of, mistake, words):
    (warning,) = warnings_of(COLOUR + "for _ in range(3): " + mistake)
    assert warning.startswith("line:3: ") and words in warning


@pytest.mark.parametrize(
    "source",
    [
        CANVAS + "chip[0] = 1",
        CANVAS + "canvas.fill(1); chip.show()",
        CANVAS + "with canvas: canvas.draw_text('a')",
        CANVAS + "canvas.show(); canvas.fill(0); time.sleep(99)",
        CANVAS + "canvas.fill(9); import machine; machine.deepsleep(100)",
        PIXELS + "while True: pixels[0] = 0xFF; time.sleep(0.1)",
        PIXELS + "text = Scroller(pixels, 'a'); text.step(); time.sleep(99)",
    ],
)
def test_drawing_that_is_never_shown(warnings_of, source):
    (warning,) = warnings_of(source)
    assert warning.startswith("line:3: this draws on") and "show()" in warning


def test_an_endless_program_hears_of_it_while_it_runs(bench, program):
    bench.run(program(START + CANVAS + "canvas.fill(1); time.sleep(99)"), seconds=1.9)
    assert not bench.warnings
    bench.advance(0.2)
    assert len(bench.warnings) == 1


@pytest.mark.parametrize(
    "source",
    [
        CANVAS + "chip.current = canvas.brightness = 0.5; chip._mine = 1; chip.retries = 2",
        CANVAS + "while True: canvas.fill(255); time.sleep(0.7); canvas.show()",
        CANVAS + "with canvas: canvas.fill(9); canvas.show(); canvas.fill(0)",
        CANVAS + "canvas.pixel(0, 0); chip[0]; canvas.text_width('a')",
        CANVAS + "import asyncio; canvas.fill(1); asyncio.run(canvas.show_async())",
        COLOUR + "canvas.fill(0xFFFF); canvas.fill(-1); canvas.show()",
        PIXELS + "pixels.auto_write = True; pixels.fill(0xFF0000)",
        PIXELS + "pixels[0] = 0xFF0000; pixels.write()",
        CHIP + "chip.find_faults(); chip.current = 1; chip.fill(255); chip.show()",
        "class Sign(Canvas):\n def start(self): self.note = ''\nSign(wiring.open_chip()).start()",
    ],
)
def test_a_right_program_gets_none(warnings_of, source):
    assert warnings_of(source) == []


@pytest.mark.parametrize(
    "chip, words",
    [
        ("'IS31FL3758', r_iset=5000", ["R_ISET is 5000 ohms"]),
        ("'IS31FL3758', r_iset=5000, current=1", ["R_ISET", "peak reached"]),
        ("'IS31FL3749', chips=2, baudrate=30_000_000", ["clocked at 30000000 Hz"]),
    ],
)
def test_beyond_the_datasheet_the_program_still_runs(sim, chip, words):
    source = f"{START}chip = wiring.open_chip({chip})\nchip.fill(255); chip.show(); time.sleep(9)"
    status, output, errors = sim(source, "--seconds 1")
    assert status == 0 and "@" in output and len(errors.splitlines()) == len(words)
    for line, word in zip(errors.splitlines(), words):
        assert line.startswith("is31fl-sim: warning: chip 0") and word in line


def test_chips_that_are_alike_share_a_warning_and_a_later_one_gets_its_own(warnings_of):
    source = (
        "wiring.open_chip('IS31FL3749', chips=3, r_iset=900); time.sleep(1)\n"
        "wiring.open_chip('IS31FL3758', r_iset=5000)"
    )
    assert [text.split(": R_ISET")[0] for text in warnings_of(source)] == [
        "chips 0, 1, 2: IS31FL3749",
        "chip 3: IS31FL3758",
    ]


@pytest.mark.parametrize(
    "before, options, found",
    [("", "", []), ("", "--chip 3717", [0x34]), ("wiring.open_chip()", "", [0x10])],
)
def test_a_scan_of_an_empty_board_is_explained(sim, before, options, found):
    _, output, errors = sim(f"{START}{before}\nprint(wiring.open_i2c().scan())", options)
    assert output.startswith(str(found)) and ("the scan finds nothing" in errors) == (not found)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_no_example_gets_one(bench, example, monkeypatch):
    monkeypatch.chdir(example.parent)
    bench.run(example, seconds=5, frames=10)
    bench.stop()
    assert bench.frames and bench.warnings == []
