"""Whatever a read-back or a refusal prints can be given back. For any runtime and precision."""

from is31fl import Pixels
from support.rigs import VirtualTime, make_rig

# A setting with fractional values, and some of them as the datasheet prints them.
LISTS = [
    ("IS31FL3237", "rolloff_current", "0.3, 0.55, 0.75, 1"),
    ("IS31FL3237", "spread_cycle", "0.00066, 0.00082, 0.0012, 0.00198"),
    ("IS31FL3717", "row_pull_down", "0, 0.8, 1.2, 1.6, 2, 2.4, 2.8"),
    ("IS31FL3749", "sink_pull_up", "1, 1.7, 2.4, 3.1, 3.8, 4.5, 5.2, 5.9, 6.6, 7.3, 8, 8.7"),
    ("IS31FL3749", "short_threshold", "0.907, 0.925, 0.943, 0.962"),
    ("IS31FL3749", "do_delay", "0, 1e-09, 2e-09, 3e-09"),
    ("IS31FL3749", "oscillator", "190000, 250000, 6000000, 8000000, 12000000"),
    ("IS31FL3751", "sink_pull_up", "0.8, 1, 1.2, 1.4, 1.6, 2, 2.4, 2.8"),
    ("IS31FL3758", "precharge", "0, 2e-08, 4e-08, 8e-08"),
    ("IS31FL3758", "sink_pull_up", "0, 0.6, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.4, 2.6, 2.8"),
]
# The chips, with a resistor that makes awkward numbers, and the steps of their current.
CURRENTS = [
    ("IS31FL3237", 3300, 256),
    ("IS31FL3717", 12_000, 128),
    ("IS31FL3749", 1300, 256),
    ("IS31FL3751", 9100, 64),
    ("IS31FL3758", 11_000, 255),
]


def refusal(action, *arguments, **keywords):
    try:
        action(*arguments, **keywords)
    except ValueError as error:
        return str(error)
    raise AssertionError("%r was taken" % (arguments,))


def copies(value):
    """The value, and what comes of typing it in as it is printed."""
    return value, float(repr(value)), float("%.7g" % value)


def listed_values(name, setting, listed):
    rig = make_rig(name, rows=1) if name != "IS31FL3237" else make_rig(name)
    assert listed in refusal(setattr, rig.chip, setting, 99.5), (name, setting)
    states = []
    for text in listed.split(", "):
        setattr(rig.chip, setting, float(text))
        assert rig.state() not in states, (name, setting, text)
        states.append(rig.state())
        for copy in copies(getattr(rig.chip, setting)):
            setattr(rig.chip, setting, copy)
            assert rig.state() == states[-1], (name, setting, copy)


def currents(name, r_iset, steps):
    rig = make_rig(name, r_iset=r_iset, **({} if name == "IS31FL3237" else {"rows": 1}))
    chip = rig.chip
    for step in range(1, steps + 1, 7):
        chip.peak_current_ma = chip.max_current_ma * step / steps * 0.999 + 0.03
        peak = rig.model.peak_ma(0, 0)
        for setting in "current", "peak_current_ma":
            for copy in copies(getattr(chip, setting)):
                setattr(chip, setting, copy)
                assert rig.model.peak_ma(0, 0) == peak, (name, setting, copy)
    words = refusal(setattr, chip, "peak_current_ma", 999).split()
    for end in words[words.index("from") + 1], words[words.index("to") + 1]:
        chip.peak_current_ma = float(end)


def breath_times():
    chip = make_rig("IS31FL3751", bits=12, rows=5).chip
    listed = "0.21, 0.42, 0.84, 1.68, 3.36, 6.72, 13.44, 26.88"
    assert listed in refusal(chip.breathe, rise=1.0)
    for text in listed.split(", "):
        chip.breathe(rise=float(text), off=float("%.9g" % float(text)))


def fades():
    pixels = Pixels(make_rig("IS31FL3717").chip, brightness=0)
    for steps in 10, 20, 100, 255, 1000:
        for end, step in (1, 1 / steps), (0, -1 / steps):
            level = 1 - end
            for _ in range(steps):
                level += step
            pixels.brightness = level
            assert 0 <= pixels.brightness <= 1 and abs(pixels.brightness - end) < 1e-3


with VirtualTime():
    for each in LISTS:
        listed_values(*each)
    for each in CURRENTS:
        currents(*each)
    breath_times()
    fades()
print("single" if 1 + 1e-10 == 1 else "double", "done")
