"""Run one check on the variants of one chip, under MicroPython: on_micropython.py CHECK CHIP."""

import sys

import micropython

from lib.chips import frame_checks
from lib.chips.helpers import break_leds, corners, show_random
from support.rigs import BUS_VARIANTS, VARIANTS, VirtualTime, random_levels


def check_that_viper_ran():
    loaded = [name for name in sys.modules if name.startswith("is31fl.")]
    assert not [name for name in loaded if "plain" in name], loaded
    members = [
        getattr(sys.modules[name], member)
        for name in loaded
        if "viper" in name
        for member in dir(sys.modules[name])
    ]
    # Bytecode functions print their name and address; machine code has neither.
    assert "<function>" in [repr(member) for member in members], loaded


def frames(variant):
    rig = variant.rig()
    frame_checks.walk(rig)
    frame_checks.random_frames(rig)


def show_with_the_heap_locked(rig, expected, what):
    chip = rig.chip
    chip.load(expected)
    micropython.heap_lock()
    try:
        chip.show()
    finally:
        micropython.heap_unlock()
    assert rig.levels() == expected, what


def heap(variant):
    rig = variant.rig()
    levels = random_levels(rig.chip, 1)
    show_with_the_heap_locked(rig, levels, "the first frame")
    show_with_the_heap_locked(rig, levels, "no change")
    for index in (0, len(levels) // 2, -1):
        levels[index] ^= 0x55
        show_with_the_heap_locked(rig, levels, "one LED")
    for index in range(0, len(levels), 17):
        levels[index] ^= 0x0F
    show_with_the_heap_locked(rig, levels, "scattered LEDs")
    show_with_the_heap_locked(rig, random_levels(rig.chip, 2), "a whole frame")


def heap_after_a_failure(variant):
    rig = variant.rig(sdb=True)
    rig.bus.fail(when="midway")
    try:
        show_random(rig)
    except OSError:
        show_with_the_heap_locked(rig, random_levels(rig.chip, 2), "the resend")
    else:
        raise AssertionError("the bus failure went unreported")


def features(variant):
    """Use each part that loads on demand, since MicroPython imports by rules of its own."""
    rig = variant.rig(r_iset=10000, sdb=True, **({"bits": 12} if "3751" in variant.name else {}))
    chip = rig.chip
    levels = show_random(rig)
    chip.current = 0.5
    chip.phase_delay = True
    assert 0.49 < chip.current <= 0.5 and chip.phase_delay is True
    if hasattr(chip, "scaling"):
        chip.scaling[1, 0] = 0.5
        assert chip.scaling[1] == 0.5
    assert abs(chip.supply_current_ma / rig.total_ma() - 1) < 1e-4
    if hasattr(chip, "breathe"):
        chip.breathe([(1, 2)])
        assert rig.model.breathing == {(1, 2)}
    if hasattr(chip, "read_flags"):
        assert chip.read_flags() == set()
    state = rig.state()
    break_leds(rig, opens=corners(chip), shorts=[(2, 0)])
    faults = chip.find_faults()
    assert (faults.open, faults.short) == (corners(chip), [(2, 0)]), faults
    rig.device.power_cycle()
    assert chip.recover()
    chip.enabled = False
    chip.enabled = True
    assert rig.state() == state and rig.levels() == levels
    chip.reset()
    assert rig.model.running and not any(rig.levels())
    chip.deinit()
    assert not rig.model.running


def main(check, name):
    with VirtualTime():
        for variant in BUS_VARIANTS if check == "features" else VARIANTS:
            if variant.name == name and "busio" not in variant.bus:
                print(variant)
                globals()[check](variant)
    check_that_viper_ran()
    print("done")


main(*sys.argv[1:])
