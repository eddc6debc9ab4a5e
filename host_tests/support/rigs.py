"""A driver wired to models of its chip. Runs on CPython and on MicroPython."""

import sys
import time

import is31fl_sim as sim

CHIPS = ("IS31FL3237", "IS31FL3717", "IS31FL3749", "IS31FL3751", "IS31FL3758")
I2C_BUSES = ("i2c", "soft", "esp32", "busio")

# The first of each is the default.
BUSES = {
    "IS31FL3237": I2C_BUSES,
    "IS31FL3717": I2C_BUSES,
    "IS31FL3749": ("spi", "busio_spi", "vsb"),
    "IS31FL3751": I2C_BUSES,
    "IS31FL3758": I2C_BUSES + ("spi", "busio_spi"),
}

_SCANS_3749 = [{"rows": rows} for rows in (4, 3, 2, 1)]
_SCANS_3749 += [{"rows": 2, "scan": "paired"}]
_SCANS_3749 += [{"rows": 1, "scan": "PSW%d" % switch} for switch in range(4)]

# The constructor keywords of every rows, bits, scan and cascade.
MODES = {
    "IS31FL3237": [{"bits": bits} for bits in (8, 10, 12, 16)],
    "IS31FL3717": [{"rows": rows} for rows in range(1, 10)],
    "IS31FL3749": [dict(scan, bits=bits) for scan in _SCANS_3749 for bits in (8, 12, 16)]
    + [
        {"chips": 2, "rows": 4, "bits": 8},
        {"chips": 2, "rows": 1, "scan": "PSW2", "bits": 12},
        {"chips": 3, "rows": 2, "bits": 16},
    ],
    "IS31FL3751": [{"rows": rows, "bits": bits} for rows in (1, 5, 6, 7, 8, 9) for bits in (8, 12)],
    "IS31FL3758": [{"rows": rows} for rows in range(10)]
    + [{"rows": rows, "scan": "odd"} for rows in (2, 3, 4)],
}


class Variant:
    """A chip, a bus and a mode. Its repr makes a test id."""

    def __init__(self, name, bus, keywords=None):
        self.name = name
        self.bus = bus
        self.keywords = keywords or {}

    def rig(self, **keywords):
        return make_rig(self.name, self.bus, **dict(self.keywords, **keywords))

    def wire(self, **keywords):
        return Rig(self.name, self.bus, chips=self.keywords.get("chips", 1), **keywords)

    def __repr__(self):
        mode = ["%s=%s" % item for item in sorted(self.keywords.items())]
        return "-".join([self.name[-4:], self.bus] + mode)


# Every mode on every bus.
VARIANTS = [Variant(n, bus, mode) for n in CHIPS for bus in BUSES[n] for mode in MODES[n]]
# Every mode on one bus of each protocol: I2C, SPI and VSB.
MODE_VARIANTS = [variant for variant in VARIANTS if variant.bus in ("i2c", "spi", "vsb")]
# The default mode on every bus, and a cascade.
BUS_VARIANTS = [Variant(name, bus) for name in CHIPS for bus in BUSES[name]]
BUS_VARIANTS.append(Variant("IS31FL3749", "spi", {"chips": 2}))
# The default mode on one bus of each protocol, and a cascade.
PROTOCOL_VARIANTS = [variant for variant in BUS_VARIANTS if variant.bus in ("i2c", "spi", "vsb")]


class VirtualTime:
    """While entered, `time.sleep` advances a Clock, which rigs use unless given another.

    MicroPython cannot change a built-in module, so there this object takes the place of `time`:
    enter it before `is31fl` is first used.
    """

    clock = None

    def __enter__(self):
        self._outer = (VirtualTime.clock, time.sleep, sys.modules.get("time", time))
        VirtualTime.clock = sim.Clock()
        if sys.implementation.name == "micropython":
            sys.modules["time"] = self
        else:
            time.sleep = self.sleep
        return VirtualTime.clock

    def __exit__(self, kind, error, traceback):
        VirtualTime.clock, sleep, sys.modules["time"] = self._outer
        if sys.implementation.name != "micropython":
            time.sleep = sleep

    def sleep(self, seconds):
        (VirtualTime.clock or time).sleep(seconds)

    def __getattr__(self, name):
        return getattr(time, name)


def _make_bus(kind, clock):
    if kind == "busio":
        return sim.BusioI2C(frequency=400_000, clock=clock)
    if kind == "busio_spi":
        return sim.BusioSPI(clock=clock)
    if kind in ("spi", "vsb"):
        return sim.SPI(clock=clock)
    return sim.I2C(port="rp2" if kind == "i2c" else kind, clock=clock)


class Rig:
    """Models on a bus, with no driver until `start()`.

    Attributes:
        chip: the driver.
        models: the chip models, nearest first. `model` is the first of them.
        device: what is attached to the bus: the model, or a Cascade of them.
        bus, clock: the fake bus, and the Clock (None for real time).
        cs: the chip select or latch pin, None on I2C.
        sdb: the SDB pin, pulled down until the driver takes it, or None if SDB is tied high.

    `share` is another rig whose bus this one joins. `miso_on` is as for Cascade.
    """

    def __init__(
        self,
        name,
        bus=None,
        sdb=False,
        clock=None,
        *,
        chips=1,
        address=None,
        r_iset=None,
        miso_on="DO",
        quirks=(),
        share=None,
    ):
        self.name = name
        self.kind = kind = bus or BUSES[name][0]
        if kind not in BUSES[name]:
            raise ValueError("the %s has no bus %r" % (name, kind))
        self.clock = share.clock if share else clock or VirtualTime.clock
        self.bus = share.bus if share else _make_bus(kind, self.clock)
        self.chip = self.cs = self.sdb = None

        self._wiring = {}  # what both the models and the driver are told
        if address is not None:
            self._wiring["address"] = address
        if r_iset is not None:
            self._wiring["r_iset"] = r_iset
        make_model = getattr(sim, "Model" + name[-4:])
        self.models = [
            make_model(clock=self.clock, quirks=quirks, **self._wiring) for _ in range(chips)
        ]
        self.device = self.model = self.models[0]
        if name == "IS31FL3749":
            self.device = sim.Cascade(self.models, vsb=kind == "vsb", miso_on=miso_on)
            self._wiring["chips"] = chips

        if kind in I2C_BUSES:
            self.bus.attach(self.device)
        else:
            self.cs = self._wiring["latch" if kind == "vsb" else "cs"] = self._pin(kind != "vsb")
            self.bus.attach(self.device, self.cs)
        if sdb:
            self.sdb = self._wiring["sdb"] = self._pin(False)
            self.sdb.listen(self.device.sdb)
            self.device.sdb(0)

    def _pin(self, resting):
        if self.kind.startswith("busio"):
            return sim.DigitalInOut(resting)
        return sim.Pin(resting, mode=sim.Pin.IN)

    def start(self, **keywords):
        """Construct the driver, and return it."""
        driver = getattr(__import__("is31fl"), self.name)
        self.chip = driver(self.bus, **dict(self._wiring, **keywords))
        return self.chip

    def levels(self):
        """Every LED's level as the models have it, in the driver's index order."""
        return [level for model in self.models for row in model.levels() for level in row]

    def state(self):
        """A snapshot of every model, to compare with another."""
        return [model.state() for model in self.models]

    def total_ma(self):
        return sum(model.total_ma() for model in self.models)


def make_rig(
    name, bus=None, sdb=False, clock=None, *, miso_on="DO", quirks=(), share=None, **keywords
):
    """Wire a Rig and construct its driver, leaving the bus's log and counters cleared."""
    wiring = {key: keywords[key] for key in ("chips", "address", "r_iset") if key in keywords}
    rig = Rig(name, bus, sdb, clock, miso_on=miso_on, quirks=quirks, share=share, **wiring)
    rig.start(**keywords)
    rig.bus.clear()
    return rig


def random_levels(chip, seed):
    """A frame for `chip` that is the same on every runtime."""
    levels = []
    for _ in range(len(chip)):
        seed = (seed * 0x5DEECE66D + 11) & 0xFFFFFFFFFFFF
        levels.append(seed >> 24 & chip.max_value)
    return levels
