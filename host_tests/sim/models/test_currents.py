"""Every LED's current: following it, blanking, the least for detection, and the ratings."""

import pytest
from pytest import approx

from is31fl_sim.models import CurrentTrace, Model3237, Model3717, Model3749, Model3751, Model3758

EIGHT_BIT = "20 003BFFFFFE06"
GCC_20 = "20 003A40404006"
FULL_ROW_0 = ("60" + "FF" * 48, "08")


def share(chip):
    """The share of its turn for which a row is lit."""
    return chip.led_ma(0, 0) / chip.peak_ma(0, 0) / chip.duty(0, 0) * chip.height


def test_currents_lists_the_leds_that_carry_any_by_their_pins(on_i2c):
    chip, bus = on_i2c(Model3717)
    bus.write("A0 11 40", "1A 80 80")
    chip.open_leds.add((3, 1))
    assert chip.currents() == {("SW2", "CS3"): approx((17.5, 17.5 / 2 / 8.205))}
    chip.sdb(0)
    assert chip.currents() == {}


def test_a_breathing_led_counts_at_its_brightest(on_i2c):
    chip, bus = on_i2c(Model3751)
    bus.write("90 0F", "B4 01", "C0 09", "C8 00")
    assert chip.led_ma(0, 0) == 0
    assert chip.currents() == {("SO1", "SO2"): approx((20, 2.18), abs=0.005)}


@pytest.mark.parametrize("order, excesses", [(("6E 80", "4A 08"), 2), (("4A 08", "6E 80"), 0)])
def test_a_trace_sees_an_overshoot_between_two_transfers(on_i2c, order, excesses):
    chip, bus = on_i2c(Model3237)
    bus.write("00 01", "6E 08", "4A 80", "01 80", "49 00")
    trace = CurrentTrace(chip)
    bus.write(*order)
    assert len(trace.excess()) == excesses
    if excesses:
        assert trace.excess()[0] == (
            "chip 0, OUT1: the peak current reached 5.795 mA between 0.362 and 0.362"
        )
    trace.restart()
    assert trace.excess() == []
    trace.stop()
    bus.write("4A FF", "4A 08")
    assert trace.excess() == []


def test_a_trace_sees_a_flash_at_an_sdb_edge(on_i2c):
    chip, bus = on_i2c(Model3758)
    chip.sdb(0)
    bus.write("F0 01 FF", "01 FF")
    trace = CurrentTrace(chip)
    chip.sdb(1)
    chip.sdb(0)
    assert trace.most == [{("SW1", "CS1"): approx((60.3, 6.25), abs=0.01)}]


@pytest.mark.parametrize("fc1", ["800000003080", "800000000080"], ids=["override", "saving"])
def test_a_trace_follows_each_chip_of_a_cascade(chain, fc1):
    *_, bus = chain(2)
    saving = "22 800010000080"
    bus.write(saving * 2, ("60" + "00" * 46 + "8000") * 2, "08 08")
    trace = CurrentTrace(bus.device)
    bus.write(f"22 {fc1} {saving}", saving * 2)
    assert {text[:6] for text in trace.excess()} == {"chip 1"}


@pytest.mark.parametrize("quirks, lit", [((), 0), (["reset_keeps_latch"], 24)])
@pytest.mark.parametrize("event", ["reset", "brown-out"])
def test_the_3749_may_light_its_old_frame_at_full_current(chain, quirks, lit, event):
    chip, bus = chain(quirks=quirks)
    bus.write(GCC_20, *FULL_ROW_0)
    chip.watch()
    if event == "reset":
        bus.write("0E")
    else:
        bus.device.brown_out()
    assert (len(chip.currents()), chip.register(0x60)) == (lit, 0)
    assert chip.max_peak_ma == approx(59.5 if lit else 0, abs=0.05)
    chip.power_cycle()
    assert chip.currents() == {}


@pytest.mark.parametrize(
    "config, pfs, degt, expected",
    [
        ("01", "04", "00", 9 / 9.615),
        ("01", "01", "00", 9 / 9.615),
        ("01", "01", "01", 64 / 66.37),
        ("01", "04", "03", 64 / 80.37),
        ("05", "04", "00", 256 / 260.37),
        ("05", "01", "02", 256 / 264.37),
        ("C1", "04", "03", 1),
    ],
)
def test_blanking_on_the_3758(on_i2c, config, pfs, degt, expected):
    chip, bus = on_i2c(Model3758)
    bus.write(f"F0 {config} FF", "F6" + pfs, "F8" + degt, "01 FF")
    assert share(chip) == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    "mode, dts, quirks, expected",
    [
        ("06", "00", (), 16.5 / 17.6),
        ("06", "04", (), 16.5 / (17.3 + 12 / 16)),
        ("06", "08", (), 16.5 / (17.3 + 30 / 16)),
        ("0E", "00", (), 16.5 / 17.6),
        ("0E", "00", ["fixed_blanking"], 8.25 / (8.25 + 0.8 + 0.15)),
        ("08", "08", (), 4095 / (4096 + 30 / 16)),
    ],
)
def test_blanking_on_the_3749(chain, mode, dts, quirks, expected):
    chip, bus = chain(quirks=quirks)
    bus.write("20 003BFFFFFE" + mode, f"22 800000{dts}0080", *FULL_ROW_0)
    assert share(chip) == approx(expected, rel=1e-3)


@pytest.mark.parametrize("quirks, milliamps", [((), 2.17), (["fixed_blanking"], 1.67)])
def test_blanking_on_the_3751_at_8_bits(on_i2c, quirks, milliamps):
    chip, bus = on_i2c(Model3751, quirks=quirks)
    bus.write("C0 01 00 08", "90 0F", "00 FF00")
    assert chip.led_ma(0, 0) == approx(milliamps, abs=0.005)


@pytest.mark.parametrize("quirks, expected", [((), 32 / 32.82), (["fixed_blanking"], 512 / 512.82)])
def test_blanking_on_the_3717_at_2_khz(on_i2c, quirks, expected):
    chip, bus = on_i2c(Model3717, quirks=quirks)
    bus.write("A0 11 7F 03", "10 FF")
    assert share(chip) == approx(expected)


@pytest.mark.parametrize(
    "model, r_iset, transfers, result, found",
    [
        (Model3717, 400_000, ("A0 11 0F", "A4 00", "10 FF", "B0 21"), 0xB1, "01"),
        (Model3717, 420_000, ("A0 11 0F", "A4 00", "10 FF", "B0 21"), 0xB1, "00"),
        (Model3758, 370_000, ("F0 01 10", "01 80", "F9 41"), 0xFA, "01"),
        (Model3758, 390_000, ("F0 01 10", "01 80", "F9 41"), 0xFA, "00"),
        (Model3751, 13_000, ("C0 01 03 08", "90 03", "00 1000", "C0 03"), 0xCA, "01"),
        (Model3751, 13_000, ("C0 01 03 08", "90 02", "00 1000", "C0 03"), 0xCA, "00"),
        (Model3751, 13_000, ("C0 01 03 08", "90 03", "00 0F00", "C0 03"), 0xCA, "00"),
    ],
)
def test_the_least_that_detection_needs(on_i2c, clock, model, r_iset, transfers, result, found):
    chip, bus = on_i2c(model, r_iset=r_iset)
    chip.open_leds.add((0, 0))
    bus.write(*transfers)
    clock.now += 10_000
    assert bus.read(result) == found


@pytest.mark.parametrize(
    "model, least",
    [
        (Model3237, 2000),
        (Model3717, 10000),
        (Model3749, 1000),
        (Model3751, 8200),
        (Model3758, 10000),
    ],
)
def test_a_small_r_iset_is_a_warning(model, least):
    assert model(r_iset=least).warnings == []
    assert model(r_iset=least - 1).warnings == [
        f"{model.name}: R_ISET is {least - 1} ohms; the datasheet goes down to {least}"
    ]


def test_a_warning_remembers_the_highest_peak(on_i2c):
    chip, bus = on_i2c(Model3758, r_iset=5000)
    bus.write("F0 01 7F", "01 01")
    assert len(chip.warnings) == 1
    bus.write("F1 FF", "F1 10")
    assert "120.6 mA" in chip.warnings[1] and not chip.violations


def test_heat_is_known_only_from_the_boards_voltages(chain):
    chip, bus = chain()
    bus.write(EIGHT_BIT, "22 800000003080")
    assert (chip.watts(), chip.warnings) == (None, [])
    chip.supply_v, chip.led_v = 12, 11
    assert (chip.watts(), chip.warnings) == (approx(24 * 0.0595 * 4 / 4.27, rel=2e-3), [])
    chip.led_v = 9
    assert "4.02 W; its package sheds 2.67" in bus.device.warnings[0]
