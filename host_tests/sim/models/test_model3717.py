import pytest
from pytest import approx

from is31fl_sim.models import Model3717, Violation


def test_power_on_state(on_i2c):
    chip, bus = on_i2c(Model3717)
    assert (bus.read(0xA0, 3), bus.read(0xA4)) == ("10 00 01", "33")
    assert (chip.width, chip.height, chip.running) == (8, 8, False)
    assert Model3717(quirks=["a4_default_a2"]).register(0xA4) == 0xA2


@pytest.mark.parametrize(
    "config, size, divisor",
    [
        ("01 7F 01", (7, 9), 9.23),
        ("11 7F 01", (8, 8), 8.205),
        ("19 7F 09", (8, 8), 8.7),
        ("81 7F 01", (8, 1), 1),
        ("F1 7F 01", (7, 9), 9.23),
    ],
)
def test_worked_currents(on_i2c, config, size, divisor):
    chip, bus = on_i2c(Model3717)
    bus.write("A0" + config, "10 B5")
    assert (chip.width, chip.height) == size
    assert chip.led_ma(0, 0) == approx(181 / 256 * 35 * 127 / 128 / divisor, rel=1e-3)


def test_pwm_map(on_i2c):
    chip, bus = on_i2c(Model3717)
    bus.write("A0 01", "18 01", "56 02")
    assert (chip.level(0, 1), chip.level(6, 8)) == (1, 2)
    assert chip.pins(6, 8) == ("SW9", "CS7")


def test_pwm_map_quirk(on_i2c):
    chip, bus = on_i2c(Model3717, quirks=["pwm_from_01"])
    bus.write("01 07", "56 02")
    assert (chip.level(0, 0), bus.read(0x56)) == (7, "00")


def test_mode_pair_is_judged_when_the_chip_runs(on_i2c, clock):
    chip, bus = on_i2c(Model3717)
    bus.write("A0 18")
    chip.sdb(0)
    bus.write("A0 19")
    clock.now += 10
    with pytest.raises(Violation, match="PWMF=1001"):
        chip.sdb(1)


def test_mode_pair_left_by_a_cut_transfer_is_excused(on_i2c):
    chip, bus = on_i2c(Model3717)
    bus.write("A0 19", cut=True)
    bus.write("10 01", "A2 09")
    assert chip.pwm_hz == 256000
    with pytest.raises(Violation, match="PWMF=1001"):
        bus.write("A2 01")


@pytest.mark.parametrize("before, after, broken", [(10, 10, 0), (9, 10, 1), (10, 9, 1)])
def test_silence_around_sdb(on_i2c, clock, before, after, broken):
    chip, bus = on_i2c(Model3717)
    chip.strict = False
    chip.sdb(0)
    bus.write("A1 01")
    clock.now += before
    chip.sdb(1)
    clock.now += after
    bus.write("A1 02")
    assert len(chip.violations) == broken


@pytest.mark.parametrize(
    "transfers, wait, result",
    [
        (("B0 23",), 526, "04"),
        (("B0 63",), 526, "04"),
        (("B0 43",), 526, "80"),
        (("B0 22", "B0 00", "B0 23"), 526, "04"),
        (("B0 23",), 525, "00"),
        (("B0 22",), 526, "00"),
        (("B0 22", "B0 23"), 526, "00"),
        (("A1 0E", "B0 23"), 526, "00"),
        (("A4 80", "B0 23"), 526, "00"),
        (("22 00", "B0 23"), 526, "00"),
    ],
)
def test_detection(on_i2c, clock, transfers, wait, result):
    chip, bus = on_i2c(Model3717)
    chip.open_leds.add((2, 2))
    chip.short_leds.add((7, 2))
    bus.write("A0 11 0F", "A4 00", "10" + "FF" * 64, *transfers)
    clock.now += wait
    assert bus.read(0xB1) == result


@pytest.mark.parametrize(
    "transfer, rule",
    [
        ("0F 00", "reserved register 0Fh"),
        ("56 00 00", "reserved register 57h"),
        ("A2 01 00", "reserved register A3h"),
        ("A1 80", "reserved bits"),
        ("A2 08", "PWMF=1000"),
        ("A4 77", "destroy"),
        ("A0 19", "PWMF=1001"),
        ("B0 20", "needs a row"),
        ("B0 2A", "SWC=1010"),
        ("B1 00", "read-only"),
        ("EF 00", "not allowed"),
    ],
)
def test_violations(on_i2c, transfer, rule):
    _, bus = on_i2c(Model3717)
    with pytest.raises(Violation, match=rule):
        bus.write(transfer)
