"""A bench that wires a model to each driver that a program constructs. Runs on MicroPython too."""

from ..bench import Bench
from ..pins import DigitalInOut, Pin
from .chips import MODELS, WiredChip, models_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ..bench import Installation

# The only constructor arguments that a model may learn of: those that describe the board.
_PINS = ("cs", "latch", "sdb", "fault")
_PARTS = ("address", "chips", "r_iset", "reply_pin")


def wrap(installation: "Installation", cls: type, name: str, wrapper: "Any") -> None:
    """Make `cls.name(self, ...)` call `wrapper(original, self, ...)` until uninstalled."""
    original = getattr(cls, name)

    def method(*args: "Any", **keywords: "Any") -> "Any":
        return wrapper(original, *args, **keywords)

    if name in cls.__dict__:
        installation._undo.append(lambda: setattr(cls, name, original))
    else:
        installation._undo.append(lambda: delattr(cls, name))
    setattr(cls, name, method)


def driver_classes() -> "list[tuple[str, type]]":
    """Import the five drivers, and return each with its name."""
    library = __import__("is31fl")
    return [(name, getattr(library, name)) for name in MODELS]


def display_classes() -> "list[type]":
    """Import Canvas and Pixels, and return them."""
    library = __import__("is31fl")
    return [library.Canvas, library.Pixels]


def _line_of(pin: "Any") -> "Pin | None":
    line = pin._pin if isinstance(pin, DigitalInOut) else pin
    return line if isinstance(line, Pin) else None


class AutoWiringBench(Bench):
    """Follows the program's drivers until a chip is added by hand, and then only matches them."""

    def __init__(self, *, port: str = "rp2") -> None:
        super().__init__(port=port)
        self._automatic = True
        self._declared: "list[WiredChip]" = []
        self._devices: "dict[Any, Any]" = {}  # by driver
        self._layouts: "list[Any]" = []  # oldest first
        self._layouts_are_stale = False  # those of a program that has been restarted
        self._fault_lines: "dict[Pin, list[Any]]" = {}
        self._on_new_chip: "Callable[[], object]" = lambda: None

    @property
    def models(self) -> "list[Any]":
        """Every chip's model, in the order of wiring. A cascade gives its nearest first."""
        return [model for _, _, wired in self._wiring for model in models_of(wired[0])]

    def add_chip(self, name: "str | int", **wiring: "Any") -> "Any":
        """Declare a chip, such as "IS31FL3758", and return its model or its Cascade.

        The keywords are `bus`, `address`, `cs`, `latch`, `sdb`, `fault`, `chips`, `r_iset`,
        `reply_pin` and `quirks`. From then on, constructing a driver adds no chip.
        """
        chip = WiredChip(name, self.clock, **wiring)
        self._plug(chip)
        self._declared.append(chip)
        return chip.device

    def _add(self, kind: str, bus: "Any", sdb: "Any", what: "tuple[Any, ...]") -> None:
        super()._add(kind, bus, sdb, what)
        self._automatic = False
        self._on_new_chip()

    def _plug(self, chip: WiredChip) -> None:
        if chip.select is None:
            self.add_i2c(chip.device, chip.bus, chip.sdb)
        else:
            self.add_spi(chip.device, chip.select, chip.sdb, chip.bus)
        self._wire_fault(chip, chip.device)

    def _wire_fault(self, chip: WiredChip, device: "Any") -> None:
        if chip.fault is not None:
            line = self.pin(chip.fault)
            sharing = self._fault_lines.setdefault(line, [])
            sharing.extend(device.models)
            line.follow(lambda: all(model.faultb for model in sharing))

    def _unplug(self, device: "Any") -> None:
        device.power_off()  # its pins still listen, but it can no longer pull FAULTB
        self._wiring = [entry for entry in self._wiring if entry[2][0] is not device]
        self._devices = {key: kept for key, kept in self._devices.items() if kept is not device}
        for bus in self.buses:
            try:
                bus.detach(device)
            except ValueError:
                pass  # it was on another bus

    def _excuse_open_frames(self) -> None:
        """Tell the SPI chips that a restart may cut their present frame short."""
        for kind, _, wired in self._wiring:
            if kind == "spi" and (getattr(wired[0], "vsb", False) or not wired[1].level):
                wired[0].abort()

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

    def _new_display(self, init: "Any", display: "Any", *args: "Any", **keywords: "Any") -> None:
        init(display, *args, **keywords)
        kept = [] if self._layouts_are_stale else self._layouts
        self._layouts_are_stale = False
        self._layouts = [layout for layout in kept if layout is not display.layout]
        self._layouts.append(display.layout)

    def _driver_hook(self, name: str) -> "Any":
        def construct(init: "Any", driver: "Any", *args: "Any", **keywords: "Any") -> None:
            given = dict(zip(("bus", "cs" if name == "IS31FL3749" else "address"), args))
            given.update(keywords)
            self._notice(name, driver, given)
            init(driver, *args, **keywords)

        return construct

    def _notice(self, name: str, driver: "Any", given: "dict[str, Any]") -> None:
        bus = given.get("bus", given.get("i2c", given.get("spi")))
        found = [(kind, number) for kind, number, opened in self._opened if opened is bus]
        if not found:
            return
        kind, number = found[0]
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

    def _meet_wrong_chip(self, name: str, device: "Any") -> None:
        """Called when a driver is about to talk to a declared chip of another kind."""

    def _device_at(self, chip: WiredChip, buses: tuple) -> "Any":
        for kind, bus, wired in self._wiring:
            if bus not in buses or (kind == "i2c") != (chip.select is None):
                continue
            if (
                wired[0].address == chip.device.address
                if kind == "i2c"
                else wired[1] is chip.select
            ):
                return wired[0]
        return None

    def _fit(self, chip: WiredChip, present: "Any") -> "Any":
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


def _kind_of(device: "Any") -> tuple:
    port = getattr(device, "vsb", None), getattr(device, "miso_on", None)
    return device.name, len(models_of(device)), port
