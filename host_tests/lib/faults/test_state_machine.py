"""Random programs on a faulty bus, checked against a record of what they asked for.

Callbacks interrupt them, and the current in every LED is followed after each transfer.
"""

import errno
from random import Random

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from is31fl_sim import CurrentTrace
from lib.faults.scenes import EVERY_BUS, assert_bus_is_free, at_transfer, label, wire
from support.rigs import CHIPS, random_levels

# Settings that go with each other in any combination.
CHOICES = {
    "IS31FL3237": {"pwm_frequency": (244, 4000), "spread_range": (5, 24)},
    "IS31FL3717": {"dither": (False, True), "row_pull_down": (2.4, None, 1.2)},
    "IS31FL3749": {"row_pull_down": (None, 1.4), "sync": (None, "slave")},
    "IS31FL3751": {"pwm_frequency": (1950, 460), "deghost": (False, True)},
    "IS31FL3758": {"dither": (True, False), "over_current_ma": (None, 90, 120)},
}
# Settings beside `current` that bear on an LED's current.
GAINS = {
    "IS31FL3237": {"scaling": (0.25, 1), "dc_mode": (False, False, (False, True, False))},
    "IS31FL3717": {"dither": (False, True)},
    "IS31FL3749": {
        "scaling": (0.25, 1),
        "power_saving": (False, True),
        "pwm_override": (None, None, "on", "off"),
        "deghost_clocks": (5, 30),
    },
    "IS31FL3751": {"scaling": (0.25, 1)},
    "IS31FL3758": {"dither": (True, False), "deghost_clocks": (2, 16)},
}
FRACTIONS = st.sampled_from([0.25, 0.5, 0.75, 1])
NUMBERS = st.integers(0, 0xFFFF)
FAILURES = st.fixed_dictionaries(
    {
        "transfer": st.sampled_from([0, 0, 0, 0, 1, 1, 2, 3, 5, 8, 13, 21]),
        "when": st.sampled_from(["before", "midway", "after"]),
        "how": st.sampled_from(["error", "short", "interrupt"]),
        "count": st.integers(1, 3),
    }
)

# The methods of Program that a step may call, with their arguments.
ACTIONS = {
    "show": (st.integers(0, 2),),
    "draw": (NUMBERS, NUMBERS),
    "set_setting": (NUMBERS, NUMBERS),
    "set_current": (FRACTIONS,),
    "set_gains": (NUMBERS,),
    "set_enabled": (st.booleans(),),
    "set_retries": (st.sampled_from([0, 0, 1, 2]),),
    "scale": (NUMBERS, FRACTIONS),
    "enable_dot": (NUMBERS, st.booleans()),
    "breathe": (st.lists(st.tuples(st.integers(0, 3), st.integers(0, 4))),),
    "find_faults": (st.integers(0, 3),),
    "read_flags": (),
    "reset": (),
    "repair": (st.sampled_from(["recover", "resend"]),),
}
# Those that a callback may make too, and those of them that need an answer from the bus.
CALLBACKS = ["show", "draw", "set_setting", "set_current", "set_gains", "set_enabled", "reset"]
READS = ["find_faults", "recover"]
# What a chip must have for an action to apply.
NEEDS = {
    "scale": "scaling",
    "enable_dot": "dot_enabled",
    "breathe": "breathe",
    "read_flags": "read_flags",
}


class Program(RuleBasedStateMachine):
    """`asked`, `drawn`, `shown`, `breathing` and `enabled` never take a value from the driver."""

    def __init__(self, variants):
        super().__init__()
        self.variants = variants
        self.rig = None

    @initialize(which=NUMBERS, quirky=st.booleans())
    def construct(self, which, quirky):
        self.variant = variant = self.variants[which % len(self.variants)]
        either_reading = quirky and variant.name == "IS31FL3749"
        self.rig = wire(variant, quirks=["reset_keeps_latch"] * either_reading)
        self.trace = CurrentTrace(self.rig.device)
        self.overlapping = False  # a callback is at work, or due
        self.chip = self.rig.start(**variant.keywords)
        self.count = len(self.rig.levels())
        self.most = self.rig.model.max_level
        self.forget()
        self.behind = False  # a call has failed, and no show() has succeeded since
        self.lost = False  # the power has failed, and no recover() has succeeded since

    def forget(self):
        self.asked = {}
        self.drawn = [0] * self.count
        self.shown = list(self.drawn)
        self.breathing = []
        self.enabled = True

    def call(self, failure, action, *arguments):
        """Call the driver, and return whether that succeeded."""
        rig = self.rig
        if self.overlapping:
            self.result = action(*arguments)
            return True
        for model in rig.models:
            # On a dead bus SDB goes low although the 3749's de-ghost could not be turned off.
            model.strict = not (failure and rig.sdb and rig.name == "IS31FL3749")
        rig.bus.clear()
        if failure:
            rig.bus.fail(**failure)
        self.trace.restart()
        try:
            self.result = action(*arguments)
            # A call that fails, or has to try again, does not end where it was heading.
            if not rig.bus.failures and action != self.chip.find_faults:
                assert not self.trace.excess()[:2]
            return True
        except (OSError, KeyboardInterrupt) as error:
            assert rig.bus.failures or self.lost
            assert isinstance(error, KeyboardInterrupt) or label(rig) in str(error)
            self.behind = True
            return False
        finally:
            rig.bus.heal()

    def change(self, failure, name, value):
        self.asked[name] = value
        self.call(failure, setattr, self.chip, name, value)

    def change_one(self, failure, name, default, index, value):
        values = self.asked.get(name, default)
        self.asked[name] = values = values if isinstance(values, list) else [values] * self.count
        values[index % self.count] = value
        self.call(failure, getattr(self.chip, name).__setitem__, index % self.count, value)

    def draw(self, index, level, failure):
        self.chip[index % self.count] = self.drawn[index % self.count] = level & self.most
        if failure:
            self.show(None, failure)

    def show(self, seed, failure):
        if seed is not None:  # there are few frames, so that programs often go back to one
            self.drawn = random_levels(self.chip, seed)
            self.chip.load(self.drawn)
        self.shown = list(self.drawn)
        if self.call(failure, self.chip.show):
            self.behind = False

    def set_setting(self, which, choice, failure):
        choices = list(CHOICES[self.rig.name].items()) + [("phase_delay", (False, True))]
        name, values = choices[which % len(choices)]
        self.change(failure, name, values[choice % len(values)])

    def set_current(self, current, failure):
        self.change(failure, "current", current)

    def set_gains(self, seed, failure):
        random = Random(seed)
        choices = dict(GAINS[self.rig.name], current=(0.25, 0.5, 1))
        settings = {name: random.choice(values) for name, values in choices.items()}
        self.asked.update(settings)
        self.call(failure, lambda: self.chip.configure(**settings))

    def scale(self, index, scaling, failure):
        self.change_one(failure, "scaling", 1, index, scaling)

    def enable_dot(self, index, enabled, failure):
        self.change_one(failure, "dot_enabled", True, index, enabled)

    def breathe(self, leds, failure):
        self.breathing = leds
        if leds:
            self.call(failure, self.chip.breathe, leds)
        else:
            self.call(failure, self.chip.stop_breathing)

    def set_enabled(self, enabled, failure):
        self.enabled = enabled
        self.call(failure, setattr, self.chip, "enabled", enabled)

    def set_retries(self, retries, failure):
        self.call(failure, setattr, self.chip, "retries", retries)

    def reset(self, failure):
        self.forget()
        self.call(failure, self.chip.reset)

    def find_faults(self, x, failure):
        self.rig.model.open_leds = {(x, 0)}
        if self.call(failure, self.chip.find_faults):
            assert (self.result.open, self.result.short) == ([(x, 0)], [])

    def read_flags(self, failure):
        self.call(failure, self.chip.read_flags)

    def repair(self, method, failure):
        if self.call(failure, getattr(self.chip, method)):
            self.behind = self.lost = False

    # One rule, because Hypothesis leaves out whole rules at random, and these runs are few.
    @rule(
        data=st.data(),
        loss=st.sampled_from([None] * 4 + [0, -1]),
        failure=st.sampled_from([True, True, False]).flatmap(
            lambda fails: FAILURES if fails else st.none()
        ),
        then=st.sampled_from([None, "show", "show", "recover", "overlap", "overlap"]),
    )
    def step(self, data, loss, failure, then):
        if loss is not None:
            self.rig.models[loss].power_cycle()
            self.lost = True
        offered = [name for name in ACTIONS if hasattr(self.chip, NEEDS.get(name, "show"))]
        name = data.draw(st.sampled_from(["show", "draw", "set_gains"] + offered))
        getattr(self, name)(*data.draw(st.tuples(*ACTIONS[name])), failure)
        self.the_models_show_what_was_asked_for()
        if then == "show":
            self.show(None, None)
        elif then == "overlap":
            self.overlap(data)
        elif then:
            self.repair(then, None)

    def overlap(self, data):
        """A callback makes one call after a transfer of another, so the record has that order."""
        first = data.draw(st.sampled_from(CALLBACKS))
        second = data.draw(st.sampled_from(CALLBACKS + READS))
        arguments = [data.draw(st.tuples(*ACTIONS.get(name, ()))) for name in (first, second)]
        bus = self.rig.bus

        def callback():
            if second in READS:
                with pytest.raises(OSError, match="another call is using the bus") as refusal:
                    getattr(self.chip, second)()
                assert refusal.value.errno == errno.EBUSY
            else:
                getattr(self, second)(*arguments[1], None)

        for model in self.rig.models:
            model.strict = True
        at_transfer(bus, data.draw(st.sampled_from([1, 1, 1, 2, 3, 5, 8, 13])), callback)
        self.overlapping = True
        getattr(self, first)(*arguments[0], None)
        self.overlapping, bus.on_transfer = False, None

    @invariant()
    def the_driver_holds_what_was_asked_for(self):
        assert_bus_is_free(self.rig)
        assert list(self.chip) == self.drawn
        assert self.chip.enabled == self.enabled

    @invariant()
    def the_models_show_what_was_asked_for(self):
        if self.behind or self.lost:
            return
        assert {model.running for model in self.rig.models} == {self.enabled}
        if self.enabled:
            assert self.rig.levels() == self.shown
            assert getattr(self.rig.model, "breathing", set()) == set(self.breathing)
            assert self.rig.state() == self.built_from_the_record().state()

    def built_from_the_record(self):
        """Return a rig that has gone straight to the recorded state, with no history."""
        rig = wire(self.variant)
        chip = rig.start(**self.variant.keywords, **self.asked)
        if self.breathing:
            chip.breathe(self.breathing)
        chip.load(self.shown)
        chip.show()
        return rig

    def teardown(self):
        """Whatever came before, one recover() is enough."""
        if not self.rig:
            return
        self.repair("recover", None)
        assert not (self.behind or self.lost)
        self.the_models_show_what_was_asked_for()
        self.set_enabled(True, None)
        self.the_models_show_what_was_asked_for()


@pytest.mark.parametrize("name", CHIPS)
def test_random_programs(name):
    run_state_machine_as_test(
        lambda: Program([variant for variant in EVERY_BUS if variant.name == name]),
        settings=settings(
            derandomize=True,
            database=None,
            deadline=None,
            max_examples=25,
            stateful_step_count=25,
            suppress_health_check=list(HealthCheck),
        ),
    )
