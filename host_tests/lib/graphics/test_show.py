"""Sending to several chips, with and without asyncio."""

import asyncio

import pytest

from is31fl import Layout, Pixels
from lib.graphics import checks
from lib.graphics.helpers import SURFACES, Dice, check_at_the_limit, scribble, total_ma
from support.rigs import make_rig

SHOWS = {
    "show": lambda display: display.show(),
    "show_async": lambda display: asyncio.run(display.show_async()),
}


@pytest.fixture
def rigs():
    return [make_rig("IS31FL3237", address=0x34 + at, r_iset=10000) for at in range(3)]


@pytest.fixture
def pixels(rigs):
    pixels = Pixels(Layout.tile([[rig.chip] for rig in rigs]), gamma=1)
    pixels.fill(200)
    return pixels


def levels(rigs):
    return [set(rig.levels()) for rig in rigs]


@pytest.mark.parametrize("surface", SURFACES)
def test_other_tasks_run_between_chips(surface):
    checks.other_tasks_run_between_chips(surface)


@pytest.mark.parametrize("limit", [None, 40])
def test_show_async_sends_what_show_would(rigs, pixels, limit):
    pixels.power_limit_ma = limit
    scribble(pixels, Dice(1))
    asyncio.run(pixels.show_async())
    sent = [rig.levels() for rig in rigs]
    pixels.show()
    assert [rig.levels() for rig in rigs] == sent


@pytest.mark.parametrize("delay", range(14))
@pytest.mark.parametrize("second", SHOWS)
def test_a_second_show_at_any_moment_keeps_the_limit_and_wins(rigs, pixels, second, delay):
    pixels.power_limit_ma = 40
    currents = []
    for rig in rigs:
        rig.bus.on_transfer = lambda _: currents.append(total_ma(rigs))

    async def later():
        for _ in range(delay):
            await asyncio.sleep(0)
        pixels.load(bytes([255] * 72 + [0] * 36))
        if second == "show":
            pixels.show()
        else:
            await pixels.show_async()

    async def main():
        await asyncio.gather(pixels.show_async(), later())

    asyncio.run(main())
    assert max(currents) <= 40
    check_at_the_limit(40, rigs)
    assert levels(rigs)[0] == levels(rigs)[1] and levels(rigs)[2] == {0}


def test_a_cancelled_show_does_not_block_the_next(rigs, pixels):
    async def main():
        task = asyncio.create_task(pixels.show_async())
        await asyncio.sleep(0)
        task.cancel()
        await asyncio.wait_for(pixels.show_async(), 5)

    asyncio.run(main())
    assert levels(rigs) == [{200}] * 3


@pytest.mark.parametrize("show", SHOWS.values(), ids=SHOWS)
def test_dead_chips_are_named_and_do_not_stop_the_rest(rigs, pixels, show):
    for rig in rigs[:2]:
        rig.model.power_off()
    with pytest.raises(OSError, match="(?s)0x34.*0x35") as failure:
        show(pixels)
    assert failure.value.errno == 5 and levels(rigs)[2] == {200}


def test_recover_and_resend_reach_every_chip(rigs, pixels):
    pixels.show()
    assert pixels.recover() is False
    rigs[1].model.power_cycle()
    assert pixels.recover() is True
    rigs[2].model.power_cycle()
    pixels.resend()
    assert levels(rigs) == [{200}] * 3


def test_leaving_a_with_block_shuts_every_chip_down(rigs, pixels):
    with pixels as entered:
        entered.show()
        assert all(rig.model.running for rig in rigs)
    assert not any(rig.model.running for rig in rigs)
