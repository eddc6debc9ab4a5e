"""The `wiring` module of a program that has none. Runs on MicroPython too."""

from ._chips import DEFAULT_CS, WiredChip, models_of
from .bench import _current_bench, _Machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _chips() -> "list[WiredChip]":
    bench: "Any" = _current_bench()
    return bench._declared or [WiredChip("IS31FL3758", bench.clock)]


def open_i2c() -> "Any":
    """Open the bus of the first I2C chip, at 400 kHz."""
    numbers = [chip.bus for chip in _chips() if chip.select is None]
    return _Machine.I2C((numbers[0] if numbers else 0) or 0)


def open_spi() -> "tuple[Any, Any]":
    """Open the bus of the first SPI chip, and return it with the chip's select pin."""
    places = [(chip.bus, chip.select) for chip in _chips() if chip.select is not None]
    number, select = places[0] if places else (0, DEFAULT_CS)
    return _Machine.SPI(number or 0), _current_bench().pin(select)


def open_chip(**settings: "Any") -> "Any":
    """Construct the driver of the first chip."""
    chip = _chips()[0]
    wiring: "dict[str, Any]" = {}
    for name in ("cs", "latch", "sdb", "fault"):
        if getattr(chip, name) is not None:
            wiring[name] = _current_bench().pin(getattr(chip, name))
    if chip.address is not None:
        wiring["address"] = chip.address
    if chip.name == "IS31FL3749":
        wiring["chips"], wiring["reply_pin"] = chip.chips, chip.reply_pin
    wiring["r_iset"] = models_of(chip.device)[0].r_iset
    wiring.update(settings)
    bus = open_i2c() if chip.select is None else open_spi()[0]
    return getattr(__import__("is31fl"), chip.name)(bus, **wiring)
