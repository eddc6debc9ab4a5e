import pytest
from pytest import approx

from is31fl_sim.models import Violation

EIGHT_BIT = "20 003BFFFFFE06"
ASLEEP = "20 003BFFFFFE07"
GCC_20 = "20 003A40404006"
FULL_ROW_0 = ("60" + "FF" * 48, "08")
NOTHING = "00 00 00 00 00 00"


def test_power_on_state(chain):
    chip, bus = chain()
    assert (bus.read("A0"), bus.read("A3")) == ("00 3B FF FF FE 02", "80 00 00 00 00 80")
    assert (chip.running, chip.total_ma(), chip.scaling(0, 3)) == (True, 0, 255)


def test_worked_currents(chain):
    chip, bus = chain()
    bus.write(EIGHT_BIT, "40 7F" + "FF" * 23, "60" + "B500" * 24, "08")
    assert (chip.peak_ma(0, 0), chip.peak_ma(23, 0)) == approx((59.5, 29.6), abs=0.06)
    assert chip.led_ma(0, 0) == approx(59.5 / 4.27 * 181 / 256, rel=2e-3)
    bus.write("22 800010000080")
    assert chip.peak_ma(0, 0) == approx(17, abs=0.05)


def test_colour_groups(chain):
    chip, bus = chain()
    bus.write("20 003A40810006")
    assert [chip.peak_ma(x, 0) for x in (3, 4, 5)] == approx([30, 15, 7.5], rel=5e-3)


@pytest.mark.parametrize(
    "mode, level, hz",
    [("08", 0x1234, 488), ("2A", 0x1234, 93700), ("04", 0x123, 62500), ("1E", 0x12, 970)],
)
def test_pwm_is_left_justified_and_waits_for_update(chain, mode, level, hz):
    chip, bus = chain()
    bus.write("20 003BFFFFFE" + mode, "64 1234" + "00" * 46)
    assert chip.level(23, 2) == 0
    bus.write("08")
    assert (chip.level(23, 2), chip.pwm_hz) == (level, approx(hz, rel=0.01))


def test_single_switch_mode(chain):
    chip, bus = chain()
    bus.write("20 003BFFFFFF86", "64" + "00" * 46 + "4200", "08")
    assert (chip.height, chip.pins(0, 0), chip.level(0, 0)) == (1, ("PSW2", "CS0"), 0x42)


@pytest.mark.parametrize("fc1, duty", [("800000002080", 0), ("800000003080", 1)])
def test_global_pwm(chain, fc1, duty):
    chip, bus = chain()
    bus.write(*FULL_ROW_0, "22" + fc1)
    assert (chip.duty(0, 0), chip.duty(0, 1)) == (duty, duty)


@pytest.mark.parametrize("quirky", [False, True])
@pytest.mark.parametrize("fc0", [EIGHT_BIT, ASLEEP])
def test_short_commands_need_the_chip_running(chain, fc0, quirky):
    chip, bus = chain(quirks=["update_needs_ssd", "clear_needs_ssd", "reset_needs_ssd"] * quirky)
    chip.iset_shorted = True
    chip.iset_shorted = False
    bus.write(fc0, *FULL_ROW_0, "02")
    obeyed = [chip.level(0, 0) == 255, chip.faultb == 1]
    bus.write("0E")
    assert obeyed + [chip.fc0[5] == 0x02] == [(fc0 == ASLEEP) == quirky] * 3


def test_flags_hold_until_cleared(chain):
    chip, bus = chain()
    chip.over_current_rows.add(2)
    chip.temperature = 170
    assert not chip.running
    chip.temperature = 25
    assert (bus.read("DE"), chip.faultb) == ("00 00 00 00 00 42", 0)
    bus.write("02")
    assert bus.read("DE") == "00 00 00 00 00 40"
    chip.over_current_rows.clear()
    bus.write("02")
    assert (bus.read("DE"), chip.faultb) == (NOTHING, 1)


def test_roll_off_without_thermal_shutdown(chain):
    chip, bus = chain()
    bus.write("22 800000000700")
    chip.temperature = 170
    assert (chip.running, chip.peak_ma(0, 0)) == (True, approx(59.5 * 0.3, abs=0.02))


def test_tsd_quirk(chain):
    chip, bus = chain(quirks=["tsd_default_0"])
    chip.temperature = 170
    assert (bus.read("A2"), chip.running) == ("80 00 00 00 00 00", False)


@pytest.mark.parametrize(
    "frames, wait, flags, result",
    [
        (("22 806800000080", "02"), 141, 0x04, "80 00 00"),
        (("02", "22 804800000080"), 141, 0x08, "00 00 02"),
        (("22 806800000080", "02"), 140, 0, "00 00 00"),
        (("22 806800000080",), 141, 0, "00 00 00"),
        (("22 806000000080", "02"), 141, 0, "00 00 00"),
        (("22 806800004080", "02"), 141, 0, "00 00 00"),
        ((EIGHT_BIT, "22 806800000080", "02"), 141, 0, "00 00 00"),
        (("62" + "6600" * 24, "08", "22 806800000080", "02"), 141, 0, "00 00 00"),
    ],
)
def test_detection(chain, clock, frames, wait, flags, result):
    chip, bus = chain()
    chip.open_leds.add((23, 1))
    chip.short_leds.add((1, 1))
    bus.write(GCC_20, "62" + "6700" * 24, "08", *frames)
    clock.now += wait
    assert (bus.read("B4"), chip.register(0xDE)) == ("00 00 00 " + result, flags)
    assert bus.read("B4") == NOTHING


@pytest.mark.parametrize(
    "frames, rule",
    [
        (("20 003BFFFFFE02",), "24 or 32 MHz"),
        (("20 003BFFFFFE1C",), "8-bit mode only"),
        (("20 00BBFFFFFE06",), "reserved bits of FC0"),
        (("22 800000000090",), "reserved bits of FC1"),
        (("22 8000000C0080",), "DTS=11"),
        (("22 800000000088",), "SCLT"),
        (("22 800000100080", ASLEEP), "de-ghost"),
        ((ASLEEP, "22 800000004080"), "de-ghost"),
    ],
)
def test_violations(chain, frames, rule):
    _, bus = chain()
    with pytest.raises(Violation, match=rule):
        bus.write(*frames)


def test_pulls_in_hardware_shutdown_are_excused_only_if_inherited(chain):
    chip, bus = chain()
    chip.scramble(1, awake=True)
    assert chip.register(0x22) & 0x0FF1C000
    chip.sdb(0)
    chip.sdb(1)
    bus.write("22 800001000080")
    with pytest.raises(Violation, match="de-ghost"):
        chip.sdb(0)
