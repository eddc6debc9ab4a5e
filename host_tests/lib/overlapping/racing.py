"""Two threads that draw, show and change settings flat out. Runs on CPython and on MicroPython."""

import _thread

from lib.current.watching import Meter
from lib.overlapping.scenes import SCENES, Scene

RACES = ("3758", "one SPI bus", "Pixels", "limit dimmed by current")


def _step(scene, who, count):
    """Each thread has its own LEDs and its own setting, so the end is certain."""
    chip = scene.chip(who)
    if count % 5 == 4:
        setattr(chip, *(("current", (0.25, 1)[count & 1]), ("phase_delay", count & 1))[who])
    if scene.display:
        scene.paint(count % 3 * 2 + who, count * 37 & 0xFF)
        scene.display.show()
    else:
        chip[count * 46 % len(chip) & ~1 | who] = count & 0xFF
        chip.show()


def race(name, steps, start_thread):
    alone, scene = Scene(**SCENES[name]), Scene(**SCENES[name])
    for count in range(steps):
        for who in 0, 1:
            _step(alone, who, count)
    meter = scene.limit and Meter(*scene.rigs)
    errors = [None, None]
    running = [_thread.allocate_lock(), _thread.allocate_lock()]

    def run(who):
        try:
            for count in range(steps):
                _step(scene, who, count)
        except Exception as error:
            errors[who] = error
        finally:
            running[who].release()

    for who in 0, 1:
        running[who].acquire()
        start_thread(run, (who,))
    for lock in running:
        lock.acquire()
    for error in errors:
        if error:
            raise error
    if scene.limit:
        assert max(meter.totals) <= scene.limit, (name, max(meter.totals))
        for each in alone, scene:
            each.show_all()  # what a rise in current has dimmed is rounded in its own way
    assert scene.look() == alone.look(), name
