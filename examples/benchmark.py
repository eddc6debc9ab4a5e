"""Prints the RAM and the frame rates of your own chip, bus and board. Any chip, any runtime.

The times include the wire, at the speed set in wiring.py. The LEDs flicker dimly meanwhile.
"""

import gc
import time

import wiring

import is31fl

FRAMES = 20


def heap_used() -> int:
    return gc.mem_alloc() if hasattr(gc, "mem_alloc") else 0  # CPython cannot tell


def microseconds(since: int = 0) -> int:
    if hasattr(time, "ticks_us"):
        return time.ticks_diff(time.ticks_us(), since)
    return time.monotonic_ns() // 1000 - since  # type: ignore[attr-defined]


gc.collect()
start = heap_used()
with wiring.open_chip() as chip:
    gc.collect()
    print("%d LEDs; the driver takes %d bytes of RAM" % (len(chip), heap_used() - start))

    display: "is31fl.Canvas | is31fl.Pixels"
    try:
        display = is31fl.Canvas(chip, brightness=0.25)
        size, step = len(chip), 1
    except ImportError:  # CircuitPython has no framebuf
        display = pixels = is31fl.Pixels(chip, brightness=0.25)
        size, step = 3 * len(pixels), 3

    def run(name: str, lit: "range", shift: int) -> None:
        """Time two frames in turn: one with these bytes lit, and one with them shifted."""
        frames = [bytearray(size), bytearray(size)]
        for at in lit:
            frames[0][at] = frames[1][(at + shift) % size] = 255
        spent = allocated = 0
        gc.collect()
        gc.disable()  # a collection would spoil both figures
        for turn in range(-1, FRAMES):
            if hasattr(display, "buffer"):
                display.buffer[:] = frames[turn % 2]
            heap = heap_used()
            began = microseconds()
            if hasattr(display, "load"):
                display.load(frames[turn % 2])
            display.show()
            if turn >= 0:  # the first only sets the scene
                spent += microseconds(began)
                allocated += heap_used() - heap
        gc.enable()
        figures = (name, spent / FRAMES / 1000, 1e6 * FRAMES / max(spent, 1), allocated // FRAMES)
        print("%-10s %7.2f ms %7.0f frames/s %5d bytes allocated" % figures)

    run("everywhere", range(0, size, 2), 1)
    run("scrolls", range(0, size, 5), step)
    run("sparkles", range(0, size, 50), 23)
    run("still", range(0, size, 2), 0)
