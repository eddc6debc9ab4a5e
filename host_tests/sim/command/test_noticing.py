"""Each driver that a program constructs finds a model, wired as its arguments say."""

import pytest

import is31fl
from is31fl_sim import Model3717
from is31fl_sim.simulation import Simulation


@pytest.fixture
def machine(bench):
    return __import__("machine")


@pytest.mark.parametrize("name", ["IS31FL3237", "IS31FL3717", "IS31FL3751", "IS31FL3758"])
def test_an_i2c_driver_gets_its_chip(bench, machine, name):
    chip = getattr(is31fl, name)(machine.I2C(0))
    chip[2] = 99
    chip.show()
    (model,) = bench.models
    assert (model.name, model.level(2, 0)) == (name, 99)


def test_address_bus_and_resistor_follow_the_driver(bench, machine):
    first = is31fl.IS31FL3717(machine.I2C(0), 0x35, r_iset=20_000)
    is31fl.IS31FL3717(i2c=machine.I2C(1), address=0x35)
    first.fill(7)
    first.show()
    assert [(m.address, m.r_iset, m.level(0, 0)) for m in bench.models] == [
        (0x35, 20_000, 7),
        (0x35, 10_000, 0),
    ]


@pytest.mark.parametrize("select", ["cs", "latch"])
@pytest.mark.parametrize("reply_pin", ["DO", "DI"])
def test_a_cascade_with_all_its_pins(bench, machine, select, reply_pin):
    pins = {select: machine.Pin(9), "sdb": machine.Pin(6), "fault": machine.Pin(7)}
    chip = is31fl.IS31FL3749(machine.SPI(0), chips=2, rows=2, reply_pin=reply_pin, **pins)
    near, far = bench.models
    far.open_leds.add((3, 1))
    assert chip.find_faults().open == [(3, 3)]
    assert not chip.faulted
    far.iset_shorted = True
    assert chip.faulted
    pins["sdb"].value(0)
    assert not near.running and not far.running


def test_circuitpython_buses_and_pins(bench):
    import board
    import digitalio

    for chip in (
        is31fl.IS31FL3758(board.SPI(), cs=digitalio.DigitalInOut(board.GP17)),
        is31fl.IS31FL3749(board.SPI(), digitalio.DigitalInOut(board.GP20)),
        is31fl.IS31FL3237(board.I2C(), sdb=digitalio.DigitalInOut(board.GP6)),
    ):
        chip[1] = 200
        chip.show()
    assert [model.level(1, 0) for model in bench.models if model.running] == [200] * 3


def test_a_second_driver_finds_the_same_chip_on_a_reopened_bus(bench, machine):
    is31fl.IS31FL3717(machine.I2C(0))
    (model,) = bench.models
    is31fl.IS31FL3717(machine.I2C(0), rows=3)
    assert bench.models == [model] and model.height == 3


def test_a_different_chip_in_the_same_place_replaces_the_first(bench, machine):
    i2c, spi, cs = machine.I2C(0), machine.SPI(0), machine.Pin(17)
    is31fl.IS31FL3237(i2c)
    is31fl.IS31FL3758(spi, cs=cs)
    is31fl.IS31FL3717(i2c)
    is31fl.IS31FL3749(spi, cs=cs)
    assert [model.name for model in bench.models] == ["IS31FL3717", "IS31FL3749"]


def test_a_wrong_argument_gets_the_drivers_own_error(bench, machine):
    with pytest.raises(ValueError, match="0x34"):
        is31fl.IS31FL3717(machine.I2C(0), 0x68)
    with pytest.raises((TypeError, ValueError), match="SPI"):
        is31fl.IS31FL3749(machine.I2C(0), cs=machine.Pin(17))
    assert bench.models == []


@pytest.mark.parametrize("by_name", [True, False])
def test_once_a_chip_is_declared_a_wrong_address_fails(bench, machine, by_name):
    if by_name:
        bench.add_chip(3717, address=0x35)
    else:
        bench.add_i2c(Model3717(0x35, clock=bench.clock))
    assert machine.I2C(0).scan() == [0x35]
    with pytest.raises(OSError, match="0x34"):
        is31fl.IS31FL3717(machine.I2C(0))


def test_a_declared_chip_learns_nothing_from_its_driver(bench, machine):
    model = bench.add_chip("IS31FL3717", r_iset=5000)
    is31fl.IS31FL3717(machine.I2C(0), r_iset=20_000)
    assert model.r_iset == 5000


def test_the_library_is_left_as_it_was():
    before = dict(vars(is31fl.IS31FL3758)), dict(vars(is31fl.Pixels))
    with Simulation():
        assert dict(vars(is31fl.IS31FL3758)) != before[0]
    assert (dict(vars(is31fl.IS31FL3758)), dict(vars(is31fl.Pixels))) == before


def test_pixels_are_where_the_layout_says_and_lit_by_the_model(bench, machine):
    chip = is31fl.IS31FL3749(machine.SPI(0), cs=machine.Pin(17), chips=2, rows=1)
    pixels = is31fl.Pixels(is31fl.Layout(chip, "GRB", rotation=180))
    pixels[0, 0] = (255, 255, 0)
    assert bench.pixels()[0][0] == (0, 0, 0)  # drawn, but not shown
    pixels.show()
    far = bench.models[1]
    assert bench.pixels()[0][0] == (far.led_ma(22, 0), far.led_ma(21, 0), 0) != (0, 0, 0)
    far.short_leds.add((22, 0))
    assert bench.pixels()[0][0] == (0, far.led_ma(21, 0), 0)


def test_chips_and_leds_outside_a_layout_are_seen(bench, machine):
    i2c = machine.I2C(0)
    chip = is31fl.IS31FL3758(i2c, rows=8)
    is31fl.IS31FL3237(i2c)
    is31fl.Canvas(chip)
    is31fl.Pixels(chip)  # the newer layout of the same LEDs wins
    assert [len(bench.pixels(panel)[0]) for panel in (0, 1)] == [13, 36]
    with pytest.raises(IndexError, match="has 2"):
        bench.pixels(2)
    chip[39, 0] = 255
    chip.show()
    assert bench.pixels(1)[0] == [None] * 39 + [bench.models[0].led_ma(39, 0)]


def test_a_subclass_of_a_driver_may_have_a_layout_of_its_own(bench, machine):
    class Keyboard(is31fl.IS31FL3717):
        layout = "qwerty"

    chip = Keyboard(machine.I2C(0))
    chip.fill(7)
    chip.show()
    assert (bench.frames, bench.models[0].level(0, 0)) == (1, 7)
