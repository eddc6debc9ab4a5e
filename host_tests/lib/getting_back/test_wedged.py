"""With `sdb=`, the driver gives the rising edge that resets a chip's hung bus interface."""

import pytest

from lib.current.watching import Meter
from lib.faults.scenes import EVERY_PROTOCOL, SETTINGS, show_frame, start, wire
from support.rigs import Variant

# The datasheets of the other two do not say what the edge does.
CURED = [v for v in EVERY_PROTOCOL if v.name in ("IS31FL3237", "IS31FL3717", "IS31FL3758")]


def lit(variant, **keywords):
    quirks = ["sdb_to_page_0"] * (variant.name == "IS31FL3758")
    rig = wire(variant, sdb=True, quirks=quirks)
    show_frame(start(rig, variant, **keywords), 1)
    return rig


def recover(rig, variant):
    assert rig.chip.recover() is True


def reset(rig, variant):
    rig.chip.reset()
    rig.chip.configure(**SETTINGS[variant.name])
    show_frame(rig.chip, 1)


def wake(rig, variant):
    try:
        rig.chip.enabled = False
    except OSError:
        assert not rig.total_ma()
    rig.chip.enabled = True


def construct(rig, variant):
    show_frame(start(rig, variant), 1)


def take_over(rig, variant):
    show_frame(start(rig, variant, blank=False), 1)


CALLS = [recover, reset, wake, construct, take_over]


@pytest.mark.parametrize("variant", CURED, ids=repr)
@pytest.mark.parametrize("call", CALLS)
def test_one_call_brings_the_chip_back(variant, call):
    rig = lit(variant)
    before = rig.state()
    rig.device.wedge()
    meter = Meter(rig)
    call(rig, variant)
    assert not rig.model.wedged and rig.model.running and rig.state() == before
    assert not meter.excess()
    assert rig.chip.recover() is False


@pytest.mark.parametrize("variant", CURED, ids=repr)
def test_recover_after_a_show_has_failed(variant):
    rig = lit(variant)
    rig.device.wedge()
    try:
        show_frame(rig.chip, 2)
    except OSError:
        pass  # SPI cannot tell
    assert rig.chip.recover()
    assert rig.model.running and rig.levels() == list(rig.chip)


@pytest.mark.parametrize("variant", CURED, ids=repr)
def test_a_chip_that_hangs_while_shut_down_stays_dark_through_recover(variant):
    rig = lit(variant)
    rig.chip.enabled = False
    rig.device.wedge()
    meter = Meter(rig)
    assert rig.chip.recover()
    assert not rig.model.wedged and not max(meter.totals) and not rig.sdb.level


@pytest.mark.parametrize("variant", CURED, ids=repr)
def test_waking_a_hung_chip_does_not_flash_the_frame_that_it_held(variant):
    rig = lit(variant)
    rig.device.wedge()
    try:
        rig.chip.deinit()
    except OSError:
        pass
    meter = Meter(rig)
    rig.chip.enabled = True
    assert not rig.model.wedged and rig.model.running and not rig.total_ma()
    # The edge itself cannot help lighting a chip that missed its shutdown. One write ends that.
    assert len([total for total in meter.totals if total]) <= 3


@pytest.mark.parametrize("variant", [v for v in EVERY_PROTOCOL if v not in CURED], ids=repr)
@pytest.mark.parametrize("call", CALLS)
def test_the_other_chips_get_the_edge_too(variant, call):
    rig = lit(variant)
    edges = []
    rig.sdb.listen(edges.append)
    for model in rig.models:
        model.SDB_RESETS_INTERFACE = True  # as it may well do
        model.strict = False  # no write can turn the 3749's de-ghost off first
    if call is recover and len(rig.models) > 1:
        rig.chip.configure(sink_pull_up=None, row_pull_down=None)
    before = rig.state()
    rig.device.wedge()
    call(rig, variant)
    assert 1 in edges and rig.model.running and rig.state() == before


def test_recover_leaves_sdb_high_on_a_silent_cascade_that_has_de_ghost_on():
    rig = lit(Variant("IS31FL3749", "spi", {"chips": 2, "rows": 1}))
    rig.chip.row_pull_down = 1.4
    edges = []
    rig.sdb.listen(edges.append)
    rig.device.wedge()
    with pytest.raises(OSError, match="IS31FL3749"):
        rig.chip.recover()
    assert 0 not in edges


@pytest.mark.parametrize("variant", EVERY_PROTOCOL, ids=repr)
def test_a_chip_that_stays_hung_is_an_error(variant):
    rig = lit(variant)
    for model in rig.models:
        model.SDB_RESETS_INTERFACE = model.strict = False
    rig.device.wedge()
    with pytest.raises(OSError, match=variant.name):
        rig.chip.recover()


@pytest.mark.parametrize("variant", EVERY_PROTOCOL, ids=repr)
def test_a_healthy_chip_does_not_blink_in_recover(variant):
    rig = lit(variant)
    meter = Meter(rig)
    assert not rig.chip.recover()
    rig.bus.fail()
    with pytest.raises(OSError):
        show_frame(rig.chip, 2)
    show_frame(rig.chip, 1)
    assert not rig.chip.recover()
    assert min(meter.totals) > 0
