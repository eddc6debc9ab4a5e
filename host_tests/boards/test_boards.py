"""The wiring files, loaded as a user would edit them."""

import re
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import is31fl_sim as sim
from is31fl_sim import shim

ROOT = Path(__file__).resolve().parents[2]
BOARDS = sorted(path.stem for path in ROOT.glob("boards/*.py"))
LINES = ("SDA", "SCL", "SCK", "MOSI", "MISO", "CS")

# What the vendors' pin tables leave once strapping, flash, PSRAM, USB, UART0 and input-only
# pins are taken out. On a Pico, 23-25 and 29 serve the regulator, the LED or the radio.
PICO = {*range(2, 23), 26, 27, 28}
FREE = {
    "pico": PICO,
    "pico2": PICO,
    "circuitpython": PICO,
    "esp32": {4, 13, 14, 18, 19, 21, 22, 23, 25, 26, 27, 32, 33},
    "esp32_s3": {1, 2, *range(4, 19), 21, *range(38, 43), 47, 48},
    "esp32_c3": {0, 1, 3, 4, 5, 6, 7, 10},
}


@pytest.fixture(params=BOARDS)
def board(request):
    return request.param


@pytest.fixture
def bench():
    with shim.install(sim.Bench()) as bench:
        yield bench


def source(board):
    return (ROOT / "boards" / f"{board}.py").read_text()


def load(board, **edits):
    text = source(board)
    for name, value in edits.items():
        text, count = re.subn(rf"(?m)^{name}\b.*$", f"{name} = {value}", text)
        assert count == 1
    names = {}
    exec(text, names)
    return SimpleNamespace(**names)


def number(pin):
    return int(str(pin).removeprefix("board.").removeprefix("GP"))


def suggested_sdb(board):
    return re.search(r"(?m)^SDB = .*?(board\.GP\d+|\d+)", source(board))[1]


def pins(board):
    wiring = load(board)
    return [number(getattr(wiring, line)) for line in LINES] + [number(suggested_sdb(board))]


def light(chip):
    chip[1] = 200
    chip.show()


def test_the_micropython_files_share_their_code():
    """Each is copied to a board alone, so they repeat it. Only the number of the SPI differs."""
    texts = [source(board) for board in BOARDS if board != "circuitpython"]
    assert len({re.sub(r"SPI\(\d", "", text[text.index("def ") :]) for text in texts}) == 1


def test_pins_are_free_and_distinct(board, bench):
    assert set(pins(board)) <= FREE[board]
    assert len(set(pins(board))) == 7


def test_the_manual_lists_the_same_pins(board, bench):
    row = re.search(rf"boards/{board}\.py\)[^|]*(.*)", (ROOT / "docs/examples.md").read_text())[1]
    assert [number(cell.strip()) for cell in row.strip(" |").split("|")] == pins(board)


@pytest.mark.parametrize("board", ["pico", "pico2", "circuitpython"])
def test_a_pico_has_the_emulators_wiring(board, bench):
    assert pins(board)[:6] == [4, 5, 18, 19, 16, 17]


@pytest.mark.parametrize("board", sorted(set(BOARDS) - {"circuitpython"}))
def test_each_pin_goes_to_its_own_line(board, bench, monkeypatch):
    # The fake buses pay no heed to pins, so the constructors are watched instead.
    calls = []
    for kind in ("I2C", "SPI"):
        monkeypatch.setattr(sys.modules["machine"], kind, lambda *id, **kw: calls.append((id, kw)))
    wiring = load(board)
    wiring.open_i2c()
    _, cs = wiring.open_spi()
    (i2c_id, i2c), (spi_id, spi) = calls
    assert i2c.pop("freq") == 400_000
    assert dict(i2c, cs=cs, **spi) == {
        line.lower(): bench.pin(getattr(wiring, line)) for line in LINES
    }
    assert i2c_id == (0,)
    assert spi_id == ({"esp32": 2, "esp32_s3": 1, "esp32_c3": 1}.get(board, 0),)
    assert cs.level == 1


@pytest.mark.parametrize("name", ["3237", "3717", "3751", "3758"])
def test_an_i2c_chip_lights_at_its_first_address(board, bench, name):
    model = bench.add_i2c(getattr(sim, "Model" + name)(clock=bench.clock))
    light(load(board, CHIP=f'"IS31FL{name}"').open_chip())
    assert model.level(1, 0) == 200 and model.running


@pytest.mark.parametrize("edits", [{"USE_SPI": True}, {"CHIP": '"IS31FL3749"'}])
def test_an_spi_chip_lights(board, bench, edits):
    wiring = load(board, **edits)
    model = getattr(sim, "Model" + wiring.CHIP[-4:])(clock=bench.clock)
    bench.add_spi(model if wiring.USE_SPI else sim.Cascade([model]), cs=wiring.CS)
    light(wiring.open_chip())
    assert model.level(1, 0) == 200 and model.running


def test_a_programs_settings_go_before_the_files(board, bench):
    model = bench.add_i2c(sim.Model3758(0x1F, clock=bench.clock))
    wiring = load(board, SETTINGS={"address": 0x1F, "r_iset": 20_000, "rows": 8})
    chip = wiring.open_chip(rows=3)
    assert model.height == 3
    assert chip.max_current_ma == pytest.approx(30.15)
    assert wiring.open_chip().height == 8


def test_sdb_on_a_gpio_is_raised_even_for_a_chip_that_the_program_names(board, bench):
    sdb = suggested_sdb(board)
    model = bench.add_i2c(sim.Model3237(clock=bench.clock), sdb=number(sdb))
    with load(board, SDB=sdb).open_chip("IS31FL3237") as chip:
        light(chip)
        assert model.led_ma(1, 0) > 0
    assert bench.pin(number(sdb)).level == 0


@pytest.mark.parametrize("use_spi", [False, True])
def test_circuitpython_opens_no_pin_twice(bench, monkeypatch, use_spi):
    claimed = []

    def claiming(kind):
        def open_once(*pins, **keywords):
            assert not set(pins) & set(claimed), "in use"
            claimed.extend(pins)
            return kind(*pins, **keywords)

        return open_once

    for module, name in (("busio", "I2C"), ("busio", "SPI"), ("digitalio", "DigitalInOut")):
        monkeypatch.setattr(sys.modules[module], name, claiming(getattr(sys.modules[module], name)))
    (bench.add_spi if use_spi else bench.add_i2c)(sim.Model3758(clock=bench.clock), sdb=6)
    wiring = load("circuitpython", USE_SPI=use_spi, SDB="board.GP6")
    for _ in range(2):
        wiring.open_chip()
        wiring.open_i2c()
        wiring.open_spi()
    assert len(claimed) == 7
