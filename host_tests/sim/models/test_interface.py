"""Wedged interfaces, SDB's rising edge and brown-outs."""

import pytest

from is31fl_sim.models import Model3237, Model3717, Model3751, Model3758, Violation


@pytest.mark.parametrize(
    "model, freed", [(Model3237, True), (Model3717, True), (Model3751, False), (Model3758, True)]
)
def test_sdb_frees_a_wedged_chip_where_the_datasheet_says_so(clock, model, freed):
    chip = model(clock=clock)
    chip.scramble(3, awake=True)
    state, milliamps = chip.state(), chip.total_ma()
    chip.wedge()
    assert (chip.i2c_start(False), chip.total_ma()) == (False, milliamps)
    chip.sdb(0)
    assert not chip.i2c_start(False)
    clock.now += 10
    chip.sdb(1)
    clock.now += 10
    assert (chip.i2c_start(False), chip.state()) == (freed, state)
    chip.power_cycle()
    assert chip.i2c_start(False)


def test_a_wedged_3758_ignores_spi(on_spi):
    chip = Model3758()
    bus = on_spi(chip)
    chip.wedge()
    assert bus.write("10 F1 55", "90 F1 00") == "-- -- --"
    chip.sdb(0)
    chip.sdb(1)
    assert bus.write("90 F1 00") == "-- -- 00"


def test_only_a_power_cycle_frees_a_3749(chain):
    _, bus = chain()
    bus.device.wedge()
    bus.device.sdb(0)
    bus.device.sdb(1)
    assert bus.read("A2") == "-- -- -- -- -- --"
    bus.device.power_cycle()
    assert bus.read("A2") == "80 00 00 00 00 80"


def test_a_failed_attempt_must_keep_clear_of_the_3717s_edge(clock):
    chip = Model3717(clock=clock)
    chip.wedge()
    chip.i2c_start(False)
    chip.sdb(0)
    with pytest.raises(Violation, match="10 us before"):
        chip.sdb(1)


@pytest.mark.parametrize("quirks, page", [((), 1), (["sdb_to_page_0"], 0)])
def test_the_edge_may_reset_the_page(on_i2c, quirks, page):
    chip, bus = on_i2c(Model3758, quirks=quirks)
    bus.write("E8 C5", "E7 01")
    chip.sdb(0)
    chip.sdb(1)
    assert chip.page == page


@pytest.mark.parametrize("sdb", [0, 1])
def test_a_brown_out_resets_the_chip_only_while_sdb_is_high(on_i2c, sdb):
    chip, bus = on_i2c(Model3751)
    bus.write("C0 01 02")
    written = chip.state()
    chip.sdb(sdb)
    chip.brown_out()
    assert chip.state() != written
    assert (chip.state() == Model3751().state()) == bool(sdb)
