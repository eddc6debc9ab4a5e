"""Chips in mid-program, and how to tell that two of them have ended up the same."""

from support.rigs import BUSES, CHIPS, Variant, random_levels

# Few rows keep the sweeps quick. The 3758 needs six to reach its second page, and the 3751
# needs 12 bits to breathe.
_MODES = {
    "IS31FL3237": {"bits": 12},
    "IS31FL3717": {"rows": 2},
    "IS31FL3749": {"rows": 2, "bits": 12},
    "IS31FL3751": {"rows": 5, "bits": 12},
    "IS31FL3758": {"rows": 6},
}
# Something in each register that differs from power-on, so that a lost write shows.
SETTINGS = {
    "IS31FL3237": {"scaling": 0.5, "phase_delay": True, "spread_spectrum": True},
    "IS31FL3717": {"deghost": True, "pwm_frequency": 8000},
    "IS31FL3749": {"scaling": 0.5, "row_pull_down": 1.4, "spread_spectrum": True},
    "IS31FL3751": {"scaling": 0.5, "deghost": True, "phase_delay": True, "spread_spectrum": True},
    "IS31FL3758": {"deghost": True, "over_current_ma": 120, "deghost_clocks": 8},
}

EVERY_BUS = [Variant(name, bus, _MODES[name]) for name in CHIPS for bus in BUSES[name]]
EVERY_BUS.append(Variant("IS31FL3749", "spi", {"chips": 2, "rows": 1}))
EVERY_PROTOCOL = [variant for variant in EVERY_BUS if variant.bus in ("i2c", "spi", "vsb")]
ON_SPI = [variant for variant in EVERY_BUS if variant.bus in ("spi", "busio_spi", "vsb")]
ON_I2C = [variant for variant in EVERY_BUS if variant not in ON_SPI]

# These buses come with SDB wired, so every chip is seen with and without it.
_WITH_SDB = ("soft", "busio", "busio_spi", "vsb")


def wire(variant, **keywords):
    """Return the variant's models on their bus, with no driver yet."""
    return variant.wire(**dict({"sdb": variant.bus in _WITH_SDB}, **keywords))


def start(rig, variant, **keywords):
    return rig.start(**{**variant.keywords, **SETTINGS[variant.name], **keywords})


def show_frame(chip, seed):
    chip.load(random_levels(chip, seed))
    chip.show()


def scene(variant, awake=True, **keywords):
    """Return a rig that has settings and a frame, and on the 3751 a breath and a dot off."""
    rig = wire(variant)
    if variant.name == "IS31FL3751":
        keywords["dot_enabled"] = [index != 3 for index in range(20)]
    chip = start(rig, variant, **keywords)
    if variant.name == "IS31FL3751":
        chip.breathe([0, 7], rise=0.42, loops=3)
    show_frame(chip, 1)
    if not awake:
        chip.enabled = False
    rig.bus.clear()
    return rig


def outcome(rig):
    """Return all that can be seen of the models.

    Nothing shows while they are shut down, so then this wakes them to see what they come back to.
    """
    seen = {"running": [model.running for model in rig.models], "sdb": rig.sdb and rig.sdb.level}
    if not rig.chip.enabled:
        rig.chip.enabled = True
    seen["state"] = rig.state()
    return seen


def label(rig):
    """What an error calls the rig's chip."""
    return rig.name + (" on SPI" if rig.cs else f" at 0x{rig.model.address:02X}")


def assert_bus_is_free(rig):
    assert not getattr(rig.bus, "locked", False), "the bus is still locked"
    if rig.cs:
        assert rig.cs.level == (rig.kind != "vsb"), "the chip is still selected"


def excuse(rig):
    """Let the models put up with traffic that was meant for the state that they have lost."""
    for model in rig.models:
        model.strict = False


def at_transfer(bus, number, action):
    """Call `action` when `number` more transfers have ended."""
    due = bus.transfers + number
    bus.on_transfer = lambda _: action() if bus.transfers == due else None
    if not number:
        action()
