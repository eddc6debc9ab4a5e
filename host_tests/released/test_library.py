"""A program written for a released `is31fl` still finds every name, argument and default."""

import asyncio
import importlib

import pytest

import is31fl
import is31fl_sim as sim
from is31fl_sim import shim
from released import library_names as names
from released.signatures import breaks
from support.rigs import BUSES, make_rig


@pytest.fixture(autouse=True)
def board():
    with shim.install(sim.Bench(), virtual_time=False):
        yield


def driver(name, bus=None, **keywords):
    return make_rig(name, bus or BUSES[name][0], **keywords).chip


def test_the_package():
    assert breaks(is31fl, names.PACKAGE) == []
    assert bytes(is31fl.GAMMA_32).hex() == names.GAMMA_32
    assert bytes(is31fl.GAMMA_64).hex() == names.GAMMA_64


@pytest.mark.parametrize("name", names.MODULES)
def test_a_module(name):
    assert getattr(is31fl, name) is importlib.import_module("is31fl." + name)
    assert breaks(getattr(is31fl, name), names.MODULES[name]) == []


@pytest.mark.parametrize("name", names.DRIVERS)
def test_a_drivers_members(name):
    assert breaks(driver(name), names.EVERY_DRIVER + names.DRIVERS[name]) == []


@pytest.mark.parametrize("name", names.SETTINGS)
def test_a_drivers_settings(name):
    chip = driver(name)
    for key, default in names.SETTINGS[name].items():
        for each in (chip, driver(name, **{key: default})):
            value = getattr(each, key)
            assert (set(value) if key in ("scaling", "dot_enabled") else {value}) == {default}, key
        chip.configure(**{key: default})
        setattr(chip, key, default)


@pytest.mark.parametrize("name, bus", names.KEYWORDS)
def test_a_constructors_other_keywords(name, bus, monkeypatch):
    def traffic():
        rig = make_rig(name, bus)
        return [bytes(transfer.data) for transfer in rig.bus.log], rig.chip.retries

    ohms = {"IS31FL3749": 1_000, "IS31FL3237": 3_300}.get(name, 13_000)
    chip = driver(name, bus, r_iset=ohms, peak_current_ma=12, retries=2)
    assert 0 < chip.peak_current_ma <= 12 and chip.retries == 2
    left_out = traffic()
    # The rig has keywords of its own with these names, so they are given past it.
    construct = getattr(is31fl, name)
    defaults = names.KEYWORDS[name, bus]
    given = lambda *args, **keywords: construct(*args, **{**keywords, **defaults})  # noqa: E731
    monkeypatch.setitem(vars(is31fl), name, given)
    assert traffic() == left_out


@pytest.mark.parametrize("name", names.GRAPHICS)
def test_graphics(name):
    chip = driver("IS31FL3758")
    arguments = (is31fl.Pixels(chip), "text") if name == "Scroller" else (chip,)
    assert breaks(getattr(is31fl, name)(*arguments), names.GRAPHICS[name]) == []


@pytest.mark.parametrize("name", ["Canvas", "Pixels"])
def test_show_async_is_awaited(name):
    rig = make_rig("IS31FL3758", "i2c")
    display = getattr(is31fl, name)(rig.chip)
    display.fill(255 if name == "Canvas" else 0xFFFFFF)

    async def program():
        await display.show_async()

    asyncio.run(program())
    assert rig.model.level(0, 0) == 255


def test_a_canvas_is_a_frame_buffer():
    assert issubclass(is31fl.Canvas, importlib.import_module("framebuf").FrameBuffer)
