"""Sharing a bus, and what each kind of bus needs of the driver."""

import pytest

from lib.chips.helpers import show_random
from support.rigs import BUS_VARIANTS, I2C_BUSES, Rig, make_rig

pytestmark = pytest.mark.usefixtures("virtual_clock")

SPI_CHIPS = ["IS31FL3749", "IS31FL3758"]


def assert_undisturbed_by(rig, other):
    show_random(rig, 1)
    state = rig.state()
    assert show_random(other, 2) == other.levels()
    other.chip.current = 1
    other.chip.find_faults()
    other.chip.reset()
    other.chip.enabled = False
    other.start()
    assert rig.state() == state
    assert show_random(rig, 3) == rig.levels()


@pytest.mark.parametrize("bus", ["i2c", "busio"])
@pytest.mark.parametrize(
    ("first", "second", "address"),
    [
        ("IS31FL3237", "IS31FL3237", 0x35),
        ("IS31FL3717", "IS31FL3717", 0x37),
        ("IS31FL3237", "IS31FL3717", 0x36),
        ("IS31FL3751", "IS31FL3751", 0x5F),
        ("IS31FL3758", "IS31FL3758", 0x1F),
    ],
)
def test_two_chips_on_one_i2c_bus(bus, first, second, address):
    one = make_rig(first, bus)
    two = make_rig(second, bus, share=one, address=address)
    assert_undisturbed_by(one, two)
    assert_undisturbed_by(two, one)


@pytest.mark.parametrize("bus", ["spi", "busio_spi"])
@pytest.mark.parametrize("first", SPI_CHIPS)
@pytest.mark.parametrize("second", SPI_CHIPS)
def test_two_chips_on_one_spi_bus(bus, first, second):
    one = make_rig(first, bus, baudrate={"IS31FL3749": 33_000_000}.get(first, 12_000_000))
    two = make_rig(second, bus, share=one)
    assert_undisturbed_by(one, two)
    assert_undisturbed_by(two, one)


def talk_to_a_faster_device_in_mode_3(bus):
    settings = {"baudrate": 62_500_000, "polarity": 1, "phase": 1}
    if hasattr(bus, "try_lock"):
        assert bus.try_lock()
        bus.configure(**settings)
        bus.write(b"\x0e\x10\xf0\x00")
        bus.unlock()
    else:
        bus.init(**settings)
        bus.write(b"\x0e\x10\xf0\x00")


@pytest.mark.parametrize("bus", ["spi", "busio_spi"])
@pytest.mark.parametrize("name", SPI_CHIPS)
def test_spi_is_shared_with_a_device_in_another_mode(name, bus):
    rig = Rig(name, bus)
    talk_to_a_faster_device_in_mode_3(rig.bus)
    rig.start(baudrate=10_000_000)
    talk_to_a_faster_device_in_mode_3(rig.bus)
    assert show_random(rig) == rig.levels()
    assert rig.bus.baudrate == 10_000_000
    talk_to_a_faster_device_in_mode_3(rig.bus)
    assert rig.chip.recover() is False


@pytest.mark.parametrize(("name", "limit"), [("IS31FL3749", 33e6), ("IS31FL3758", 12e6)])
def test_a_baudrate_above_the_limit_is_refused(name, limit):
    with pytest.raises(ValueError, match=f"baudrate.*{limit:.0f}"):
        Rig(name, "spi").start(baudrate=int(limit) + 1)


@pytest.mark.parametrize("variant", [v for v in BUS_VARIANTS if "busio" in v.bus], ids=repr)
def test_a_busio_lock_is_held_only_for_the_transfer(variant):
    rig = variant.rig()
    assert not rig.bus.locked
    show_random(rig)
    rig.chip.recover()
    assert rig.bus.transfers and not rig.bus.locked


@pytest.mark.parametrize("how", ["short", "error"])
@pytest.mark.parametrize("bus", I2C_BUSES)
def test_a_lost_byte_is_an_error_however_the_port_reports_it(bus, how):
    rig = make_rig("IS31FL3717", bus)
    rig.bus.fail(when="midway", how=how)
    with pytest.raises(OSError, match="IS31FL3717 at 0x34"):
        show_random(rig)
    assert show_random(rig) == rig.levels()


@pytest.mark.parametrize("limit", [3, 16, 32])
@pytest.mark.parametrize("name", ["IS31FL3237", "IS31FL3717", "IS31FL3751", "IS31FL3758"])
def test_max_write_suits_an_adapter_that_caps_a_write(name, limit):
    rig, uncapped = Rig(name), make_rig(name)
    rig.bus.max_write = limit
    rig.start(max_write=limit)
    show_random(rig)
    show_random(uncapped)
    assert rig.state() == uncapped.state()


def test_a_bus_whose_writes_return_no_count_works():
    rig = Rig("IS31FL3717", "i2c")
    counted = rig.bus.writeto
    rig.bus.writeto = lambda *arguments: counted(*arguments) and None
    rig.start()
    assert show_random(rig, 1) == rig.levels()
