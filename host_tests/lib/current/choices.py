"""The chips to try, and random values for every setting that bears on their current."""

from lib.faults.scenes import EVERY_PROTOCOL, wire
from support.rigs import Variant

SHARES = (0.25, 0.3, 0.5, 0.75, 1)
_ROLL_OFF = {"rolloff_current": (1.0, 0.55, 0.3), "rolloff_temperature": (140, 100)}
_GAINS = {
    "IS31FL3237": {
        "dc_mode": (False, False, True, (True, False, False), (False, True, True)),
        "pwm_frequency": (244, 122),
        **_ROLL_OFF,
    },
    "IS31FL3717": {"dither": (False, True), "deghost": (False, True)},
    "IS31FL3749": {
        "power_saving": (False, True),
        "pwm_override": (None, None, None, "on", "off"),
        "deghost_clocks": (5, 12, 30),
        "oscillator": (32_000_000, 24_000_000),
        "row_pull_down": (None, 1.4),
        **_ROLL_OFF,
    },
    "IS31FL3751": {"pwm_frequency": (4000, 8000), "deghost": (False, True)},
    "IS31FL3758": {
        "dither": (True, False),
        "deghost_clocks": (2, 4, 16),
        "deghost_period": ("blanking", "off"),
        "oscillator_enabled": (True, True, False),
    },
}


class Reading:
    """A variant, under one reading of what its datasheet leaves open."""

    def __init__(self, variant, *quirks):
        self.variant, self.quirks = variant, quirks
        self.name, self.keywords = variant.name, variant.keywords

    def wire(self, **keywords):
        return wire(self.variant, quirks=self.quirks, **keywords)

    def __repr__(self):
        return "-".join((repr(self.variant),) + self.quirks)


_VARIANTS = EVERY_PROTOCOL + [Variant("IS31FL3749", "spi", {"rows": 1, "bits": 16})]
READINGS = [Reading(variant) for variant in _VARIANTS]
READINGS += [Reading(v, "reset_keeps_latch") for v in _VARIANTS if v.name == "IS31FL3749"]
READINGS += [
    Reading(v, "fixed_blanking")
    for v in _VARIANTS
    if v.name in ("IS31FL3717", "IS31FL3751") or v.bus == "vsb"
]


def random_settings(chip, random):
    """Return about half of the settings that bear on the current, with random values."""
    name = type(chip).__name__
    settings = {key: random.choice(values) for key, values in _GAINS[name].items()}
    settings["current"] = random.choice(SHARES)
    if name in ("IS31FL3749", "IS31FL3758") and random.random() < 0.5:
        settings["current"] = tuple(random.choices(SHARES, k=3))
    if hasattr(chip, "scaling"):
        each = random.choices(SHARES, k=len(chip))
        settings["scaling"] = random.choice([each, each[0]])
    if hasattr(chip, "dot_enabled"):
        settings["dot_enabled"] = random.choices([True, False], k=len(chip))
    return {key: value for key, value in settings.items() if random.random() < 0.5}
