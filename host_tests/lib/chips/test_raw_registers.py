import pytest

from lib.chips.helpers import show_random
from support.rigs import make_rig

# A register, a value for it, and a setting that the value holds.
WRITES = [
    ("IS31FL3237", "i2c", 0x78, 0x1C, "spread_range", 34),
    ("IS31FL3717", "busio", 0xA4, 0x35, "row_pull_down", 1.2),
    ("IS31FL3751", "i2c", 0xC3, 0x16, "sink_pull_up", 2.4),
    ("IS31FL3758", "i2c", 0xF8, 0x03, "deghost_clocks", 16),
    ("IS31FL3758", "spi", 0xF8, 0x03, "deghost_clocks", 16),
    ("IS31FL3758", "busio_spi", 0xF8, 0x03, "deghost_clocks", 16),
]


@pytest.mark.parametrize(("name", "bus", "register", "value", "setting", "meaning"), WRITES)
def test_a_raw_write_lasts_until_reset(name, bus, register, value, setting, meaning):
    rig = make_rig(name, bus)
    chip, default = rig.chip, rig.model.register(register)
    show_random(rig)
    chip.write_register(register, value)
    assert rig.model.register(register) == chip.read_register(register) == value
    assert getattr(chip, setting) == meaning
    rig.model.power_cycle()
    chip.recover()
    assert rig.model.register(register) == value
    chip.reset()
    assert rig.model.register(register) == default


def test_a_read_comes_from_the_chip():
    rig = make_rig("IS31FL3717", rows=2)
    rig.model.power_cycle()
    assert rig.chip.read_register(0xA0) == 0x10


@pytest.mark.parametrize("bus", ["i2c", "spi"])
def test_the_3758_reads_either_page_and_goes_on_drawing(bus):
    rig = make_rig("IS31FL3758", bus)
    levels = show_random(rig)
    assert rig.chip.read_register(0x01, page=1) == levels[200]
    assert rig.chip.read_register(0x01) == levels[0]
    assert show_random(rig, 2) == rig.levels()


@pytest.mark.parametrize(("name", "register"), [("IS31FL3237", 0x6F), ("IS31FL3758", 0xF4)])
def test_a_register_that_the_datasheet_lacks_can_be_reached(name, register):
    rig = make_rig(name)
    rig.model.strict = False
    rig.chip.write_register(register, 0x5A)
    assert rig.bus.writes[-1] == bytes((register, 0x5A))
    assert rig.chip.read_register(register) == 0x5A


@pytest.mark.parametrize(
    ("name", "register"),
    [
        ("IS31FL3237", 0x48),
        ("IS31FL3237", 0x7F),
        ("IS31FL3717", 0x10),
        ("IS31FL3751", 0x90),
        ("IS31FL3758", 0xE7),
    ],
)
def test_led_data_and_commands_are_refused(name, register):
    rig = make_rig(name)
    with pytest.raises(ValueError, match=f"0x{register:02X}"):
        rig.chip.write_register(register, 0)
    assert rig.bus.transfers == 0


@pytest.mark.parametrize("bus", ["spi", "vsb"])
def test_the_3749_takes_six_bytes_for_every_chip(bus):
    rig = make_rig("IS31FL3749", bus, chips=2)
    fc1 = bytes.fromhex("80 00 10 00 00 C0")
    rig.chip.write_register(0x22, fc1)
    assert [model.fc1 for model in rig.models] == [fc1, fc1]
    assert rig.chip.read_register(0xA2) == fc1 + fc1
    assert rig.chip.power_saving is True
    with pytest.raises(ValueError, match="0x60"):
        rig.chip.write_register(0x60, fc1)


def test_a_raw_write_of_fc1_carries_its_sync_bits():
    rig = make_rig("IS31FL3749")
    fc1 = bytes.fromhex("80 00 00 00 00 82")
    rig.chip.write_register(0x22, fc1)
    assert rig.model.fc1 == fc1
