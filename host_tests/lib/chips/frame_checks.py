"""Checks that levels reach the right LEDs. Runs on CPython and on MicroPython."""

from array import array

from lib.chips.helpers import drawn
from support.rigs import random_levels


def show_and_compare(rig, expected, what):
    rig.chip.show()
    found = rig.levels()
    assert len(found) == len(expected), "%s: the models have %d LEDs" % (what, len(found))
    if found != expected:
        wrong = [(i, found[i], expected[i]) for i in range(len(found)) if found[i] != expected[i]]
        raise AssertionError("%s: (index, found, expected) %r" % (what, wrong[:8]))


def walk(rig):
    """Light each LED alone, at a level whose two bytes differ."""
    chip = rig.chip
    for index in range(len(chip)):
        y, x = divmod(index, chip.width)
        expected = [0] * len(chip)
        expected[index] = chip[x, y] = (0xB5A7 + 257 * index) & chip.max_value | 1
        show_and_compare(rig, expected, "LED (%d, %d)" % (x, y))
        chip[index] = 0


def random_frames(rig):
    """Load whole frames from each kind of sequence, and change scattered LEDs in between."""
    chip = rig.chip
    for seed, kind in enumerate((list, tuple, lambda levels: array("H", levels), bytearray, bytes)):
        expected = random_levels(chip, seed + 1)
        if kind in (bytearray, bytes):
            expected = [level & 0xFF for level in expected]
        chip.load(kind(expected))
        show_and_compare(rig, expected, "whole frame %d" % seed)
        for index, level in enumerate(random_levels(chip, seed + 100)):
            if level % (3 + 7 * seed) == 0:
                expected[index] = chip[index] = level
        show_and_compare(rig, expected, "scattered changes %d" % seed)
        assert drawn(chip) == expected, "frame %d does not read back" % seed
    for level in (chip.max_value, 1, 0):
        chip.fill(level)
        show_and_compare(rig, [level] * len(chip), "fill(%d)" % level)
