"""Wrong arguments to the drivers. Runs on CPython and on MicroPython."""

import is31fl
import is31fl_sim as sim
from lib.faults.junk import (
    HUGE,
    NAN,
    NOT_FLAGS,
    NOT_FRACTIONS,
    NOT_NUMBERS,
    Judge,
    buffers,
    by_attribute,
    by_key,
    by_keyword,
    by_value,
    outside,
    wrong_frames,
    wrong_indexes,
)
from support.rigs import Variant, random_levels

VARIANTS = [
    Variant("IS31FL3237", "i2c"),
    Variant("IS31FL3237", "i2c", {"bits": 16}),
    Variant("IS31FL3717", "i2c", {"rows": 2}),
    Variant("IS31FL3749", "spi", {"rows": 1, "bits": 12, "chips": 2}),
    Variant("IS31FL3751", "i2c", {"rows": 5, "bits": 12}),
    Variant("IS31FL3758", "i2c", {"rows": 2}),
    Variant("IS31FL3758", "spi", {"rows": 1}),
]

_READ_ONLY = ("max_current_ma", "supply_current_ma", "chips", "faulted", "breathing")
_PER_LED = ("scaling", "dot_enabled")
_NOT_SETTINGS = NOT_NUMBERS + HUGE + [-1, 12345.5, [NAN], [0] * 7, (None, "x", 0), range(99)]
_NOT_OHMS = NOT_NUMBERS + HUGE + [0, -1, 3.3, True]
_NOT_PINS = NOT_NUMBERS + [17, "GP17", True]


def _settings(chip):
    """The name of every attribute that can be set, so that a new one is tested unasked."""
    kind = type(chip)
    public = [name for name in dir(kind) if name[0] != "_" and name not in _READ_ONLY + ("r_iset",)]
    return [name for name in public if not callable(getattr(kind, name))]


def _lit(variant):
    """Return a rig with one frame shown and another drawn, and a judge that watches it."""
    rig = variant.rig(r_iset=10000)
    chip = rig.chip
    chip.load(random_levels(chip, 1))
    chip.show()
    chip.load(random_levels(chip, 2))
    names = _settings(chip)

    def observe():
        chip.resend()  # brings out whatever the driver has noted but not sent
        return list(chip), [repr(getattr(chip, name)) for name in names], rig.state()

    return rig, Judge(rig.bus, observe)


def drawing(variant):
    rig, judge = _lit(variant)
    chip = rig.chip
    levels = outside(0, chip.max_value) + [None]
    judge.refuses(ValueError, "chip[0] =", by_value(chip, 0), levels)
    judge.refuses(ValueError, "fill", chip.fill, levels)
    judge.refuses(ValueError, "load", chip.load, wrong_frames(len(chip), chip.max_value))
    judge.refuses(IndexError, "chip[key] =", by_key(chip, 1), wrong_indexes(chip))
    judge.refuses(IndexError, "chip[key]", lambda key: chip[key], wrong_indexes(chip))
    judge.refuses(IndexError, "chip[0:n]", lambda stop: chip[0:stop], [2])
    return judge.complaints


def odd_frames(variant):
    """A buffer is read by its items, never by its bytes, whatever their size."""
    rig, judge = _lit(variant)
    chip = rig.chip
    for most in (0x7F, 0xFF, chip.max_value):
        levels = [level & most for level in random_levels(chip, 3)]
        frames = buffers(levels) + [tuple(levels), [level + 2**70 - 2**70 for level in levels]]
        for frame in frames + ([bytes(levels), bytearray(levels)] if most <= 0xFF else []):
            chip.fill(0)
            chip.load(frame)
            chip.show()
            if rig.levels() != levels:
                judge.complain("load", frame, "showed other levels")
    return judge.complaints


def booleans(variant):
    """True may count as 1 or be refused, but in the same way on every runtime."""
    chip = variant.rig().chip
    verdicts = []
    for action in (chip.fill, by_value(chip, 0), lambda level: chip.load([level] * len(chip))):
        try:
            action(True)
            verdicts.append(chip[0])
        except ValueError:
            verdicts.append("refused")
    return verdicts


def settings(variant):
    rig, judge = _lit(variant)
    chip = rig.chip
    for name in _settings(chip):
        judge.refuses(ValueError, name, by_attribute(chip, name), _NOT_SETTINGS)
    judge.refuses(ValueError, "current", by_attribute(chip, "current"), NOT_FRACTIONS)
    judge.refuses(ValueError, "enabled", by_attribute(chip, "enabled"), NOT_FLAGS)
    judge.refuses(ValueError, "retries", by_attribute(chip, "retries"), outside(0, 100) + [None])
    judge.refuses(ValueError, "r_iset", by_attribute(chip, "r_iset"), _NOT_OHMS + [None])
    for name in _READ_ONLY:
        if hasattr(type(chip), name):
            judge.refuses(AttributeError, name, by_attribute(chip, name), [1])

    def beside_right_ones(**wrong):
        chip.configure(current=0.75, retries=3, **wrong)

    wrong = {"pwm_frequency": _NOT_SETTINGS, "peak_current_ma": [1]}
    judge.refuses_keywords("configure", beside_right_ones, wrong)
    for name in ("enabled", "rows", "r_iset", "max_write", "max_current_ma", "ISET", "check"):
        judge.refuses(TypeError, "configure " + name, by_keyword(beside_right_ones, name), [1])

    for name, wrong in zip(_PER_LED, (NOT_FRACTIONS, NOT_FLAGS)):
        if hasattr(chip, name):
            each = getattr(chip, name)
            rest = [0.5 if name == "scaling" else False] * (len(chip) - 1)
            lists = [rest, rest + rest] + [rest + [flaw] for flaw in wrong]
            judge.refuses(ValueError, name, by_attribute(chip, name), lists)
            judge.refuses(ValueError, name + "[0] =", by_value(each, 0), wrong)
            judge.refuses(IndexError, name + "[key] =", by_key(each, rest[0]), wrong_indexes(chip))
            judge.refuses(IndexError, name + "[key]", each.__getitem__, wrong_indexes(chip))
    return judge.complaints


def methods(variant):
    rig, judge = _lit(variant)
    chip = rig.chip
    not_bytes = outside(0, 0xFF) + [None]
    judge.refuses(ValueError, "read_register", chip.read_register, not_bytes)
    if rig.name == "IS31FL3749":
        data = NOT_NUMBERS + [None, 6, "abcdef", bytes(5), bytes(7), [256] * 6] + buffers([256] * 6)
        commands = outside(0, 0x7F) + [None, 0x02, 0x08, 0x0E, 0x40, 0x61]
        judge.refuses(ValueError, "data", lambda each: chip.write_register(0x22, each), data)
        judge.refuses(ValueError, "command", lambda at: chip.write_register(at, bytes(6)), commands)
        judge.refuses_keywords("read_flags", chip.read_flags, {"chip": outside(0, 1)})
    else:

        def write(register=0xA1 if rig.name == "IS31FL3717" else 0xF5, value=1, **keywords):
            chip.write_register(register, value, **keywords)

        pages = outside(0, 1 if rig.name == "IS31FL3758" else 0) + [None]
        wrong = {"register": not_bytes + [0x10], "value": not_bytes, "page": pages}
        judge.refuses_keywords("write_register", write, wrong)
        judge.refuses(ValueError, "page", lambda page: chip.read_register(0, page=page), pages)
    if rig.name == "IS31FL3758":
        judge.refuses_keywords("read_flags", chip.read_flags, {"scan": NOT_FLAGS})
    if rig.name == "IS31FL3751":
        choices = NOT_NUMBERS + HUGE + [None, True, -1, 0.5, "Rise"]
        wrong = {name: choices for name in ("rise", "on", "fall", "off", "start", "end")}
        wrong.update(loops=outside(1, 4095), leds=[5, 0.5, object()])
        judge.refuses_keywords("breathe", chip.breathe, wrong)
        judge.refuses(IndexError, "leds", lambda key: chip.breathe([0, key]), wrong_indexes(chip))
        judge.refuses(ValueError, "anode", lambda pin: chip.dot(pin, 2), outside(1, 5) + [None, 2])
        judge.refuses(ValueError, "cathode", lambda pin: chip.dot(2, pin), outside(1, 5) + [None])
    return judge.complaints


def constructors(variant):
    """A refused constructor leaves a chip that is running, and its SDB pin, alone."""
    rig = variant.wire(sdb=True)
    chip = rig.start()
    judge = Judge(rig.bus, lambda: (rig.state(), rig.sdb.level, rig.cs and rig.cs.level))
    driver = getattr(is31fl, rig.name)

    wrong = {name: _NOT_SETTINGS for name in _settings(chip) if name != "enabled"}
    wrong.update(sdb=_NOT_PINS, r_iset=_NOT_OHMS, blank=NOT_FLAGS)
    if rig.name != "IS31FL3237":
        wrong["rows"] = outside(0, 9) + [None, True]
    if rig.name not in ("IS31FL3717", "IS31FL3758"):
        wrong["bits"] = outside(8, 16) + [None, 9, 8.0]
    if rig.name in ("IS31FL3749", "IS31FL3758"):
        wrong["scan"] = NOT_NUMBERS + [0, True, "even"]
    if rig.name == "IS31FL3749":
        wrong.update(chips=outside(1, 256) + [None], fault=_NOT_PINS, latch=[sim.Pin()])
    if rig.cs:
        wrong.update(cs=_NOT_PINS + [None], baudrate=outside(1, 33_000_000))
    else:
        first = rig.model.address
        wrong["address"] = outside(first, first + 15) + [None, first << 1, float(first)]
        wrong["max_write"] = NOT_NUMBERS + [2, 0, -1, 32.0, True]
    judge.refuses_keywords(rig.name, rig.start, wrong)
    other_bus = "max_write" if rig.cs else "baudrate"
    judge.refuses(TypeError, other_bus, by_keyword(rig.start, other_bus), [32])

    wiring = {"cs": rig.cs} if rig.cs else {}
    buses = [sim.I2C(), sim.BusioI2C()] if rig.cs else [sim.SPI(), sim.BusioSPI()]
    buses += NOT_NUMBERS + [None, 0, sim.Pin()]
    judge.refuses(ValueError, "the bus", lambda bus: driver(bus, **wiring), buses)
    return judge.complaints


CHECKS = (drawing, odd_frames, settings, methods, constructors)
