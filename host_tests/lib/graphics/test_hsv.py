import colorsys

import pytest

from is31fl import hsv
from lib.faults.junk import HUGE, NOT_NUMBERS


def test_it_is_the_nearest_colour_to_the_standard_librarys():
    for hue in range(256):
        for saturation in 0, 1, 77, 128, 254, 255:
            for value in 0, 1, 50, 200, 255:
                exact = colorsys.hsv_to_rgb(hue / 256, saturation / 255, value)
                parts = hsv(hue, saturation, value).to_bytes(3, "big")
                assert list(parts) == pytest.approx(exact, abs=0.501)


def test_the_hue_wraps():
    assert hsv(0) == hsv(256) == hsv(-512) == hsv(2**70) == hsv(-1e-20) == 0xFF0000
    assert hsv(128) == hsv(-128) == hsv(384.0) == 0x00FFFF


def test_floats_are_taken():
    assert hsv(256 / 3 + 0.01) == 0x00FF00
    assert hsv(0, 255.00001, 127.9) == 0x7F0000
    assert hsv(0, -1e-9) == 0xFFFFFF


@pytest.mark.parametrize("name", ["hue", "saturation", "value"])
def test_a_wrong_part_is_named(name):
    for wrong in NOT_NUMBERS + [None] + ([] if name == "hue" else HUGE + [-1, 256, 256.0]):
        with pytest.raises(ValueError, match=f"^{name} must be"):
            hsv(**{"hue": 0, name: wrong})
