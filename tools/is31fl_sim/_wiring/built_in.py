"""The `wiring` module of a program that has none. Runs on MicroPython too.

It offers what the files in boards/ do, for the chips that have been declared.
"""

from .._controller.machine import Machine
from ..bench import _current_bench
from .automatic import AutoWiringBench
from .chips import CHIP_NAMES, DEFAULT_CS, WiredChip, models_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from is31fl._core.chip import Chip

    from ..buses import I2C, SPI
    from ..pins import Pin


def _declared() -> "list[WiredChip]":
    bench = _current_bench()
    return bench._declared if isinstance(bench, AutoWiringBench) else []


def _chip(name: "str | None" = None) -> WiredChip:
    """Return the first declared chip of this name, or else one with the usual wiring."""
    for chip in _declared():
        if name in (None, chip.name):
            return chip
    if name is not None and name not in CHIP_NAMES:
        raise ValueError(f"name must be one of {', '.join(CHIP_NAMES)}, not {name!r}")
    return WiredChip(name or "IS31FL3758", _current_bench().clock)


def _settings(chip: WiredChip) -> "dict[str, object]":
    settings: "dict[str, object]" = {"r_iset": models_of(chip.device)[0].r_iset}
    for name, usual in (("address", None), ("chips", 1), ("reply_pin", "DO")):
        if getattr(chip, name) != usual:
            settings[name] = getattr(chip, name)
    return settings


def __getattr__(name: str) -> object:
    if name not in ("CHIP", "USE_SPI", "SETTINGS", "SDB"):
        raise AttributeError(f"the simulator's built-in wiring has no {name}: give a wiring file")
    chip = _chip()
    return {
        "CHIP": chip.name,
        "USE_SPI": chip.select is not None,
        "SETTINGS": _settings(chip) if _declared() else {},
        "SDB": chip.sdb,
    }[name]


def open_i2c() -> "I2C":
    """Open the bus of the first I2C chip, at 400 kHz."""
    numbers = [chip.bus or 0 for chip in _declared() if chip.select is None]
    return Machine.I2C(numbers[0] if numbers else 0)


def open_spi() -> "tuple[SPI, Pin]":
    """Open the bus of the first SPI chip, and return it with the chip's select pin."""
    places = [(chip.bus or 0, chip.select) for chip in _declared() if chip.select is not None]
    number, select = places[0] if places else (0, DEFAULT_CS)
    return Machine.SPI(number), _current_bench().pin(select)


def open_chip(name: "str | None" = None, **settings: object) -> "Chip":
    """Construct the driver of the first chip, or of the first with this name."""
    chip = _chip(name)
    keywords = _settings(chip)
    for line in ("cs", "latch", "sdb", "fault"):
        if getattr(chip, line) is not None:
            keywords[line] = _current_bench().pin(getattr(chip, line))
    keywords.update(settings)
    bus = (Machine.I2C if chip.select is None else Machine.SPI)(chip.bus or 0)
    return getattr(__import__("is31fl"), chip.name)(bus, **keywords)
