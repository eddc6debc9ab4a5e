"""Random programs on a faulty bus, checked against a record of what they asked for."""

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from lib.faults.scenes import EVERY_BUS, assert_bus_is_free, label, wire
from support.rigs import random_levels

# Settings that go with each other in any combination.
CHOICES = {
    "IS31FL3237": {"pwm_frequency": (244, 4000), "spread_range": (5, 24)},
    "IS31FL3717": {"dither": (False, True), "row_pull_down": (2.4, None, 1.2)},
    "IS31FL3749": {"row_pull_down": (None, 1.4), "sync": (None, "slave")},
    "IS31FL3751": {"pwm_frequency": (1950, 460), "deghost": (False, True)},
    "IS31FL3758": {"dither": (True, False), "over_current_ma": (None, 90, 120)},
}
FRACTIONS = st.sampled_from([0.25, 0.5, 0.75, 1])
NUMBERS = st.integers(0, 0xFFFF)
FAILURES = st.none() | st.fixed_dictionaries(
    {
        "transfer": st.integers(0, 3) | st.integers(0, 30),
        "when": st.sampled_from(["before", "midway", "after"]),
        "how": st.sampled_from(["error", "short", "interrupt"]),
        "count": st.integers(1, 3),
    }
)


class Program(RuleBasedStateMachine):
    """`asked`, `drawn`, `shown`, `breathing` and `enabled` never take a value from the driver."""

    def __init__(self, variant):
        super().__init__()
        self.variant = variant
        self.rig = wire(variant)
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
        for model in rig.models:
            # On a dead bus SDB goes low although the 3749's de-ghost could not be turned off.
            model.strict = not (failure and rig.sdb and rig.name == "IS31FL3749")
        rig.bus.clear()
        if failure:
            rig.bus.fail(**failure)
        try:
            self.result = action(*arguments)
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
        self.asked.setdefault(name, [default] * self.count)[index % self.count] = value
        self.call(failure, getattr(self.chip, name).__setitem__, index % self.count, value)

    @rule(index=NUMBERS, level=NUMBERS)
    def draw(self, index, level):
        self.chip[index % self.count] = self.drawn[index % self.count] = level & self.most

    @rule(seed=st.none() | st.integers(0, 2), failure=FAILURES)
    def show(self, seed, failure):
        if seed is not None:  # there are few frames, so that programs often go back to one
            self.drawn = random_levels(self.chip, seed)
            self.chip.load(self.drawn)
        self.shown = list(self.drawn)
        if self.call(failure, self.chip.show):
            self.behind = False

    @rule(which=NUMBERS, choice=NUMBERS, failure=FAILURES)
    def set_setting(self, which, choice, failure):
        choices = list(CHOICES[self.rig.name].items()) + [("phase_delay", (False, True))]
        name, values = choices[which % len(choices)]
        self.change(failure, name, values[choice % len(values)])

    @rule(current=FRACTIONS, failure=FAILURES)
    def set_current(self, current, failure):
        self.change(failure, "current", current)

    @precondition(lambda self: hasattr(self.rig.model, "scaling"))
    @rule(index=NUMBERS, scaling=FRACTIONS, failure=FAILURES)
    def scale(self, index, scaling, failure):
        self.change_one(failure, "scaling", 1, index, scaling)

    @precondition(lambda self: self.rig.name == "IS31FL3751")
    @rule(index=NUMBERS, enabled=st.booleans(), failure=FAILURES)
    def enable_dot(self, index, enabled, failure):
        self.change_one(failure, "dot_enabled", True, index, enabled)

    @precondition(lambda self: self.rig.name == "IS31FL3751")
    @rule(leds=st.lists(st.tuples(st.integers(0, 3), st.integers(0, 4))), failure=FAILURES)
    def breathe(self, leds, failure):
        self.breathing = leds
        if leds:
            self.call(failure, self.chip.breathe, leds)
        else:
            self.call(failure, self.chip.stop_breathing)

    @rule(enabled=st.booleans(), failure=FAILURES)
    def set_enabled(self, enabled, failure):
        self.enabled = enabled
        self.call(failure, setattr, self.chip, "enabled", enabled)

    @rule(retries=st.integers(0, 2))
    def set_retries(self, retries):
        self.call(None, setattr, self.chip, "retries", retries)

    @rule(failure=FAILURES)
    def reset(self, failure):
        self.forget()
        self.call(failure, self.chip.reset)

    @rule(x=st.integers(0, 3), failure=FAILURES)
    def find_faults(self, x, failure):
        self.rig.model.open_leds = {(x, 0)}
        if self.call(failure, self.chip.find_faults):
            assert (self.result.open, self.result.short) == ([(x, 0)], [])

    @precondition(lambda self: hasattr(self.chip, "read_flags"))
    @rule(failure=FAILURES)
    def read_flags(self, failure):
        self.call(failure, self.chip.read_flags)

    @rule(position=NUMBERS)
    def lose_power(self, position):
        self.rig.models[position % len(self.rig.models)].power_cycle()
        self.lost = True

    @rule(method=st.sampled_from(["recover", "resend"]), failure=FAILURES)
    def repair(self, method, failure):
        if self.call(failure, getattr(self.chip, method)):
            self.behind = self.lost = False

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
        self.repair("recover", None)
        assert not (self.behind or self.lost)
        self.the_models_show_what_was_asked_for()
        self.set_enabled(True, None)
        self.the_models_show_what_was_asked_for()


@pytest.mark.parametrize("variant", EVERY_BUS, ids=repr)
def test_random_programs(variant):
    run_state_machine_as_test(
        lambda: Program(variant),
        settings=settings(
            derandomize=True,
            database=None,
            deadline=None,
            max_examples=6,
            stateful_step_count=40,
            suppress_health_check=list(HealthCheck),
        ),
    )
