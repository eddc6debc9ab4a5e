import pytest

from is31fl_sim.models import Model3237, Model3717, Model3751, Model3758

BEFORE, AFTER = {(2, 0)}, {(2, 2)}


@pytest.mark.parametrize(
    "pulls, led_v, ghosts",
    [
        ("22", None, BEFORE | AFTER),
        ("28", None, BEFORE),
        ("0A", None, AFTER),
        ("2A", None, set()),
        ("2A", 2.0, BEFORE | AFTER),
        ("4C", 2.0, set()),
    ],
)
def test_each_pull_cures_the_ghost_on_one_side(on_i2c, pulls, led_v, ghosts):
    chip, bus = on_i2c(Model3717)
    chip.led_v = led_v
    bus.write("A0 11 7F", "A4" + pulls, "1A FF")
    assert chip.ghosts() == ghosts


def test_the_scan_wraps_and_lit_or_open_leds_are_no_ghosts(on_i2c):
    chip, bus = on_i2c(Model3717)
    bus.write("A0 11 7F", "10 FF", "18 01")
    assert chip.ghosts() == {(0, 7), (0, 2)}
    chip.open_leds.add((0, 2))
    assert chip.ghosts() == {(0, 7)}


def test_there_are_no_ghosts_without_scanning(on_i2c):
    chip, bus = on_i2c(Model3237)
    bus.write("00 01", "6E FF", "4A FF", "01 FF", "49 00")
    assert chip.total_ma() > 0 and chip.ghosts() == set()


@pytest.mark.parametrize(
    "pulls, pfs, fitted, ghosts",
    [
        ("08", "04", True, AFTER),
        ("18", "04", True, set()),
        ("18", "01", True, BEFORE),
        ("18", "04", False, BEFORE),
    ],
)
def test_the_3758s_rows_need_the_boards_pull_down_and_time(on_i2c, pulls, pfs, fitted, ghosts):
    chip, bus = on_i2c(Model3758)
    chip.row_pull_down = fitted
    bus.write("F0 01 FF FF FF", f"F5 {pulls} {pfs}", "2B FF")
    assert chip.ghosts() == ghosts


def test_the_3749_pulls_red_sinks_apart_from_the_others(chain):
    chip, bus = chain()
    bus.write("22 800000F04080", "62" + "00" * 44 + "FFFF FFFF", "08")
    assert chip.ghosts() == {(1, 2)}


def test_charlieplexed_ghosts_share_the_cathodes_pin(on_i2c):
    chip, bus = on_i2c(Model3751)
    bus.write("C0 01", "24 FF0F")  # SO3 to SO4; SO4 has no LED to itself
    assert [chip.pins(*led) for led in chip.ghosts()] == [("SO2", "SO4")]
    bus.write("C3 10")
    assert chip.ghosts() == set()
