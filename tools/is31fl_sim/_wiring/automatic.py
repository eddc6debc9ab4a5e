"""A bench that wires a model to each driver that a program constructs. Runs on MicroPython too."""

from ..bench import Bench
from ..models import Cascade, Model3758
from ..models.registers import RegisterModel
from ..pins import DigitalInOut, Pin
from .chips import CHIP_NAMES, WiredChip, models_of
from .connections import I2CConnection, SPIConnection

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from typing_extensions import Unpack

    from is31fl import Layout
    from is31fl._core.chip import Chip
    from is31fl._graphics.display import Display

    from ..bench import Installation
    from ..models import Model, Model3749
    from .chips import Wiring
    from .connections import BusId, Device, PinId

# The only constructor arguments that a model may learn of: those that describe the board.
_PINS = ("cs", "latch", "sdb", "fault")
_PARTS = ("address", "chips", "r_iset", "reply_pin")


def wrap(
    installation: "Installation", cls: type, name: str, wrapper: "Callable[..., object]"
) -> None:
    """Make `cls.name(self, ...)` call `wrapper(original, self, ...)` until uninstalled."""
    original = getattr(cls, name)

    def method(*args: object, **keywords: object) -> object:
        return wrapper(original, *args, **keywords)

    if name in cls.__dict__:
        installation._undo.append(lambda: setattr(cls, name, original))
    else:
        installation._undo.append(lambda: delattr(cls, name))
    setattr(cls, name, method)


def driver_classes() -> "list[tuple[str, type]]":
    """Import the five drivers, and return each with its name."""
    library = __import__("is31fl")
    return [(name, getattr(library, name)) for name in CHIP_NAMES]


def display_classes() -> "list[type]":
    """Import Canvas and Pixels, and return them."""
    library = __import__("is31fl")
    return [library.Canvas, library.Pixels]


def _line_of(pin: object) -> "Pin | None":
    line = pin._pin if isinstance(pin, DigitalInOut) else pin
    return line if isinstance(line, Pin) else None


class AutoWiringBench(Bench):
    """Follows the program's drivers until a chip is added by hand, and then only matches them."""

    def __init__(self, *, port: str = "rp2") -> None:
        super().__init__(port=port)
        self._automatic = True
        self._declared: "list[WiredChip]" = []
        self._devices: "dict[Chip, Device]" = {}
        self._layouts: "list[Layout]" = []  # oldest first
        self._layouts_are_stale = False  # those of a program that has been restarted
        self._fault_lines: "dict[Pin, list[Model3749]]" = {}
        self._on_new_chip: "Callable[[], object]" = lambda: None

    @property
    def models(self) -> "list[Model]":
        """Every chip's model, in the order of wiring. A cascade gives its nearest first."""
        return [model for wired in self._wiring for model in models_of(wired.device)]

    def add_chip(self, name: "str | int", **wiring: "Unpack[Wiring]") -> "Device":
        """Declare a chip, such as "IS31FL3758", and return its model or its Cascade.

        The keywords are `bus`, `address`, `cs`, `latch`, `sdb`, `fault`, `chips`, `r_iset`,
        `reply_pin` and `quirks`. From then on, constructing a driver adds no chip.
        """
        chip = WiredChip(name, self.clock, **wiring)
        self._plug(chip)
        self._declared.append(chip)
        return chip.device

    def _add(self, connection: "I2CConnection | SPIConnection", sdb: "PinId | None") -> None:
        super()._add(connection, sdb)
        self._automatic = False
        self._on_new_chip()

    def _plug(self, chip: WiredChip) -> None:
        if chip.select is None:
            assert isinstance(chip.device, RegisterModel)
            self.add_i2c(chip.device, chip.bus, chip.sdb)
        else:
            assert isinstance(chip.device, (Model3758, Cascade))
            self.add_spi(chip.device, chip.select, chip.sdb, chip.bus)
        self._wire_fault(chip, chip.device)

    def _wire_fault(self, chip: WiredChip, device: "Device") -> None:
        if chip.fault is not None:
            assert isinstance(device, Cascade)
            line = self.pin(chip.fault)
            sharing = self._fault_lines.setdefault(line, [])
            sharing.extend(device.models)
            line.follow(lambda: all(model.faultb for model in sharing))

    def _unplug(self, device: "Device") -> None:
        device.power_off()  # its pins still listen, but it can no longer pull FAULTB
        self._wiring = [wired for wired in self._wiring if wired.device is not device]
        self._devices = {key: kept for key, kept in self._devices.items() if kept is not device}
        for bus in self.buses:
            try:
                bus.detach(device)
            except ValueError:
                pass  # it was on another bus

    def _excuse_open_frames(self) -> None:
        """Tell the SPI chips that a restart may cut their present frame short."""
        for wired in self._wiring:
            if isinstance(wired, SPIConnection):
                if getattr(wired.device, "vsb", False) or not wired.select.level:
                    wired.device.abort()

    def _forget_program(self) -> None:
        """Close the buses. The displays stay in the picture until the program makes new ones."""
        self.buses.clear()
        self._opened.clear()
        self._layouts_are_stale = True

    def _watch(self, installation: "Installation") -> None:
        """Notice drivers and displays as they are constructed, until uninstalled."""
        for name, cls in driver_classes():
            wrap(installation, cls, "__init__", self._driver_hook(name))
        for cls in display_classes():
            wrap(installation, cls, "__init__", self._new_display)

    def _new_display(
        self, init: "Callable[..., None]", display: "Display", *args: object, **keywords: object
    ) -> None:
        init(display, *args, **keywords)
        kept = [] if self._layouts_are_stale else self._layouts
        self._layouts_are_stale = False
        self._layouts = [layout for layout in kept if layout is not display.layout]
        self._layouts.append(display.layout)

    def _driver_hook(self, name: str) -> "Callable[..., None]":
        def construct(
            init: "Callable[..., None]", driver: "Chip", *args: object, **keywords: object
        ) -> None:
            given = dict(zip(("bus", "cs" if name == "IS31FL3749" else "address"), args))
            given.update(keywords)
            self._notice(name, driver, given)
            init(driver, *args, **keywords)

        return construct

    def _notice(self, name: str, driver: "Chip", given: "dict[str, Any]") -> None:
        wanted = given.get("bus", given.get("i2c", given.get("spi")))
        found = [(kind, number, bus) for kind, number, bus in self._opened if bus is wanted]
        if not found:
            return
        kind, number, bus = found[0]
        wiring = {key: given[key] for key in _PARTS if key in given}
        wiring.update({key: _line_of(given.get(key)) for key in _PINS})
        selected = wiring["cs"] is not None or wiring["latch"] is not None
        if selected != (kind == "spi"):
            return
        if selected:
            wiring.pop("address", None)
        try:
            # By number where there is one, so that the chip is still there if the bus is reopened.
            chip = WiredChip(name, self.clock, bus=bus if number is None else number, **wiring)
        except (TypeError, ValueError):
            return  # the driver has a better message for a wrong argument
        device = self._device_at(chip, (None, number, bus))
        if self._automatic:
            device = self._fit(chip, device)
        if device is not None:
            self._devices[driver] = device
            if device.name != name:
                self._meet_wrong_chip(name, device)

    def _meet_wrong_chip(self, name: str, device: "Device") -> None:
        """Called when a driver is about to talk to a declared chip of another kind."""

    def _device_at(self, chip: WiredChip, buses: "tuple[BusId, ...]") -> "Device | None":
        for wired in self._wiring:
            if wired.bus not in buses:
                continue
            if isinstance(wired, SPIConnection):
                if wired.select is chip.select:
                    return wired.device
            elif chip.select is None and isinstance(chip.device, RegisterModel):
                if wired.device.address == chip.device.address:
                    return wired.device
        return None

    def _fit(self, chip: WiredChip, present: "Device | None") -> "Device":
        """Wire `chip`, unless one like it is there already: that one keeps its registers."""
        if present is not None and _kind_of(present) == _kind_of(chip.device):
            if chip.r_iset is not None:
                for model in models_of(present):
                    model.r_iset = chip.r_iset
            if chip.sdb is not None:
                self._wire_sdb(present, chip.sdb)
            self._wire_fault(chip, present)
            return present
        if present is not None:
            self._unplug(present)
        self._plug(chip)
        self._automatic = True
        return chip.device


def _kind_of(device: "Device") -> tuple:
    port = getattr(device, "vsb", None), getattr(device, "miso_on", None)
    return device.name, len(models_of(device)), port
