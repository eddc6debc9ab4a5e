"""What is special to a chain of IS31FL3749s: SYNC, VSB and the two ways of replying."""

import pytest

from lib.chips.helpers import break_leds, show_random
from support.rigs import make_rig


def sync_codes(rig):
    return [model.fc1[5] & 0b11 for model in rig.models]


def test_sync_is_set_chip_by_chip_nearest_first():
    rig = make_rig("IS31FL3749", chips=3, sync=("master", "slave", None))
    assert sync_codes(rig) == [0b11, 0b10, 0b00]
    rig.chip.sync = ("slave", "slave", "master")
    assert sync_codes(rig) == [0b10, 0b10, 0b11]
    assert rig.chip.sync == ("slave", "slave", "master")
    rig.chip.sync = "slave"
    assert sync_codes(rig) == [0b10, 0b10, 0b10]


def test_sync_outlasts_all_else_that_writes_fc1():
    rig = make_rig("IS31FL3749", chips=2, sync=("master", "slave"))
    rig.chip.spread_spectrum = True
    assert sync_codes(rig) == [0b11, 0b10]
    rig.chip.find_faults()
    assert sync_codes(rig) == [0b11, 0b10]


def test_other_settings_reach_every_chip():
    rig = make_rig("IS31FL3749", chips=3)
    rig.chip.configure(current=1, pwm_override="on")
    assert {model.fc0.hex(" ") for model in rig.models} == {"00 3b ff ff fe 0e"}
    assert {model.fc1.hex(" ") for model in rig.models} == {"80 00 00 00 32 80"}


@pytest.mark.parametrize(
    ("bus", "expected"),
    [
        ("spi", [0, "60", 1, 0, "20", 1, 0, "08", 1]),
        ("vsb", ["60", 1, 0, "20", 1, 0, "08", 1, 0]),
    ],
)
def test_chip_select_frames_the_bytes_and_a_latch_pulse_follows_them(bus, expected):
    rig = make_rig("IS31FL3749", bus)
    events = []
    rig.cs.listen(events.append)
    rig.bus.on_transfer = lambda transfer: events.append(transfer.data[:1].hex())
    rig.chip[0] = 1
    rig.chip.show()
    assert events == expected


@pytest.mark.parametrize("bus", ["spi", "vsb"])
@pytest.mark.parametrize("pin", ["DO", "DI"])
def test_replies_are_matched_to_their_chips_on_either_pin(bus, pin):
    rig = make_rig("IS31FL3749", bus, chips=3, rows=2, miso_on=pin, reply_pin=pin)
    show_random(rig)
    break_leds(rig, opens=[(0, 0), (23, 3)], shorts=[(9, 5)])
    faults = rig.chip.find_faults()
    assert (faults.open, faults.short) == ([(0, 0), (23, 3)], [(9, 5)])
    rig.models[0].iset_shorted = True
    assert rig.chip.read_register(0xDE) == bytes(5) + b"\x01" + bytes(12)
    assert rig.chip.recover() is False


def test_a_power_loss_is_recovered_although_it_moves_the_reply_back_to_do():
    rig = make_rig("IS31FL3749", "vsb", chips=2, miso_on="DI", reply_pin="DI")
    show_random(rig)
    state = rig.state()
    rig.device.power_cycle()
    assert rig.chip.recover() is True
    assert rig.state() == state


def test_a_reply_that_slips_a_bit_is_explained_and_cured_by_do_edge():
    chip = make_rig("IS31FL3749", quirks=["late_reply"]).chip
    with pytest.raises(OSError, match='do_edge="falling"'):
        chip.find_faults()
    chip.do_edge = "falling"
    assert not chip.find_faults()
