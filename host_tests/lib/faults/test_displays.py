"""Faults in a display that is tiled from several chips."""

import asyncio
import errno

import pytest

import is31fl
from lib.faults.scenes import assert_bus_is_free, label, outcome
from support.rigs import make_rig

both_kinds = pytest.mark.parametrize("kind", ["Canvas", "Pixels"])
DEAD = [(0,), (1,), (2,), (0, 2), (0, 1, 2)]


def tiled(kind, **keywords):
    """Return a lit display of three I2C chips on one bus and a cascade, and its rigs."""
    first = make_rig("IS31FL3717", "busio", rows=2, r_iset=10000)
    rigs = [
        first,
        make_rig("IS31FL3751", "busio", rows=5, r_iset=13000, share=first),
        make_rig("IS31FL3237", "busio", address=0x35, r_iset=3300, share=first),
        make_rig("IS31FL3749", "spi", rows=1, chips=2, r_iset=2000),
    ]
    layout = is31fl.Layout.tile([[rig.chip for rig in rigs]])
    display = getattr(is31fl, kind)(layout, gamma=1, **keywords)
    display.fill(40)
    display.show()
    return display, rigs


def outcomes(rigs):
    return [outcome(rig) for rig in rigs]


def assert_names_only(error, rigs, dead):
    assert error.errno == errno.ENODEV
    assert [at for at, rig in enumerate(rigs) if label(rig) in str(error)] == list(dead)


SHOWS = {
    "show": lambda display: display.show(),
    "show_async": lambda display: asyncio.run(display.show_async()),
}


@pytest.mark.parametrize("dead", DEAD, ids=str)
@pytest.mark.parametrize("limit", [None, 250])
@pytest.mark.parametrize("show", SHOWS)
@both_kinds
def test_show_serves_the_living_and_names_the_dead(kind, show, limit, dead):
    model, clean = tiled(kind, power_limit_ma=limit)
    display, rigs = tiled(kind, power_limit_ma=limit)
    model.fill(200)
    model.show()

    for at in dead:
        rigs[at].device.power_off()
    display.fill(200)
    with pytest.raises(OSError) as caught:
        SHOWS[show](display)
    assert_names_only(caught.value, rigs, dead)
    for at, rig in enumerate(rigs):
        assert (rig.state() == clean[at].state()) == (at not in dead)

    for at in dead:
        rigs[at].device.power_on()
    SHOWS[show](display)
    assert outcomes(rigs) == outcomes(clean)


@pytest.mark.parametrize("dead", DEAD, ids=str)
@pytest.mark.parametrize("method", ["recover", "resend"])
@both_kinds
def test_a_repair_serves_the_living_and_names_the_dead(kind, method, dead):
    display, rigs = tiled(kind)
    expected = outcomes(rigs)
    for at, rig in enumerate(rigs):
        rig.device.power_off() if at in dead else rig.device.power_cycle()
    with pytest.raises(OSError) as caught:
        getattr(display, method)()
    assert_names_only(caught.value, rigs, dead)
    for at, rig in enumerate(rigs):
        assert (outcome(rig) == expected[at]) == (at not in dead)
        rig.device.power_on()
    getattr(display, method)()
    assert outcomes(rigs) == expected


@pytest.mark.parametrize("position", range(4))
@both_kinds
def test_recover_after_one_tile_has_blinked_and_the_show_went_on(kind, position):
    (model, clean), (display, rigs) = tiled(kind), tiled(kind)
    assert display.recover() is False
    rigs[position].models[-1].power_cycle()
    for each in (model, display):
        each.pixel(1, 0, 99)
        each.brightness = 0.5
        each.show()
    display.fill(1)  # drawn but not shown
    assert display.recover() is True
    assert display.recover() is False
    assert outcomes(rigs) == outcomes(clean)


@both_kinds
def test_deinit_shuts_down_the_living(kind):
    display, rigs = tiled(kind)
    rigs[0].device.power_off()
    with pytest.raises(OSError) as caught, display:
        pass
    assert_names_only(caught.value, rigs, [0])
    assert not any(model.running for rig in rigs for model in rig.models)


@pytest.mark.parametrize("how, error", [("error", OSError), ("interrupt", KeyboardInterrupt)])
@both_kinds
def test_going_back_to_the_previous_picture(kind, how, error):
    display, rigs = tiled(kind)
    expected = outcomes(rigs)
    for bus in (rigs[0].bus, rigs[-1].bus):
        bus.clear()
        display.fill(200)
        display.show()
        for transfer in range(bus.transfers):
            display.fill(40)
            display.show()
            display.fill(200)
            bus.fail(transfer, when="after", how=how)
            with pytest.raises(error):
                display.show()
            for rig in rigs:
                assert_bus_is_free(rig)
            display.fill(40)
            display.show()
            assert outcomes(rigs) == expected, transfer


def test_what_auto_write_could_not_send_is_kept():
    (model, clean), (display, rigs) = tiled("Pixels"), tiled("Pixels", auto_write=True)
    for change in (
        lambda pixels: pixels.fill(0x808080),
        lambda pixels: pixels.__setitem__(0, (9, 9, 9)),
        lambda pixels: setattr(pixels, "brightness", 0.5),
    ):
        change(model)
        rigs[0].bus.fail()
        with pytest.raises(OSError, match=label(rigs[0])):
            change(display)
    assert list(display) == list(model)
    model.show()
    display.show()
    assert outcomes(rigs) == outcomes(clean)


def test_chips_of_one_kind_on_spi_can_be_told_apart():
    """They have no address, so the error needs something else to say which one failed."""
    rigs = [make_rig("IS31FL3758", "spi", rows=1) for _ in range(2)]
    display = is31fl.Pixels(is31fl.Layout.tile([[rig.chip for rig in rigs]]))
    messages = set()
    for rig in rigs:
        rig.bus.miso_stuck = 1
        with pytest.raises(OSError) as caught:
            display.recover()
        messages.add(str(caught.value))
        rig.bus.miso_stuck = None
    assert len(messages) == 2
