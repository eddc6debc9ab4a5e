"""Two calls that overlap must end as if one had come after the other.

Runs on CPython and on MicroPython.
"""

from lib.current.watching import Meter
from lib.overlapping.scenes import READS, SCENES, TONES, Scene, calls_of

EBUSY = 16
BUSY = "busy"
_STATUS_LEDS_MA = 0.3  # these are outside the layout, and counted only from the next show()


class Meeting:
    """The main program's call `first`, which someone else's call `second` is to interrupt."""

    def __init__(self, scene, first, second, prepare=None):
        self.scene, self.names, self._prepare = scene, (first, second), prepare
        self._serial = []

    def __repr__(self):
        return "%s: %r during %r" % (self.scene, self.names[1], self.names[0])

    def start(self):
        return Run(self.scene, self.names, self._prepare)

    def _one_after_the_other(self):
        """The first call may come before, between or after the two parts of the second."""
        if not self._serial:
            for place in (0, 1, 2) if all(calls_of(self.scene)[self.names[1]]) else (0, 2):
                run = self.start()
                steps = [run.second_draws, run.second_acts]
                steps.insert(place, run.first)
                for step in steps:
                    step()
                run.finish()
                self._serial.append(run)
        return self._serial

    def fault_in(self, run, threads=False):
        """Return what is wrong with a run whose calls have both returned, or None."""
        run.finish()
        serial = self._one_after_the_other()
        for who, answer in enumerate(run.answers):
            may_be_refused = self.names[who] in READS and (who or threads)
            expected = [each.answers[who] for each in serial]
            if answer not in expected and not (may_be_refused and answer == BUSY):
                return "%r gave %r, not %r" % (self.names[who], answer, expected[0])
        if run.illegal:
            return "illegal traffic: %r" % run.illegal
        if run.at_once not in [each.at_once for each in serial]:
            return "when the calls had returned, " + _difference(run.at_once, serial[0].at_once)
        if run.later not in [each.later for each in serial]:
            return "after the next show(), " + _difference(run.later, serial[0].later)
        limit = run.scene.limit
        if limit:
            most = max(run.meter.totals)
            if most > limit + _STATUS_LEDS_MA * ("status LED" in self.names):
                return "%.1f mA flowed under a limit of %d" % (most, limit)
        elif "find_faults" not in self.names:
            return _overshoot(run, serial)


class Run:
    """A fresh scene, in which the main program has drawn and is about to make its call."""

    def __init__(self, name, names, prepare):
        self.scene = Scene(prepare=prepare, **SCENES[name])
        self._calls = [calls_of(name)[each] for each in names]
        self._retones = any([name in TONES for name in names])
        self.answers = [None, None]
        self._do(0, 0)
        self.meter = Meter(*self.scene.rigs)

    def _do(self, who, part):
        step = self._calls[who][part]
        try:
            if step:
                self.answers[who] = step(self.scene, who)
        except Exception as error:
            busy = isinstance(error, OSError) and error.errno == EBUSY and "bus" in str(error)
            self.answers[who] = BUSY if busy else error

    def first(self):
        self._do(0, 1)

    def second_draws(self):
        self._do(1, 0)

    def second_acts(self):
        self._do(1, 1)

    def second(self):
        self.second_draws()
        self.second_acts()

    def finish(self):
        scene = self.scene
        self.at_once = scene.lit() if self._retones else scene.look()
        self.illegal = [text for rig in scene.rigs for text in rig.model.violations]
        for rig in scene.rigs:
            if getattr(rig.bus, "locked", False) or getattr(rig.device, "lost_replies", 0):
                self.illegal.append("the bus is still locked, or a reply was lost")
        scene.show_all()
        self.later = scene.look()


def _overshoot(run, serial):
    for chip, most in enumerate(run.meter.most):
        for led, (_, average) in most.items():
            allowed = max([each.meter.most[chip].get(led, (0, 0))[1] for each in serial])
            if average > allowed * 1.000001:
                return "chip %d, %r carried %.3f mA, not %.3f" % (chip, led, average, allowed)


def _difference(found, expected, path="look()"):
    """Name the first place where two nested values differ."""
    if type(found) is type(expected) and isinstance(found, (list, tuple, dict)):
        for key in found if isinstance(found, dict) else range(len(found)):
            if found[key] != expected[key]:
                return _difference(found[key], expected[key], "%s[%r]" % (path, key))
    return ("%s is %r, where one order gives %r" % (path, found, expected))[:200]


def pairs(scene):
    """Every (first, second). Drawing alone is not worth interrupting, and no callback can await."""
    calls = calls_of(scene)
    firsts = [name for name in sorted(calls) if calls[name][1]]
    seconds = [name for name in sorted(calls) if name != "show in slices"]
    return [(first, second) for first in firsts for second in seconds]
