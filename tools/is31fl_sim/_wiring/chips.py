"""Describes a chip on a board, and builds its models. Runs on MicroPython too."""

from ..models import Cascade, Model3237, Model3717, Model3749, Model3751, Model3758

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import TypedDict

    from ..clock import Clock
    from ..models import Model
    from ..models.registers import RegisterModel
    from .connections import BusId, Device, PinId

    class Wiring(TypedDict, total=False):
        """The keywords of a WiredChip."""

        bus: BusId
        address: int | None
        cs: PinId | None
        latch: PinId | None
        sdb: PinId | None
        fault: PinId | None
        chips: int
        r_iset: float | None
        reply_pin: str
        quirks: Iterable[str]


_REGISTER_MODELS: "dict[str, Callable[..., RegisterModel]]" = {
    model.name: model for model in (Model3237, Model3717, Model3751, Model3758)
}
CHIP_NAMES = sorted(list(_REGISTER_MODELS) + [Model3749.name])
DEFAULT_CS = 17
_LONGEST_CASCADE = 256


def models_of(device: "Device") -> "list[Model]":
    """Return the chips that a device on a bus is made of."""
    return list(device.models) if isinstance(device, Cascade) else [device]


class WiredChip:
    """A chip or a cascade, with all that its circuit board decides and nothing more."""

    def __init__(
        self,
        name: "str | int",
        clock: "Clock",
        *,
        bus: "BusId" = None,
        address: "int | None" = None,
        cs: "PinId | None" = None,
        latch: "PinId | None" = None,
        sdb: "PinId | None" = None,
        fault: "PinId | None" = None,
        chips: int = 1,
        r_iset: "float | None" = None,
        reply_pin: str = "DO",
        quirks: "Iterable[str]" = (),
    ) -> None:
        self.name = "IS31FL" + str(name).upper().replace("IS31FL", "")
        if self.name not in CHIP_NAMES:
            raise ValueError(f"the chip must be one of {', '.join(CHIP_NAMES)}, not {name!r}")
        self.bus, self.address, self.cs, self.latch = bus, address, cs, latch
        self.sdb, self.fault, self.chips = sdb, fault, chips
        self.r_iset, self.reply_pin = r_iset, reply_pin
        self._check()
        cascaded = self.name == Model3749.name
        if cascaded and cs is None and latch is None:
            self.cs = DEFAULT_CS
        self.select = self.cs if latch is None else latch  # None on I2C

        given = {"address": address, "r_iset": r_iset}
        options = {key: value for key, value in given.items() if value is not None}
        quirks = tuple(quirks)
        if cascaded:
            models = [Model3749(clock=clock, quirks=quirks, **options) for _ in range(chips)]
            self.device: "Device" = Cascade(models, vsb=latch is not None, miso_on=reply_pin)
        else:
            self.device = _REGISTER_MODELS[self.name](clock=clock, quirks=quirks, **options)

    def _check(self) -> None:
        if type(self.chips) is not int or not 1 <= self.chips <= _LONGEST_CASCADE:
            raise ValueError(f"chips must be from 1 to {_LONGEST_CASCADE}, not {self.chips!r}")
        if self.r_iset is not None and not 0 < self.r_iset < float("inf"):
            raise ValueError(f"r_iset must be a positive number of ohms, not {self.r_iset!r}")
        if self.reply_pin not in ("DO", "DI"):
            raise ValueError(f"reply_pin must be DO or DI, not {self.reply_pin!r}")
        if self.name == Model3749.name:
            if self.address is not None:
                raise ValueError("the IS31FL3749 has no I2C, and so no address")
            if self.cs is not None and self.latch is not None:
                raise ValueError("give cs for SPI or latch for VSB, not both")
        elif (self.latch, self.fault, self.chips, self.reply_pin) != (None, None, 1, "DO"):
            raise ValueError("latch, fault, chips and reply_pin are for the IS31FL3749 only")
        elif self.cs is not None and self.name != Model3758.name:
            raise ValueError(f"the {self.name} has no SPI, and so no cs")
        elif self.cs is not None and self.address is not None:
            raise ValueError("give address for I2C or cs for SPI, not both")
