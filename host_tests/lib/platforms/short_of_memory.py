"""Under MicroPython, fail the bus with next to no heap left: short_of_memory.py CHIP BUS."""

import gc
import sys

import micropython

from is31fl import Layout, Pixels
from support.rigs import VirtualTime, make_rig

_SPARE = 6000  # enough for the fake bus, and too little to import anything


def with_the_heap_nearly_full(action):
    spare, ballast, size = bytearray(_SPARE), None, 1 << 24
    gc.collect()
    while size > 64:
        try:
            ballast = (ballast, bytes(size))
        except MemoryError:
            size >>= 1
    del spare
    gc.collect()
    try:
        action()
    except OSError as error:
        return error


def with_no_heap(action):
    micropython.heap_lock()
    try:
        action()
    except OSError as error:
        return error
    finally:
        micropython.heap_unlock()


def other_tiles_are_sent(name, bus, squeeze, how):
    rigs = [make_rig(name, bus, retries=1) for _ in range(3)]
    pixels = Pixels(Layout.tile([[rig.chip] for rig in rigs]))
    pixels.fill(0xFFFFFF)
    for rig in rigs:
        rig.bus.logging = False
    rigs[1].bus.fail(when="midway", how=how, count=2)
    assert squeeze(pixels.show), "the failure was hidden"
    assert all(rigs[0].levels()) and all(rigs[2].levels())
    pixels.show()
    assert all(rigs[1].levels())


def sdb_is_dropped(name, bus):
    rig = make_rig(name, bus, sdb=True)
    rig.bus.logging = False
    rig.bus.fail(count=100)
    error = with_the_heap_nearly_full(lambda: setattr(rig.chip, "enabled", False))
    assert error and error.errno in (5, 19) and not rig.sdb.level, error


with VirtualTime():
    name, bus = sys.argv[1:]
    # The first failure of all comes first, as it is the one that might import something.
    other_tiles_are_sent(name, bus, with_the_heap_nearly_full, "error")
    sdb_is_dropped(name, bus)
    for how in ("error", "short", "runtime")[: 3 if "busio" in bus else 2]:
        other_tiles_are_sent(name, bus, with_no_heap, how)
print("done")
