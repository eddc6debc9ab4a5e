"""Behaviour that the models share."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from is31fl_sim.models import Model3237, Model3717, Model3749, Model3751, Model3758, Violation

TOOLS = Path(__file__).parents[3] / "tools"
MICROPYTHON = Path(sys.executable).with_name("micropython")

every_model = pytest.mark.parametrize(
    "model", [Model3237, Model3717, Model3749, Model3751, Model3758]
)


@every_model
@pytest.mark.parametrize("awake", [False, True])
def test_scramble_is_seeded_and_a_power_cycle_undoes_it(model, awake):
    chip, twin = model(), model()
    for seed in range(20):
        chip.scramble(seed, awake=awake)
        assert chip.state() != twin.state()
        twin.scramble(seed, awake=awake)
        assert chip.state() == twin.state()
        assert chip.running == awake
        assert any(map(any, chip.levels()))
    chip.power_cycle()
    assert chip.state() == model().state()


@pytest.mark.parametrize("model", [Model3237, Model3717, Model3751, Model3758])
def test_scrambled_settings_are_legal_to_write(on_i2c, model):
    for seed in range(30):
        source = model()
        source.scramble(seed, awake=True)
        chip, bus = on_i2c(model)
        chip.sdb(0)
        for address, value in source.state()["settings"].items():
            bus.write(f"{address:02X} {value:02X}")
        chip.clock.now += 10
        chip.sdb(1)
        assert chip.state()["settings"] == source.state()["settings"]


def test_scramble_can_leave_page_1():
    chip = Model3758()
    chip.scramble(0, awake=False, page=1)
    assert chip.page == 1


@every_model
def test_sdb_darkens_and_keeps_the_registers(model, clock):
    chip = model(clock=clock)
    chip.scramble(3, awake=True)
    state, current, updates = chip.state(), chip.total_ma(), chip.updates
    assert current > 0
    chip.sdb(0)
    assert (chip.total_ma(), chip.state()) == (0, state)
    assert chip.updates > updates
    chip.sdb(1)
    assert chip.total_ma() == current


@every_model
def test_bad_arguments(model):
    with pytest.raises(ValueError, match="no quirk 'typo'"):
        model(quirks=["typo"])
    chip = model()
    with pytest.raises(IndexError):
        chip.level(chip.width, 0)


def test_address_must_be_one_the_chip_can_have():
    with pytest.raises(ValueError, match="0x34 to 0x37"):
        Model3237(0x68)


def test_unpowered_chip_does_not_answer():
    chip = Model3717()
    assert chip.i2c_start(False)
    chip.power_off()
    assert (chip.i2c_write(0xA0), chip.i2c_start(True)) == (False, False)


@pytest.mark.parametrize(
    "model, address, rule",
    [
        (Model3237, 0x49, "write-only"),
        (Model3717, 0xB0, "write-only"),
        (Model3751, 0x90, "write-only"),
        (Model3758, 0xE7, "write-only"),
        (Model3758, 0x00, "reserved"),
    ],
)
def test_forbidden_reads(on_i2c, model, address, rule):
    _, bus = on_i2c(model)
    with pytest.raises(Violation, match=rule):
        bus.read(address)


def test_lenient_model_records_and_stores(on_i2c):
    chip, bus = on_i2c(Model3717)
    chip.strict = False
    bus.write("A2 F1 5A")
    assert chip.violations == [
        "IS31FL3717: F1h sets reserved bits of A2h",
        "IS31FL3717: write to reserved register A3h",
    ]
    assert bus.read(0xA2, 2) == "F1 5A"


def test_watch_sees_a_flash_inside_one_burst(on_i2c):
    chip, bus = on_i2c(Model3717)
    bus.write("A1 40", "10 80 80")
    chip.watch()
    bus.write("A0 81 00")
    assert (chip.total_ma(), chip.max_led_ma, chip.max_total_ma) == approx((0, 8.75, 17.5))
    chip.watch()
    bus.write("10 FF")
    assert chip.max_total_ma == 0


def test_open_led_draws_nothing(on_i2c):
    chip, bus = on_i2c(Model3717)
    bus.write("A0 81 40", "10 80 80")
    updates = chip.updates
    chip.open_leds.add((0, 0))
    assert (chip.led_ma(0, 0), chip.total_ma()) == approx((0, 8.75))
    assert chip.updates > updates


def test_reversed_fault_bits_quirk(on_i2c, clock):
    chip, bus = on_i2c(Model3717, quirks=["fault_bits_reversed"])
    chip.open_leds.add((1, 0))
    bus.write("A0 11 0F", "A4 00", "11 FF", "B0 21")
    clock.now += 1000
    assert bus.read(0xB1) == "40"


# Random traffic at lenient models reaches far more of their code than a script could list.
RANDOM_TRAFFIC = """
from is31fl_sim import models
from is31fl_sim.models.support import Noise, real_clock

assert real_clock() > 0
noise = Noise(1)
now = 0
for name in ("3237", "3717", "3751", "3758", "3749"):
    chip = getattr(models, "Model" + name)(clock=lambda: now)
    chip.strict = False
    chip.open_leds.add((0, 0))
    port = models.Cascade([chip]) if name == "3749" else chip
    for step in range(1500):
        now += 5000
        if step % 100 == 0:
            chip.scramble(step, awake=True)
        replies = []
        if port is chip:
            chip.i2c_start(False)
            for byte in noise.take(3):
                chip.i2c_write(byte)
            chip.i2c_start(True)
            replies.append(chip.i2c_read())
            chip.i2c_stop()
        else:
            for frame in (noise.take((1, 7, 25, 49)[step % 4]), b"\\xa0", bytes(6)):
                port.select(0)
                replies += [port.spi_byte(byte) for byte in frame][-1:]
                port.select(1)
        print(replies, len(chip.state()), chip.pins(0, 0), int(chip.led_ma(1, 0) * 997))
    print(chip.violations, len(chip.currents()), sorted(chip.ghosts()), chip.warnings)
"""


@pytest.mark.skipif(not MICROPYTHON.exists(), reason="no micropython wheel for this platform")
def test_micropython_gives_the_same_answers():
    env = dict(os.environ, PYTHONPATH=str(TOOLS), MICROPYPATH=f"{TOOLS}:.frozen")
    expected, actual = (
        subprocess.check_output([*command, "-c", RANDOM_TRAFFIC], env=env, text=True).splitlines()
        for command in ([sys.executable], [MICROPYTHON, "-X", "heapsize=16m"])
    )
    assert len(actual) == 5 * 1501
    assert actual == expected
