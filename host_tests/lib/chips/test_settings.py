import re

import pytest

from lib.chips.helpers import show_random
from lib.chips.setting_tables import FIELDS, MODE_FIELDS, SETTINGS
from support.rigs import CHIPS, Rig, make_rig


def each_field(tables):
    cases = [
        pytest.param(name, field, id=f"{name[-4:]}-{field.name}")
        for name, fields in tables.items()
        for field in fields
    ]
    return pytest.mark.parametrize(("name", "field"), cases)


def mask_of(field):
    return (2 << field.high) - (1 << field.low)


def code_in(rig, field):
    return (rig.model.register(field.register) & mask_of(field)) >> field.low


def all_but(rig, field):
    """The chip's state with one field left out."""
    state = rig.model.state()
    registers = state["settings"]
    if rig.name == "IS31FL3749":
        registers = state["settings"] = {at: rig.model.register(at) for at in (0x20, 0x22)}
    registers[field.register] &= ~mask_of(field)
    for register in field.also:
        del registers[register]
    return state


@each_field(FIELDS)
def test_every_value_by_attribute(name, field):
    rig = make_rig(name, **field.given)
    show_random(rig)
    others = all_but(rig, field)
    # There and back, so that every bit is both set and cleared.
    for value in [*field.codes, *reversed(field.codes)]:
        setattr(rig.chip, field.name, value)
        assert code_in(rig, field) == field.codes[value], value
        assert getattr(rig.chip, field.name) == value
        assert all_but(rig, field) == others


@each_field(FIELDS)
def test_every_value_by_constructor(name, field):
    others = all_but(make_rig(name, **field.given), field)
    for value, code in field.codes.items():
        rig = make_rig(name, **field.given, **{field.name: value})
        assert code_in(rig, field) == code, value
        assert getattr(rig.chip, field.name) == value
        assert all_but(rig, field) == others


@each_field(MODE_FIELDS)
def test_every_mode(name, field):
    for value, code in field.codes.items():
        assert code_in(make_rig(name, **field.given, **{field.name: value}), field) == code, value


@each_field(FIELDS)
def test_a_value_that_the_table_lacks_is_refused_by_name(name, field):
    rig = make_rig(name, **field.given)
    before = getattr(rig.chip, field.name)
    with pytest.raises(ValueError, match=f"{field.name} must be"):
        setattr(rig.chip, field.name, 7)
    assert getattr(rig.chip, field.name) == before and rig.bus.transfers == 0


@pytest.mark.parametrize("name", CHIPS)
def test_the_tables_cover_every_setting_that_a_chip_offers(name):
    with pytest.raises(TypeError, match="colour") as caught:
        Rig(name).start(colour=1)
    offered = set(re.search(r"\w+(, \w+){3,}", str(caught.value))[0].split(", "))
    assert offered - {"peak_current_ma", "r_iset", "retries"} == SETTINGS[name]


@pytest.mark.parametrize("name", CHIPS)
def test_a_setting_that_a_chip_lacks_is_absent(name):
    chip = make_rig(name).chip
    for setting in set().union(*SETTINGS.values()) - SETTINGS[name]:
        assert not hasattr(chip, setting), setting
        with pytest.raises(TypeError, match=setting):
            Rig(name).start(**{setting: True})


def test_dither_on_the_3717_brings_its_one_frequency_along():
    rig = make_rig("IS31FL3717")
    rig.chip.dither = True
    assert (rig.model.register(0xA0), rig.model.register(0xA2)) == (0x19, 0x09)
    rig.chip.dither = False
    assert (rig.model.register(0xA0), rig.model.register(0xA2)) == (0x11, 0x01)


@pytest.mark.parametrize(
    ("name", "keywords"),
    [("IS31FL3237", {"bits": bits}) for bits in (8, 10, 12, 16)]
    + [("IS31FL3749", {"bits": bits}) for bits in (8, 12, 16)]
    + [("IS31FL3717", {}), ("IS31FL3751", {}), ("IS31FL3758", {})],
)
def test_the_default_pwm_frequency_is_not_audible(name, keywords):
    assert not 500 <= make_rig(name, **keywords).model.pwm_hz <= 20000


@pytest.mark.parametrize("name", ["IS31FL3237", "IS31FL3749"])
def test_thermal_protection_is_on_by_default(name):
    model = make_rig(name).model
    cool_ma = model.peak_ma(0, 0)
    model.temperature = 141
    assert model.running and model.peak_ma(0, 0) == pytest.approx(0.55 * cool_ma)
    model.temperature = 166
    assert not model.running
