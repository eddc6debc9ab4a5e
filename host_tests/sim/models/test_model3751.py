import pytest
from pytest import approx

from is31fl_sim.models import Breath, Model3751, Violation


def test_worked_currents(on_i2c):
    chip, bus = on_i2c(Model3751)
    bus.write("C0 01", "90 0F", "00 FF0F")
    assert (chip.peak_ma(0, 0), chip.peak_ma(1, 0)) == (20, 1.25)
    assert chip.led_ma(0, 0) == approx(2.18, abs=0.005)
    bus.write("C1 03")
    assert chip.peak_ma(0, 0) == 5


def test_maps(on_i2c):
    chip, bus = on_i2c(Model3751)
    bus.write("C0 01", "46 B508 0110", "A1 70")
    assert (chip.pins(3, 4), chip.level(3, 4), chip.scaling(3, 4)) == (("SO5", "SO4"), 2229, 7)
    assert (chip.pins(4, 4), chip.level(4, 4), chip.duty(4, 4)) == (("SO5", "SO6"), 1, 0)
    bus.write("C2 08")
    assert (chip.level(3, 4), chip.max_level, chip.pwm_hz) == (0xB5, 255, 31000)


@pytest.mark.parametrize("config, size", [("00", (8, 9)), ("40", (4, 5)), ("80", (8, 1))])
def test_sizes(on_i2c, config, size):
    chip, bus = on_i2c(Model3751)
    bus.write("C0" + config)
    assert (chip.width, chip.height) == size


def test_a_cut_burst_may_split_a_dot(on_i2c):
    chip, bus = on_i2c(Model3751)
    bus.write("00 34", cut=True)
    assert chip.level(0, 0) == 0x34


def test_breath_runs_beside_pwm(on_i2c, clock):
    chip, bus = on_i2c(Model3751)
    bus.write("00 0008", "B5 04", "C4 12 21 00 02", "C0 09", "C8 00")
    assert chip.breathing == {(2, 1)}
    assert chip.breath == Breath(0.42, 0.42, 0.84, 0.21, 2, 1, False)
    for ms, duty in ((0, 0), (210, 0.25), (600, 1), (1260, 0.25), (1800, 0), (2400, 1), (4300, 0)):
        before = chip.updates
        changes = chip.duty(2, 1) != approx(duty, abs=1e-3)
        clock.now = ms * 1000
        assert chip.duty(2, 1) == approx(duty, abs=1e-3)
        assert (chip.updates > before) == changes
        assert chip.duty(0, 0) == 0.5


def test_breath_can_begin_and_end_lit(on_i2c, clock):
    chip, bus = on_i2c(Model3751)
    bus.write("B4 01", "C4 00 01 60 01", "C0 09", "C8 00")
    for ms, duty in ((0, 1), (300, 0), (525, 0.25), (9000, 1)):
        clock.now = ms * 1000
        assert chip.duty(0, 0) == approx(duty, abs=1e-3)


def test_breath_settings_wait_for_their_latches(on_i2c):
    chip, bus = on_i2c(Model3751)
    chip.strict = False
    bus.write("C0 09", "B4 01", "C4 78 7A 02 64")
    assert (chip.breathing, chip.breath.t1, chip.breath.loops) == (set(), 0.21, 0)
    bus.write("C0 01", "C0 09")
    assert (chip.breathing, chip.breath.t1, chip.breath.loops) == ({(0, 0)}, 0.21, 612)
    bus.write("C8 00")
    assert chip.breath[:4] == (26.88, 26.88, 26.88, 107.52)


@pytest.mark.parametrize(
    "transfers, wait, result",
    [
        (("C0 03",), 8449, "00 80"),
        (("C0 05",), 8449, "01 00"),
        (("C0 03",), 8400, "00 00"),
        (("C0 05", "C0 03"), 8449, "00 00"),
        (("C0 02",), 8449, "00 00"),
        (("C1 01", "C0 03"), 8449, "00 00"),
        (("8E F500", "C0 03"), 8449, "00 00"),
        (("8E FF1F", "C0 03"), 8449, "00 00"),
    ],
)
def test_detection(on_i2c, clock, transfers, wait, result):
    chip, bus = on_i2c(Model3751)
    chip.open_leds.add((7, 8))
    chip.short_leds.add((0, 7))
    bus.write("C0 01", "00" + "F600" * 72, *transfers)
    clock.now += wait
    assert bus.read(0xD1, 2) == result


@pytest.mark.parametrize(
    "transfers, rule",
    [
        (("00 01",), "splits the dot at 00h"),
        (("8F 01",), "splits the dot at 8Eh"),
        (("00 00 20",), "reserved bits"),
        (("BD 00",), "reserved register"),
        (("C0 50",), "SWS=0101"),
        (("C3 08",), "reserved bits"),
        (("C4 09",), "T2=1001"),
        (("C5 0B",), "T4=1011"),
        (("C6 80",), "LE=10"),
        (("C8 01",), "not allowed"),
        (("CA 00",), "read-only"),
        (("C2 08", "C0 09"), "12-bit"),
        (("B4 01", "C0 09", "B4 01 02"), "B5h must be set before ABM_EN"),
    ],
)
def test_violations(on_i2c, transfers, rule):
    _, bus = on_i2c(Model3751)
    with pytest.raises(Violation, match=rule):
        bus.write(*transfers)
