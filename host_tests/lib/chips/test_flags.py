import pytest

from is31fl_sim import Pin
from lib.chips.helpers import break_leds, show_random
from support.rigs import Rig, make_rig


@pytest.mark.parametrize("point", [90, 100, 120, 140])
def test_the_3237_flags_its_roll_off_point(point):
    rig = make_rig("IS31FL3237", rolloff_temperature=point, rolloff_current=0.3)
    rig.model.temperature = point - 1
    assert rig.chip.read_flags() == set()
    rig.model.temperature = point + 1
    assert rig.chip.read_flags() == {"over_temperature"}


@pytest.mark.parametrize(
    ("attribute", "value", "flags"),
    [
        ("iset_shorted", True, {"iset_short"}),
        ("temperature", 170, {"thermal_shutdown"}),
        ("over_current_rows", {0}, {"over_current", "over_current_psw0"}),
        ("over_current_rows", {1, 2}, {"over_current", "over_current_psw1", "over_current_psw2"}),
        ("over_current_rows", {3}, {"over_current", "over_current_psw3"}),
    ],
)
@pytest.mark.parametrize("bus", ["spi", "busio_spi", "vsb"])
def test_3749_flags_name_their_chip_and_hold_until_cleared(bus, attribute, value, flags):
    rig = make_rig("IS31FL3749", bus, chips=3)
    chip, model = rig.chip, rig.models[2]
    assert chip.read_flags() == set()
    sound = getattr(model, attribute)
    setattr(model, attribute, value)
    assert [chip.read_flags(position) for position in range(3)] == [set(), set(), flags]
    setattr(model, attribute, sound)
    assert chip.read_flags() == flags
    chip.clear_flags()
    assert chip.read_flags() == set()


@pytest.mark.parametrize(("kind", "fc1"), [("open", 0x60), ("short", 0x40)])
def test_the_3749_flags_broken_leds_while_detection_is_left_on(kind, fc1, virtual_clock):
    rig = make_rig("IS31FL3749")
    rig.chip.fill(255)
    rig.chip.show()
    break_leds(rig, **{kind + "s": [(5, 0)]})
    rig.chip.write_register(0x22, bytes((0x80, fc1, 0x00, 0x00, 0x00, 0x80)))
    rig.chip.clear_flags()
    virtual_clock.sleep(0.01)
    assert rig.chip.read_flags() == {kind}


def test_faulted_reads_the_faultb_pin_and_not_the_bus():
    rig, pin = Rig("IS31FL3749"), Pin()
    pin.follow(lambda: rig.model.faultb)
    chip = rig.start(fault=pin)
    rig.bus.clear()
    assert chip.faulted is False
    rig.model.iset_shorted = True
    assert chip.faulted is True and rig.bus.transfers == 0
    rig.model.iset_shorted = False
    chip.clear_flags()
    assert chip.faulted is False


def test_faulted_needs_its_pin():
    with pytest.raises(ValueError, match="fault="):
        _ = make_rig("IS31FL3749").chip.faulted


def test_a_sleeping_3749_cannot_clear_its_flags():
    chip = make_rig("IS31FL3749").chip
    chip.enabled = False
    with pytest.raises(ValueError, match="enabled"):
        chip.clear_flags()


@pytest.fixture(params=["i2c", "spi"])
def rig3758(request):
    rig = make_rig("IS31FL3758", request.param)
    show_random(rig)
    return rig


def test_the_3758_flags_over_temperature(rig3758):
    assert rig3758.chip.read_flags() == set()
    rig3758.model.temperature = 161
    assert rig3758.chip.read_flags() == {"over_temperature"}


def test_the_3758_flags_over_current_at_either_threshold(rig3758):
    rig3758.model.over_current = True
    assert rig3758.chip.read_flags() == set()
    for threshold in (90, 120):
        rig3758.chip.over_current_ma = threshold
        assert rig3758.chip.read_flags() == {"over_current"}


@pytest.mark.parametrize(
    ("opens", "shorts", "flags"),
    [
        ([], [], set()),
        ([(39, 8)], [], {"open"}),
        ([], [(0, 5)], {"short"}),
        ([(1, 1)], [(2, 2)], {"open", "short"}),
    ],
)
def test_the_3758_scans_for_flags_only_when_asked(rig3758, opens, shorts, flags):
    state = rig3758.state()
    break_leds(rig3758, opens, shorts)
    assert rig3758.chip.read_flags() == set()
    assert rig3758.chip.read_flags(scan=True) == flags
    assert rig3758.state() == state
