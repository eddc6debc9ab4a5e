"""Run one check under MicroPython: on_micropython.py CHECK [ARGUMENT]..."""

import sys

import micropython

from lib.graphics.helpers import Dice
from support.rigs import VirtualTime


class Countdown:
    """Schedules itself again and again, so that it runs wherever a timer's callback could.

    A real transfer is one call into the firmware, so the turns inside the fake bus do not count.
    """

    def __init__(self):
        self._in_firmware = 0
        self._callback = None
        self._scheduled = False
        self._tick = self._turn  # binding a method allocates
        self.turns = self._due = 0

    def prepare(self, rig):
        names = ("writeto", "writeto_then_readfrom", "readfrom_mem_into", "write", "readinto")
        for name in names + ("try_lock", "unlock"):
            self._shield(rig.bus, name)
        for pin in rig.cs, rig.sdb:
            self._shield(pin, "value")

    def _shield(self, owner, name):
        method = getattr(owner, name, None)

        def shielded(*arguments):
            self._in_firmware += 1
            try:
                return method(*arguments)
            finally:
                self._in_firmware -= 1
                if self._callback and not self._in_firmware:
                    self._schedule()

        if callable(method):
            setattr(owner, name, shielded)

    def _schedule(self):
        if not self._scheduled:
            self._scheduled = True
            micropython.schedule(self._tick, None)

    def _turn(self, _):
        self._scheduled = False
        if self._callback and not self._in_firmware:
            self.turns += 1
            if self.turns == self._due:
                callback, self._callback = self._callback, None
                callback()
            else:
                self._schedule()

    def run(self, action, due, callback):
        """Run `action`, and `callback` at that turn of the scheduler, or else straight after."""
        self.turns, self._due, self._callback = 0, due, callback
        self._schedule()
        action()
        callback, self._callback = self._callback, None
        if callback:
            callback()


def scheduler(scene, samples, *names):
    """Interrupt a call at every turn, or a sample of all pairs at a sample of turns."""
    from lib.overlapping.meeting import Meeting, pairs

    countdown, dice, runs = Countdown(), Dice(int(samples)), 0
    for first, second in [names] if names else dice.shuffled(pairs(scene))[: int(samples)]:
        meeting = Meeting(scene, first, second, countdown.prepare)
        warm = meeting.start()
        warm.first(), warm.second()
        countdown.run(meeting.start().first, 0, lambda: None)
        turns = range(1, countdown.turns + 1)
        for turn in turns if names else [1 + dice.below(len(turns)) for _ in range(4)]:
            run = meeting.start()
            countdown.run(run.first, turn, run.second)
            fault = meeting.fault_in(run)
            assert not fault, "%r, at turn %d: %s" % (meeting, turn, fault)
            runs += 1
    assert runs > 10


def heap(name):
    """A hard interrupt may not allocate, and nor may the show() that does its work for it."""
    from lib.overlapping.scenes import SCENES, Scene

    scene = Scene(**SCENES[name])
    shows = [(scene.display or scene.chip(who)).show for who in (0, 1)]
    target = scene.display.buffer if hasattr(scene.display, "buffer") else scene.chip(1)
    interrupted = []

    def callback(_):
        if not interrupted:
            interrupted.append(True)
            micropython.heap_lock()  # again: the fake bus has lifted it
            target[7] = 9
            shows[1]()
            micropython.heap_unlock()

    scene.paint(0, 1) if scene.display else scene.chip(0).fill(1)
    scene.rigs[0].bus.on_transfer = callback
    show = shows[0]
    micropython.heap_lock()
    try:
        show()
    finally:
        micropython.heap_unlock()
    assert interrupted and target[7] == 9
    before = scene.look()
    scene.show_all()
    assert scene.look() == before


def threads(name, steps):
    import _thread

    from lib.overlapping.racing import race

    _thread.stack_size(1 << 20)
    race(name, int(steps), _thread.start_new_thread)


with VirtualTime():
    globals()[sys.argv[1]](*sys.argv[2:])
print("done")
