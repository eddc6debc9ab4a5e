import pytest
from pytest import approx

from is31fl_sim.models import Model3237, Violation

LIT = ("00 01", "4A" + "FF" * 36, "6E FF", "01" + "FF00" * 36 + "00")


def test_published_synthesizer_traffic_lights_it(on_i2c):
    chip, bus = on_i2c(Model3237)
    bus.write("7F 00", "00 07", "70 FF", "4A" + "FF" * 36, "6E 0A")
    bus.write("01 3412" + "0000" * 34 + "FFFF 00")
    assert chip.levels() == [[0x1234] + [0] * 34 + [0xFFFF]]
    assert chip.led_ma(35, 0) == approx(23.18 * 10 / 256 * 255 / 256, rel=1e-3)
    assert chip.pins(35, 0) == (None, "OUT36")
    assert chip.pwm_hz == approx(244, abs=1)


@pytest.mark.parametrize("r_iset, limit", [(3300, 23.18), (2000, 38.25)])
def test_worked_currents(on_i2c, r_iset, limit):
    chip, bus = on_i2c(Model3237, r_iset=r_iset)
    bus.write(*LIT, "01 AA 77", "49 00")
    assert chip.peak_ma(0, 0) == approx(limit * (255 / 256) ** 2, abs=0.01)
    assert chip.duty(0, 0) == 170 / 256


def test_pwm_waits_for_update_but_scaling_does_not(on_i2c):
    chip, bus = on_i2c(Model3237)
    bus.write("00 01", "03 80", "4B 40")
    assert (chip.level(1, 0), chip.scaling(1, 0)) == (0, 0x40)
    bus.write("49 00")
    assert chip.level(1, 0) == 0x80


@pytest.mark.parametrize("quirks, level", [((), 0), (["update_while_shut_down"], 0x80)])
def test_update_while_shut_down(on_i2c, quirks, level):
    chip, bus = on_i2c(Model3237, quirks=quirks)
    bus.write("01 80", "49 00")
    assert chip.level(0, 0) == level


@pytest.mark.parametrize("quirks, gcc", [((), 0x55), (["reset_while_shut_down"], 0)])
def test_reset_while_shut_down(on_i2c, quirks, gcc):
    chip, bus = on_i2c(Model3237, quirks=quirks)
    bus.write("6E 55", "7F 00")
    assert chip.register(0x6E) == gcc


def test_reset_needs_200_us(on_i2c, clock):
    chip, bus = on_i2c(Model3237)
    bus.write(*LIT, "7F 00")
    clock.now += 199
    with pytest.raises(Violation, match="200 us"):
        bus.read(0)
    clock.now += 1
    assert bus.read(0) == "00"
    assert chip.state() == Model3237().state()


def test_dc_mode_covers_twelve_outputs(on_i2c):
    chip, bus = on_i2c(Model3237)
    bus.write("00 01", "78 40")
    assert [chip.duty(x, 0) for x in (11, 12, 23, 24)] == [0, 1, 1, 0]


def test_roll_off_flag_and_thermal_shutdown(on_i2c):
    chip, bus = on_i2c(Model3237)
    bus.write(*LIT, "77 82")
    chip.temperature = 99
    assert (bus.read(0x77), chip.peak_ma(0, 0)) == ("82", approx(23, abs=0.01))
    chip.temperature = 101
    assert (bus.read(0x77), chip.peak_ma(0, 0)) == ("92", approx(23 * 0.55, abs=0.01))
    for celsius, lit in ((164, True), (165, False), (146, False), (144, True)):
        chip.temperature = celsius
        assert (chip.total_ma() > 0) == lit


@pytest.mark.parametrize(
    "transfers, wait, result",
    [
        (("6E 01", "71 03"), 1000, "01 00 00 00 08"),
        (("6E 01", "71 02"), 1000, "00 02 00 00 00"),
        (("6E 01", "71 03"), 999, "00 00 00 00 00"),
        (("6E 02", "71 03"), 1000, "00 00 00 00 00"),
        (("71 03", "6E 01"), 1000, "00 00 00 00 00"),
        (("6E 01", "71 02", "71 03"), 1000, "00 00 00 00 00"),
        (("6E 01", "71 03", "00 00"), 1000, "00 00 00 00 00"),
        (("6E 01", "01 00", "49 00", "71 03"), 1000, "00 00 00 00 08"),
        (("6E 01", "6D 00", "71 03"), 1000, "01 00 00 00 00"),
    ],
)
def test_detection(on_i2c, clock, transfers, wait, result):
    chip, bus = on_i2c(Model3237)
    chip.open_leds = {(0, 0), (35, 0)}
    chip.short_leds = {(9, 0)}
    bus.write(*LIT, *transfers)
    clock.now += wait
    assert bus.read(0x72, 5) == result


@pytest.mark.parametrize(
    "transfer, rule",
    [
        ("6E 00 00", "reserved register 6Fh"),
        ("00 08", "reserved bits"),
        ("77 20", "reserved bits"),
        ("00 26", "NA"),
        ("00 44", "NA"),
        ("00 62", "NA"),
        ("49 01", "not allowed"),
        ("7F AE", "not allowed"),
    ],
)
def test_violations(on_i2c, transfer, rule):
    _, bus = on_i2c(Model3237)
    with pytest.raises(Violation, match="IS31FL3237: .*" + rule):
        bus.write(transfer)


@pytest.mark.parametrize("config", ["70", "52", "34", "16"])
def test_slowest_cell_of_each_depth(on_i2c, config):
    chip, bus = on_i2c(Model3237)
    bus.write("00" + config)
    assert chip.pwm_hz == approx(122, abs=0.1)
