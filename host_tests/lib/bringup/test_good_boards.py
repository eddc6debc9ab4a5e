"""The bring-up program on faithful models: what it prints, and what it lights."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import is31fl
from is31fl import bringup
from support.micropython import needs_micropython, run_micropython
from support.rigs import BUS_VARIANTS, CHIPS, Rig, Variant

# A mode of each kind of pin naming.
MODES = [
    Variant("IS31FL3237", "i2c", {"bits": 16}),
    Variant("IS31FL3717", "i2c", {"rows": 9}),
    Variant("IS31FL3717", "i2c", {"rows": 1}),
    Variant("IS31FL3749", "spi", {"rows": 2, "chips": 3, "bits": 16}),
    Variant("IS31FL3749", "vsb", {"rows": 1, "scan": "PSW2"}),
    Variant("IS31FL3751", "i2c", {"rows": 5, "bits": 12}),
    Variant("IS31FL3751", "i2c", {"rows": 1}),
    Variant("IS31FL3758", "spi", {"rows": 0}),
    Variant("IS31FL3758", "i2c", {"rows": 3, "scan": "odd", "max_write": 32}),
]


def record_sleeps(rig, monkeypatch):
    """Return a list that gains `(seconds, {LED's name: duty})` for each pause that can be seen."""
    seen = []

    def name(position, model, x, y):
        chip = f"chip {position} " if len(rig.models) > 1 else ""
        return chip + "-".join(filter(None, model.pins(x, y)))

    def sleep(seconds):
        if seconds >= 0.1:
            lit = {
                name(position, model, x, y): model.duty(x, y)
                for position, model in enumerate(rig.models)
                for y in range(model.height)
                for x in range(model.width)
                if model.led_ma(x, y)
            }
            seen.append((seconds, lit))
        rig.clock.sleep(seconds)

    monkeypatch.setattr("time.sleep", sleep)
    return seen


@pytest.mark.parametrize("variant", BUS_VARIANTS, ids=repr)
def test_everything_passes_and_the_chip_is_left_shut_down(bring_up, variant):
    rig = variant.wire(sdb=True)
    outcome = bring_up(rig, **variant.keywords)
    assert outcome.surprises == {}
    assert {"start", "read-back", "reset", "LEDs"} <= set(outcome.findings)
    assert not any(rig.levels()) and not any(model.running for model in rig.models)
    assert not rig.sdb.level


@pytest.mark.parametrize("variant", MODES, ids=repr)
def test_the_walk_names_the_one_led_that_is_lit(bring_up, monkeypatch, variant):
    rig = variant.wire()
    seen = record_sleeps(rig, monkeypatch)
    outcome = bring_up(rig, verbose=True, **variant.keywords)
    assert outcome.surprises == {}
    named = re.findall(r"(?m)^\(\d+, \d+\) (.*)", outcome.text)
    assert len(set(named)) == len(rig.chip)
    steps = [(seconds, lit) for seconds, lit in seen if len(lit) == 1]
    assert [list(lit) for _, lit in steps] == [[name] for name in named]
    slow = [seconds for seconds, _ in steps if seconds == 0.5]
    assert len(slow) == rig.chip.width + rig.chip.height - 1


@pytest.mark.parametrize("variant", MODES, ids=repr)
def test_the_short_walk_names_the_ends_of_each_row(bring_up, monkeypatch, variant):
    rig = variant.wire()
    seen = record_sleeps(rig, monkeypatch)
    text = bring_up(rig, **variant.keywords).text
    lit = [name for _, leds in seen if len(leds) == 1 for name in leds]
    rows = re.findall(r"(?m)^(?:(.+): )?(\w+\d) to (\w+\d)$", text)
    ends = [f"{row}-{sink}".lstrip("-") for row, *sinks in rows for sink in sinks]
    width = rig.chip.width
    assert ends == [lit[at] for at in range(len(rig.chip)) if at % width in (0, width - 1)]


@pytest.mark.parametrize("name", CHIPS)
def test_a_good_board_fits_in_45_lines_and_says_nothing_twice(bring_up, name):
    lines = bring_up(Rig(name)).text.splitlines()
    assert len(lines) <= 45
    assert len(set(filter(None, lines))) == len(list(filter(None, lines)))


def test_the_pattern_shows_which_corner_is_first(bring_up, monkeypatch):
    rig = Rig("IS31FL3717")
    seen = record_sleeps(rig, monkeypatch)
    outcome = bring_up(rig)
    corners = ["SW1-CS1", "SW1-CS8", "SW8-CS1", "SW8-CS8"]
    diagonal = ["SW2-CS2", "SW3-CS3", "SW4-CS4"]
    assert seen[0] == (4, dict.fromkeys(corners, 255 / 256) | dict.fromkeys(diagonal, 63 / 256))
    assert "Bright corners: " + ", ".join(corners) in outcome.text


def test_the_largest_chip_takes_about_a_minute(bring_up):
    rig = Rig("IS31FL3758", "spi")
    bring_up(rig)
    assert 30 < rig.clock() / 1e6 < 70


@pytest.mark.parametrize("name", CHIPS)
def test_no_led_ever_has_more_than_a_quarter_of_the_current(bring_up, name):
    mode = {"IS31FL3237": {}, "IS31FL3751": {"rows": 1}}.get(name, {"rows": 1})
    rig = Rig(name)
    rig.start(current=1, **mode)
    full_ma = rig.model.peak_ma(0, 0)
    rig.model.watch()
    assert bring_up(rig, current=1, **mode).passed
    assert 0 < rig.model.max_led_ma <= full_ma * 0.252


@pytest.mark.parametrize("name", CHIPS)
def test_nothing_lights_before_the_pattern(bring_up, monkeypatch, name):
    def stop(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr("is31fl.bringup._leds.show_pattern", stop)
    rig = Rig(name)
    rig.model.watch()
    assert "reset" in bring_up(rig).findings
    assert rig.model.max_total_ma == 0


def test_a_reply_on_di_is_heard(bring_up):
    outcome = bring_up(Rig("IS31FL3749", chips=2, miso_on="DI"), reply_pin="DI")
    assert outcome.surprises == {}
    assert {"reply order", "reset"} <= set(outcome.findings)


def test_the_report_is_short_and_says_what_was_tested(bring_up):
    report = bring_up(Rig("IS31FL3758", address=0x16, r_iset=20_000), rows=4).report
    assert f"library:  is31fl {is31fl.__version__}\nfirmware: {sys.version}\n" in report
    assert "chip:     IS31FL3758 at 0x16\n" in report
    assert "44 x 4, 8 bits, PWM at 260000 Hz, R_ISET 20000 ohms, SDB not driven\n" in report
    assert len(report.splitlines()) <= 20


@pytest.mark.parametrize("keyword, value", [("pause", -1), ("verbose", "no")])
def test_a_bad_argument_is_refused_before_the_chip_is_opened(keyword, value):
    with pytest.raises(ValueError, match=keyword):
        bringup.run(pytest.fail, **{keyword: value})


def test_a_driver_does_not_load_it():
    program = "import sys; from is31fl import IS31FL3758; print(*sys.modules)"
    lib = Path(is31fl.__file__).parents[1]
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=lib, text=True)
    assert "is31fl._chips.is31fl3758" in loaded and "bringup" not in loaded


@needs_micropython
def test_micropython_prints_what_cpython_does():
    script = Path(__file__).with_name("many_boards.py")
    paths = [str(script.parents[3] / name) for name in ("lib", "tools", "host_tests")]
    program = f"import runpy, sys; sys.path += {paths}; runpy.run_path({str(script)!r})"
    expected = subprocess.check_output([sys.executable, "-c", program], text=True)
    found = run_micropython(script)
    assert found.count("MicroPython") >= found.count("== Report") > 20

    def portable(text):
        return [line for line in text.splitlines() if not line.startswith(("firmware:", "board:"))]

    assert portable(found) == portable(expected)
