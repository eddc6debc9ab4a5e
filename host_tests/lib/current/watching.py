"""Following the models' current while the library works. Runs on CPython and on MicroPython."""

from is31fl_sim import CurrentTrace

# The resistors of the datasheets' examples, which the models have by default.
R_ISET = {
    "IS31FL3237": 2000,
    "IS31FL3717": 10_000,
    "IS31FL3749": 1000,
    "IS31FL3751": 13_000,
    "IS31FL3758": 10_000,
}


def drawn_ma(rigs):
    """What the LEDs draw together, with breathing ones at their brightest."""
    models = [model for rig in rigs for model in rig.models]
    return sum([average for model in models for _, average in model.currents().values()])


class Meter(CurrentTrace):
    """A trace of some rigs that also keeps `totals`: their mA after each transfer or edge."""

    def __init__(self, *rigs):
        super().__init__(*[rig.device for rig in rigs])
        self.rigs = rigs
        self.totals = [drawn_ma(rigs)]
        for rig in rigs:
            # A cascade latches all at once, but its models do so in turn.
            self._add_total_to(rig.models[-1])

    def _add_total_to(self, model):
        trace = model.on_output
        model.on_output = lambda _: (trace(model), self.totals.append(drawn_ma(self.rigs)))


def overshoots(rig, action, *arguments, **keywords):
    """Run `action`, and return the first LEDs that carried more than before it and after it."""
    trace = CurrentTrace(rig.device)
    action(*arguments, **keywords)
    trace.stop()
    return trace.excess()[:2]


def least_currents(rig):
    """Return a dictionary that goes on holding the least that each lit LED has carried."""
    least = {
        (position, led): average
        for position, model in enumerate(rig.models)
        for led, (_, average) in model.currents().items()
    }

    def sample(_):
        for position, led in least:
            now = rig.models[position].currents().get(led, (0, 0))[1]
            least[position, led] = min(least[position, led], now)

    for model in rig.models:
        model.on_output = sample
    return least
