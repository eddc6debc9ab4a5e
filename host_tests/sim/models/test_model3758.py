import pytest
from pytest import approx

from is31fl_sim.models import Model3758, Violation

PAGE_0 = ("E8 C5", "E7 00")
PAGE_1 = ("E8 C5", "E7 01")


def test_worked_current_and_colour_groups(on_i2c):
    chip, bus = on_i2c(Model3758)
    bus.write("F0 01 FF 33 00", "01 FF")
    assert chip.led_ma(0, 0) == approx(6.22, rel=0.01)
    assert [chip.peak_ma(x, 0) for x in (3, 4, 5)] == approx([60.3, 12.06, 0])
    bus.write("F0 C1")
    assert chip.led_ma(0, 0) == approx(60.3 * 255 / 256)
    bus.write("F7 00")
    assert chip.total_ma() == 0


@pytest.mark.parametrize(
    "config, width, height, pins, command",
    [
        ("00", 40, 9, ("SW9", "CS40"), "11 A0"),
        ("10", 40, 8, ("SW8", "CS40"), "11 78"),
        ("20", 41, 7, ("SW7", "CS41"), "11 A9"),
        ("30", 42, 6, ("SW6", "CS42"), "11 A2"),
        ("40", 43, 5, ("SW5", "CS43"), "10 EB"),
        ("50", 44, 4, ("SW4", "CS44"), "10 E4"),
        ("60", 45, 3, ("SW3", "CS45"), "10 DD"),
        ("70", 46, 2, ("SW2", "CS46"), "10 D6"),
        ("80", 47, 1, ("SW1", "CS47"), "10 CF"),
        ("90", 41, 4, ("SW7", "CS41"), "11 A9"),
        ("A0", 43, 3, ("SW5", "CS43"), "10 EB"),
        ("B0", 45, 2, ("SW3", "CS45"), "10 DD"),
        ("C0", 48, 1, (None, "CS48"), "10 D0"),
    ],
)
def test_last_led_of_each_mode(on_spi, config, width, height, pins, command):
    chip = Model3758()
    on_spi(chip).write("10 F0" + config, command + "5A")
    assert (chip.width, chip.height) == (width, height)
    assert (chip.pins(width - 1, height - 1), chip.levels()[-1][-1]) == (pins, 0x5A)


def test_spi_reads_and_ignores_bytes_while_deselected(on_spi):
    bus = on_spi(Model3758())
    bus.shift("10 F5 FF")
    assert bus.write("90 F5 00 00 00") == "-- -- 08 04 20"
    assert on_spi(Model3758(quirks=["f7_default_a0"])).write("90 F7 00") == "-- -- A0"


@pytest.mark.parametrize("quirks, page", [((), 1), (["reset_to_page_0"], 0)])
def test_pages_and_reset(on_i2c, quirks, page):
    chip, bus = on_i2c(Model3758, quirks=quirks)
    bus.write("F0 08", *PAGE_1, "01 11", *PAGE_0, "01 22")
    assert (chip.level(0, 5), chip.level(0, 0)) == (0x11, 0x22)
    bus.write(*PAGE_1, "FF 00")
    assert (chip.state(), chip.page) == (Model3758().state(), page)


def test_extra_sinks_quirk(on_i2c):
    chip, bus = on_i2c(Model3758, quirks=["extra_sinks_elsewhere"])
    bus.write("F0 40", "E9 11", "E0 22")
    assert (chip.level(40, 4), bus.read(0xE9)) == (0x22, "00")


@pytest.mark.parametrize(
    "transfers, wait, flags, result",
    [
        (("F9 42",), 483, "01", "00 00 00 00 00 10"),
        (("F9 81",), 483, "02", "02 00 00 00 00 00"),
        (("F9 C0",), 483, "03", "00 00 00 00 00 00"),
        (("F9 42",), 482, "00", "00 00 00 00 00 00"),
        (("F9 41",), 483, "00", "00 00 00 00 00 00"),
        (("F9 02", "F9 42"), 483, "00", "00 00 00 00 00 00"),
        (("F3 11", "F9 42"), 483, "00", "00 00 00 00 00 00"),
        (("D5 7F", "F9 42"), 483, "00", "00 00 00 00 00 00"),
    ],
)
def test_detection(on_i2c, clock, transfers, wait, flags, result):
    chip, bus = on_i2c(Model3758)
    chip.open_leds.add((44, 1))
    chip.short_leds.add((1, 0))
    bus.write("F0 71 10 10 10", "01" + "80" * 0xE6, *transfers)
    clock.now += wait
    assert (bus.read(0xEF), bus.read(0xFA, 6)) == (flags, result)


def test_over_current_is_armed_through_00(on_i2c):
    chip, bus = on_i2c(Model3758)
    chip.over_current = True
    for transfer, flags in (("F0 01", "00"), ("F6 24", "04"), ("F6 34", "00"), ("F6 04", "00")):
        bus.write(transfer)
        assert bus.read(0xEF) == flags
    bus.write("F6 34")
    chip.over_current = False
    assert bus.read(0xEF) == "04"


def test_thermal_shutdown(on_i2c):
    chip, bus = on_i2c(Model3758)
    bus.write("F0 01")
    for celsius, flags in ((159, "00"), (160, "08"), (136, "08"), (134, "00")):
        chip.temperature = celsius
        assert (bus.read(0xEF), chip.running) == (flags, flags == "00")


@pytest.mark.parametrize("config, pfs, hz", [("55", "06", 550), ("75", "07", 275)])
def test_slow_frequencies_at_their_row_limits(on_i2c, config, pfs, hz):
    chip, bus = on_i2c(Model3758)
    bus.write("F6" + pfs, "F0" + config)
    assert chip.pwm_hz == hz


@pytest.mark.parametrize(
    "transfers, rule",
    [
        (("E7 01",), "page register is locked"),
        ((*PAGE_0, "E7 01"), "page register is locked"),
        (("E8 C5", "E7 02"), "page 2"),
        (("E8 12",), "not the key"),
        (("E6 00 00",), "runs into E7h"),
        (("E8 C5", "E7 00 C5"), "runs into E8h"),
        ((*PAGE_1, "FF 00"), "reset register is locked"),
        ((*PAGE_1, "F0 01"), "reserved register F0h on page 1"),
        (("F0 08", *PAGE_1, "FF 00 00"), "past FFh"),
        (("F3 00 00",), "reserved register F4h"),
        (("FF 00",), "read-only"),
        (("F0 D0",), "SWS=1101"),
        (("F6 00",), "PFS=000"),
        (("F7 23",), "SSP_RNG=11"),
        (("F9 40",), "needs a row"),
        (("F6 06", "F0 C1"), "6\\+2-bit"),
        (("F6 06", "F0 45"), "more than 4 rows"),
        (("F0 65", "F6 07"), "more than 2 rows"),
    ],
)
def test_violations(on_i2c, transfers, rule):
    _, bus = on_i2c(Model3758)
    with pytest.raises(Violation, match=rule):
        bus.write(*transfers)


@pytest.mark.parametrize(
    "frame, rule",
    [("12 01 00", "command 12h"), ("10 E6 00 00", "runs into E7h"), ("10 E8 C5", "I2C only")],
)
def test_spi_violations(on_spi, frame, rule):
    with pytest.raises(Violation, match=rule):
        on_spi(Model3758()).write(frame)
