"""Numbers as programs really make them: numpy's, single precision, and out by rounding."""

import runpy
from pathlib import Path

import numpy as np
import pytest

from is31fl import Layout, Pixels
from lib.chips.setting_tables import FIELDS
from support.rigs import CHIPS, make_rig

NARROW = [np.uint8, np.int8, np.int16, np.uint16, np.int64, np.uint64]


def test_printed_values_can_be_given_back(capsys):
    """host_tests/cpus runs the same in single precision."""
    runpy.run_path(str(Path(__file__).with_name("copied_values.py")))
    assert capsys.readouterr().out == "double done\n"


def as_numpy(value):
    if isinstance(value, tuple):
        return tuple(map(as_numpy, value)) if None in value else np.array(value)
    if isinstance(value, float):
        return np.float32(value)
    return np.min_scalar_type(value).type(value) if isinstance(value, int) else value


@pytest.mark.parametrize("name", CHIPS)
def test_every_value_of_every_setting(name):
    for field in FIELDS[name]:
        rig, plain = make_rig(name, **field.given), make_rig(name, **field.given)
        for value in field.codes:
            setattr(rig.chip, field.name, as_numpy(value))
            setattr(plain.chip, field.name, value)
            read = [repr(getattr(each.chip, field.name)) for each in (rig, plain)]
            assert read[0] == read[1], (field.name, value)
        assert rig.state() == plain.state()


@pytest.mark.parametrize("n", NARROW)
def test_narrow_integers_reach_the_right_led(n):
    rig = make_rig("IS31FL3758", address=0x11, rows=n(9), retries=n(1), max_write=n(127))
    chip = rig.start(address=n(0x11), rows=n(9), retries=n(1), max_write=n(127))
    chip.fill(n(1))
    chip[n(39), n(8)] = n(127)  # 8 * 40 does not fit in a byte
    chip[n(127)] = n(100)
    chip.write_register(np.uint8(0xF8), n(1))
    chip.show()
    assert {at: level for at, level in enumerate(rig.levels()) if level != 1} == {
        359: 127,
        127: 100,
    }
    assert chip[n(39), n(8)] == 127 and chip.read_register(np.uint8(0xF8), page=n(0)) == 1
    assert {type(each) for each in (chip[0], chip.rows, chip.address, chip.retries)} == {int}


@pytest.mark.parametrize("n", NARROW)
def test_narrow_integers_in_a_cascade_and_a_breath(n):
    rig = make_rig("IS31FL3749", chips=3)
    chip = rig.start(chips=n(3), rows=n(4), bits=n(16), baudrate=np.int32(8_000_000))
    chip[n(23), n(11)] = np.uint16(65535)
    chip.scaling[n(23), n(11)] = np.float32(0.5)
    chip.show()
    assert (rig.models[2].level(23, 3), rig.models[2].scaling(23, 3)) == (65535, 128)
    assert chip.read_flags(n(2)) == set() and len(chip.read_register(np.uint8(0xA0))) == 18

    rig = make_rig("IS31FL3751", bits=12)
    rig.chip.breathe([rig.chip.dot(n(9), n(8)), n(1)], rise=np.float32(0.42), loops=n(100))
    assert rig.model.breathing == {(7, 8), (1, 0)} and rig.model.breath.loops == 100
    rig.chip.breathe(np.array([3, 4], n))
    assert rig.model.breathing == {(3, 0), (4, 0)}


@pytest.mark.parametrize("bits", [8, 12])
@pytest.mark.parametrize("n", NARROW)
def test_arrays_of_levels_and_of_settings(bits, n):
    rig = make_rig("IS31FL3751", bits=bits)
    rig.chip.load(np.arange(72, dtype=n))
    rig.chip.scaling = np.full(72, 0.5, np.float32)
    rig.chip.dot_enabled = np.arange(72) != 3
    rig.chip.enabled = np.bool_(True)
    rig.chip.show()
    assert rig.levels() == list(range(72))
    assert rig.model.dot_off(3, 0) and rig.model.scaling(7, 8) == 7


@pytest.mark.parametrize("level", [np.float32(1.5), np.float64(2), np.int16(256), np.int8(-1), 0.5])
def test_a_level_that_is_fractional_or_too_large_is_refused(level):
    chip = make_rig("IS31FL3717").chip
    for call in chip.fill, lambda x: chip.__setitem__(0, x), lambda x: chip.load(np.full(64, x)):
        with pytest.raises(ValueError, match="an integer from 0 to 255"):
            call(level)
    assert not any(chip)


@pytest.mark.parametrize("kind", [np.float16, np.float32, np.float64])
def test_a_displays_settings(kind):
    def state(number, table):
        rig = make_rig("IS31FL3758", r_iset=10_000, rows=1)
        rig.start(rows=1, r_iset=number(10_000), peak_current_ma=number(30))
        pixels = Pixels(rig.chip, gamma=number(2), power_limit_ma=number(200), dimming="current")
        pixels.brightness = number(0.5)
        pixels.white_balance = table([number(1), number(0.5), number(0.25)])
        pixels.fill(0xC0C0C0)
        pixels.show()
        first = rig.state()
        pixels.gamma = table([0, 100, 200, 255])
        pixels.show()
        assert type(pixels.brightness) is float
        return first, rig.state()

    assert state(kind, np.array) == state(float, list)


FRACTIONS = {
    "brightness": lambda pixels, chip, x: setattr(pixels, "brightness", x),
    "white_balance": lambda pixels, chip, x: setattr(pixels, "white_balance", (x, 1, 1)),
    "current": lambda pixels, chip, x: setattr(chip, "current", (x, 1, 1)),
    "scaling": lambda pixels, chip, x: setattr(chip, "scaling", x),
    "one scaling": lambda pixels, chip, x: chip.scaling.__setitem__(0, x),
}


@pytest.mark.parametrize("setting", FRACTIONS)
@pytest.mark.parametrize(
    "near, end, far", [(sum([0.05] * 20, 0.0) + 2e-16, 1, 1.001), (0.3 - 3 * 0.1, 0, -0.001)]
)
def test_a_fraction_that_is_out_by_rounding_is_the_end_of_its_range(setting, near, end, far):
    rig = make_rig("IS31FL3749", rows=1)
    pixels = Pixels(Layout(rig.chip, "RGB"), auto_write=True)
    pixels.fill(0xFFFFFF)
    seen = []
    for value in end, 0.5, near, np.nextafter(np.float32(end), np.float32(far)):
        FRACTIONS[setting](pixels, rig.chip, value)
        seen.append((rig.state(), pixels.brightness, pixels.white_balance))
    assert not 0 <= near <= 1 and seen[0] == seen[2] == seen[3] != seen[1]
    with pytest.raises(ValueError, match="from 0 to 1"):
        FRACTIONS[setting](pixels, rig.chip, far)


def test_the_3751s_least_current_may_be_out_by_rounding_too():
    chip = make_rig("IS31FL3751", current=1).chip
    chip.configure(current=0.35 - 0.1, scaling=0.0625 - 1e-9)
    assert (chip.current, chip.scaling[0]) == (0.25, 0.0625)
