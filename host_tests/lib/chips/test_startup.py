import errno

import pytest

from lib.chips.helpers import show_random
from support.rigs import BUS_VARIANTS, BUSES, CHIPS, PROTOCOL_VARIANTS, Rig, make_rig

ADDRESSES = {
    "IS31FL3237": range(0x34, 0x38),
    "IS31FL3717": range(0x34, 0x38),
    "IS31FL3751": range(0x5C, 0x60),
    "IS31FL3758": range(0x10, 0x20),
}
# The 3751 may be breathing, which brightens a little while the first bytes are on their way.
DRIFT = 1.01


def brightest_ma(model):
    return max(model.led_ma(x, y) for y in range(model.height) for x in range(model.width))


@pytest.mark.parametrize("sdb", [False, True], ids=["tied", "sdb"])
@pytest.mark.parametrize("awake", [False, True], ids=["asleep", "awake"])
@pytest.mark.parametrize("variant", PROTOCOL_VARIANTS, ids=repr)
def test_any_state_ends_running_and_dark_with_no_flash(variant, awake, sdb):
    from_power_on = variant.rig().state()
    for seed in range(12):
        rig = variant.wire(sdb=sdb)
        rig.device.scramble(seed, awake=awake, page=seed % 2)
        before = [(brightest_ma(model), model.total_ma()) for model in rig.models]
        for model in rig.models:
            model.watch()
        rig.start()
        assert rig.state() == from_power_on
        for model, (led_ma, total_ma) in zip(rig.models, before):
            assert model.running and model.total_ma() == 0
            assert model.max_led_ma <= led_ma * DRIFT and model.max_total_ma <= total_ma * DRIFT
        assert show_random(rig) == rig.levels()


@pytest.mark.parametrize("sdb", [False, True], ids=["tied", "sdb"])
@pytest.mark.parametrize("variant", BUS_VARIANTS, ids=repr)
def test_a_second_run_of_a_program_takes_over_a_lit_chip(variant, sdb):
    rig = variant.rig(sdb=sdb)
    show_random(rig)
    lit_ma = rig.model.total_ma()
    rig.model.watch()
    rig.start(current=1)
    assert rig.model.running and rig.total_ma() == 0
    assert rig.model.max_total_ma <= lit_ma


@pytest.mark.parametrize(
    "variant", [v for v in BUS_VARIANTS if v.bus in BUSES["IS31FL3749"]], ids=repr
)
def test_on_spi_nothing_is_read(variant):
    rig = variant.wire()
    rig.start()
    show_random(rig)
    assert {transfer.kind for transfer in rig.bus.log} == {"write"}


@pytest.mark.parametrize("name", ADDRESSES)
def test_every_address(name):
    for address in ADDRESSES[name]:
        rig = make_rig(name, address=address)
        assert show_random(rig) == rig.levels()


@pytest.mark.parametrize("name", ADDRESSES)
@pytest.mark.parametrize(
    ("bus", "number"),
    [("i2c", errno.EIO), ("soft", errno.ENODEV), ("esp32", errno.ENODEV), ("busio", errno.ENODEV)],
)
def test_a_missing_chip_is_named_with_what_to_check(name, bus, number):
    address = ADDRESSES[name][1]
    with pytest.raises(OSError, match=f"{name} at 0x{address:02X}.*power.*SDA.*address") as caught:
        Rig(name, bus).start(address=address)
    assert caught.value.errno == number


@pytest.mark.parametrize("name", ADDRESSES)
def test_an_address_out_of_range_is_refused_with_the_range(name):
    first, *_, last = ADDRESSES[name]
    rig = Rig(name)
    # One past the 3758's last address is the 8-bit form of its first.
    for address in (first - 1, 0x40 if name == "IS31FL3758" else last + 1):
        with pytest.raises(ValueError, match=f"0x{first:02X} to 0x{last:02X}") as caught:
            rig.start(address=address)
        assert "8-bit" not in str(caught.value)
    assert rig.bus.transfers == 0


@pytest.mark.parametrize(
    ("name", "printed", "meant"),
    [
        ("IS31FL3237", 0x68, "0x34"),
        ("IS31FL3717", 0x6E, "0x37"),
        ("IS31FL3751", 0xB8, "0x5C"),
        ("IS31FL3751", 0xBB, "0x5D"),
        ("IS31FL3758", 0x20, "0x10"),
        ("IS31FL3758", 0x3E, "0x1F"),
    ],
)
def test_an_8_bit_address_gets_a_hint(name, printed, meant):
    with pytest.raises(ValueError, match=f"8-bit.*{meant}"):
        Rig(name).start(address=printed)


@pytest.mark.parametrize("name", CHIPS)
def test_every_chip_starts_at_8_bits_and_a_quarter_of_its_current(name):
    rig = make_rig(name)
    full_ma = {"3237": 23.18, "3717": 35, "3749": 60, "3751": 20, "3758": 60.3}[name[-4:]]
    assert rig.model.max_level == 255
    assert 0.245 < rig.model.peak_ma(0, 0) / full_ma <= 0.25
