"""Turns settings in physical units into register codes and back, and sends them."""

from . import _fields
from ._chip import RESEND, RESTART, Setting
from ._errors import check_flag, check_integer, check_number, invalid, not_one_of
from ._runtime import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._fields import Config

# A fraction read back in single precision must give the same code when it is set again.
_SLACK = 0.0005


def names(chip: "Any") -> "list[str]":
    """Return the names of the chip's register settings."""
    kind = type(chip)
    return sorted({name for name in dir(kind) if isinstance(getattr(kind, name, 0), Setting)})


def name_of(chip: "Any", setting: "Any") -> str:
    # MicroPython does not tell a descriptor its name, so it is looked up once.
    if not hasattr(setting, "name"):
        for name in names(chip):
            getattr(type(chip), name).name = name
    return setting.name


def fields_of(chip: "Any", setting: "Any") -> "Any":
    fields = setting.declared[1]
    return fields[0](chip) if callable(fields[0]) else fields


def decode(setting: "Any", config: "Config", code: int) -> "Any":
    """Return what a code means, or None for one that only a raw write can leave."""
    values, _, full = setting.declared
    if callable(values):
        values = values(config)
    if code >= len(values) or values[code] is ...:
        return None
    return values[code] / full if full else values[code]


def encode(name: str, setting: "Any", config: "Config", value: "Any") -> int:
    values, _, full = setting.declared
    if full:
        least, most = sorted((values[0], values[-1]))
        check_number(name, value, least / full, 1)
        return abs(min(int(value * full + _SLACK), most) - values[0])
    note = ""
    if callable(values):
        values, note = values(config), " with the present bits and dither"
    if any(isinstance(item, bool) for item in values):
        check_flag(name, value)
    elif isinstance(value, bool):
        raise not_one_of(name, value, values, note)
    if value is ... or value not in values:
        raise not_one_of(name, value, values, note)
    return values.index(value)


def read(chip: "Any", setting: "Any") -> "Any":
    """Return a setting's value: a tuple if it has several parts and they differ."""
    config = chip._config
    parts = [decode(setting, config, _fields.get(config, f)) for f in fields_of(chip, setting)]
    return parts[0] if parts.count(parts[0]) == len(parts) else tuple(parts)


def spread(name: str, value: "Any", count: int) -> "list[Any]":
    """Return one value for each of a setting's `count` parts."""
    try:
        values = [value] * count if isinstance(value, str) else list(value)
    except TypeError:
        return [value] * count
    if len(values) != count:
        raise invalid(name, value, "one value" if count == 1 else "one value, or %d" % count)
    return values


def apply(chip: "Any", config: "Config", settings: "dict[str, Any]") -> None:
    """Write register settings into a draft, and refuse it if the datasheet does."""
    # In this order `dither` comes before `pwm_frequency`, whose values depend on it.
    for name in sorted(settings):
        setting = getattr(type(chip), name)
        fields = fields_of(chip, setting)
        for field, value in zip(fields, spread(name, settings[name], len(fields))):
            _fields.put(config, field, encode(name, setting, config, value))
    if hasattr(chip, "_check"):
        chip._check(config, settings)


def _prepare(chip: "Any", settings: "dict[str, Any]", extras: tuple) -> "Config":
    """Check every setting, and return the registers that they come to."""
    known = {}
    for name, value in settings.items():
        if isinstance(getattr(type(chip), name, None), Setting):
            known[name] = value
        elif name not in extras:
            offered = ", ".join(sorted(names(chip) + list(extras)))
            raise TypeError("%s has no setting %r; it has %s" % (chip._NAME, name, offered))
    check_integer("retries", settings.get("retries", 0), 0, 100)
    config = _fields.draft(chip._config)
    apply(chip, config, known)
    if "peak_current_ma" in settings:
        if "current" in settings:
            raise ValueError("give current or peak_current_ma, not both")
        current = load("_current").fraction_for(chip, config, settings["peak_current_ma"])
        apply(chip, config, {"current": current})
    chip._retries = settings.get("retries", chip._retries)
    return config


def start_with(chip: "Any", settings: "dict[str, Any]") -> None:
    """Take a constructor's keywords. Nothing is sent yet."""
    r_iset = settings.get("r_iset")
    if r_iset is not None:
        # Twice what any of these chips is rated for: a smaller value is probably in kilohms.
        check_number("r_iset", r_iset, chip._ISET // 125, 1e6, " ohms")
        chip._r_iset = r_iset
    chip._config = _prepare(chip, settings, ("peak_current_ma", "r_iset", "retries"))


def configure(chip: "Any", settings: "dict[str, Any]") -> None:
    commit(chip, _prepare(chip, settings, ("peak_current_ma", "retries")))


def write(chip: "Any", setting: "Any", value: object) -> None:
    configure(chip, {name_of(chip, setting): value})


def commit(chip: "Any", config: "Config", stale: int = 0) -> None:
    """Make `config` what the program has asked for, and send what differs."""
    old = chip._config
    changed = [register for register in config if config[register] != old.get(register)]
    # A write to the control register could hide a power loss from recover(), so everything
    # goes with it. Negative numbers hold what has no register of its own.
    if changed and (not chip._enabled or chip._CONTROL in changed or min(changed) < 0):
        stale |= RESEND
    # Where the PWM mode and frequency are in two registers, no order of writes is legal.
    mode = getattr(chip, "_MODE_BIT", 0)
    if mode and (config[chip._CONTROL] ^ old[chip._CONTROL]) & mode:
        stale |= RESTART

    def send_changed(chip: "Any") -> None:
        for register in changed:
            chip._write(register, config[register])

    was_stale = chip._stale
    chip._stale |= stale | RESEND  # covers an interrupt before the transfer begins
    chip._config = config
    if chip._meter:
        chip._meter.refresh()
    if was_stale or stale:
        chip._transact()
    else:
        chip._stale = 0
        chip._transact(send_changed)
