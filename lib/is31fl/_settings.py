"""Serves a chip's deferred attributes: checks a change, and then sends it.

Each chip has a table, `_is31fl<number>_settings`, that declares its settings by name.
"""

from ._chip import RESEND, RESTART, Deferred
from ._core.checks import check_integer, check_number
from ._runtime import load
from ._setting import Setting, draft

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_names: "dict[Deferred, str]" = {}


def table(chip: "Any") -> "Any":
    return load("_%s_settings" % chip._NAME.lower())


def find(chip: "Any", name: str) -> "Setting | None":
    setting = getattr(table(chip), name, None)
    return setting if isinstance(setting, Setting) else None


def _name_of(chip: "Any", attribute: Deferred) -> str:
    # MicroPython does not tell a descriptor its name, so it is looked up once.
    if attribute not in _names:
        for name in dir(type(chip)):
            if getattr(type(chip), name, None) is attribute:
                _names[attribute] = name
    return _names[attribute]


def read(chip: "Any", attribute: Deferred) -> "Any":
    name = _name_of(chip, attribute)
    setting = find(chip, name)
    if setting:
        return setting.read(chip, name)
    if name == "retries":
        return chip._retries
    return getattr(load("_current"), name)(chip)


def write(chip: "Any", attribute: Deferred, value: object) -> None:
    name = _name_of(chip, attribute)
    if name in ("max_current_ma", "supply_current_ma"):
        raise AttributeError(name + " is worked out, and cannot be set")
    configure(chip, {name: value})


def apply(chip: "Any", config: dict, settings: "dict[str, Any]") -> None:
    """Write register settings into a draft, and refuse a pair that the datasheet does."""
    # In this order `dither` comes before `pwm_frequency`, whose values depend on it.
    for name in sorted(settings):
        getattr(table(chip), name).write(chip, name, config, settings[name])
    if hasattr(table(chip), "check"):
        table(chip).check(chip, config, settings)


def _prepare(chip: "Any", settings: "dict[str, Any]", extras: tuple) -> dict:
    """Check every setting, and return the registers that they come to."""
    for name in settings:
        if name not in extras and not find(chip, name):
            offered = [each for each in dir(table(chip)) if find(chip, each)] + list(extras)
            raise load("_core.errors").unknown_setting(chip, name, offered)
    retries = settings.get("retries", chip._retries)
    check_integer("retries", retries, 0, 100)
    config = draft(chip._config)
    apply(chip, config, {name: settings[name] for name in settings if name not in extras})
    if "peak_current_ma" in settings:
        if "current" in settings:
            raise ValueError("give current or peak_current_ma, not both")
        current = load("_current").fraction_for(chip, config, settings["peak_current_ma"])
        apply(chip, config, {"current": current})
    chip._retries = retries
    return config


def start_with(chip: "Any", settings: "dict[str, Any]") -> None:
    """Take a constructor's keywords. Nothing is sent yet."""
    r_iset = settings.get("r_iset")
    if r_iset is not None:
        # 125 mA is twice what any of these chips is rated for: such a value is in kilohms.
        check_number("r_iset", r_iset, table(chip).ISET // 125, 1e6, " ohms")
        chip._r_iset = r_iset
    chip._config = _prepare(chip, settings, ("peak_current_ma", "r_iset", "retries"))


def configure(chip: "Any", settings: "dict[str, Any]") -> None:
    commit(chip, _prepare(chip, settings, ("peak_current_ma", "retries")))


def commit(chip: "Any", config: dict, stale: int = 0) -> None:
    """Make `config` what the program has asked for, and send what differs."""
    old, control = chip._config, chip._CONTROL
    changed = [register for register in config if config[register] != old.get(register)]
    # A write to the control register could hide a power loss from recover(), so everything
    # goes with it. A negative register reaches the chip only as part of others.
    if changed and (not chip._enabled or control in changed or min(changed) < 0):
        stale |= RESEND
    # Where the PWM mode and frequency are in two registers, no order of writes is legal.
    mode = getattr(table(chip), "MODE_BIT", 0)
    if mode and (config[control] ^ old[control]) & mode:
        stale |= RESTART

    def send_changed(chip: "Any") -> None:
        for register in changed:
            chip._write(register, config[register])

    try:
        _adopt(chip, config, stale)
        chip._transact(None if chip._stale else send_changed)
    except BaseException:
        _adopt(chip, config, stale | RESEND)  # Ctrl-C may have come before the transfer began
        raise


def _adopt(chip: "Any", config: dict, stale: int) -> None:
    chip._stale |= stale
    chip._config = config
    if hasattr(chip, "_meter"):
        chip._meter.refresh()  # for a power limit, whose show() may not allocate
