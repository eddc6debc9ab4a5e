"""What a program sees of all five drivers."""

from .._packers.frame import kernels
from . import ALL
from .checks import (
    as_index,
    check_flag,
    check_integer,
    check_levels,
    check_number,
    check_pin,
    invalid,
    led_index,
)
from .request import FORGET, RESCUE, RESEND, RESTART, Request
from .settings import Setting, spread
from .state import State

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Iterator, Sequence, TypeVar

    from typing_extensions import Self

    from .._buses.protocols import Pin
    from .faults import Faults
    from .hardware import Hardware
    from .settings import Amount, Fraction

    Driver = TypeVar("Driver", bound="type[Chip]")


def declares_settings(driver: "Driver") -> "Driver":
    """Tell a driver's settings their names, which MicroPython does not, and list them."""
    settings = {name: each for name, each in driver.__dict__.items() if isinstance(each, Setting)}
    for name, setting in settings.items():
        setting.name = name
    driver._SETTINGS = settings  # noqa: SLF001  # this finishes the class's definition
    return driver


def state_of(chip: "Chip") -> State:
    """The one way in for the rest of the library. To a program, a chip's state is private."""
    return chip._state  # noqa: SLF001


class Chip:
    """An LED driver. Draw with indexing, `fill` and `load`, then call `show`."""

    _SETTINGS: "dict[str, Setting[object]]"

    width: int
    """How many sinks are usable."""
    height: int
    """How many rows of LEDs there are."""
    max_value: int
    """The highest level."""
    rows: int
    """The rows that each chip scans, as given to the constructor."""
    bits: int
    """The depth of a level."""
    address: "int | None"
    """The I2C address, or None on SPI."""
    current: "Fraction[Amount]"
    """The global current, from 0 to 1 of what R_ISET allows."""

    def __init__(
        self,
        hardware: "Hardware",
        image: bytearray,
        settings: "dict[str, object]",
        current: object,
        peak_current_ma: object,
        r_iset: "float | None",
        sdb: "Pin | None",
        retries: int,
        blank: bool,
    ) -> None:
        blank = check_flag("blank", blank)
        retries = check_integer("retries", retries, 0, 100)
        request = Request(image, None if r_iset is None else _check_r_iset(hardware, r_iset))
        if current is not None:
            settings["current"] = current
        if peak_current_ma is not None:
            settings["peak_current_ma"] = peak_current_ma
        self._editor(hardware, settings)(request)
        shutdown_pin = None
        if sdb is not None:
            from .._buses.pins import ShutdownPin

            shutdown_pin = ShutdownPin(check_pin("sdb", sdb))

        gains = [setting for setting in self._SETTINGS.values() if setting.light]
        self._state = state = State(hardware, request, gains, shutdown_pin)
        self._initial = bytes(image)
        self._levels = state.drawn
        self._count = len(state.drawn)
        self.width, self.height = hardware.width, hardware.height
        self.rows, self.bits, self.address = (
            hardware.rows,
            hardware.frame.bits,
            hardware.link.address,
        )
        self.max_value = (1 << self.bits) - 1
        state.retries = retries
        if blank:
            state.show()
        else:
            state.ask(state.take_over)

    def __repr__(self) -> str:
        return self._state.hardware.label

    def __dir__(self) -> "list[str]":
        # MicroPython's own dir() reads every attribute, and stops at one that needs r_iset.
        return sorted(set(dir(type(self))) | set(self.__dict__))

    # Levels

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> "Iterator[int]":
        return iter(self._levels)

    def __getitem__(self, key: "int | tuple[int, int]") -> int:
        return self._levels[led_index(key, self.width, self.height)]

    def __setitem__(self, key: "int | tuple[int, int]", level: int) -> None:
        # Plain integers in range are by far the commonest, and a call costs more than this line.
        if not (type(key) is int and 0 <= key < self._count):
            key = led_index(key, self.width, self.height)
        if not (type(level) is int and 0 <= level <= self.max_value):
            level = self._check_level(level)
        self._levels[key] = level

    def _check_level(self, level: object) -> int:
        whole = as_index(level)
        if not 0 <= whole <= self.max_value:
            raise invalid("level", level, "an integer from 0 to %d" % self.max_value)
        return whole

    def fill(self, level: int) -> None:
        """Set every LED to `level`."""
        kernels.fill(self._levels, self._count, self._check_level(level), self.max_value > 0xFF)

    def load(self, levels: "Sequence[int]") -> None:
        """Set every LED from `len(chip)` levels, row by row."""
        if type(levels) not in (bytearray, bytes) or len(levels) != self._count:
            levels = list(check_levels(levels, self._count, self.max_value))
        elif self.max_value == 0xFF:
            self._levels[ALL] = levels  # type: ignore[call-overload]
            return
        self._levels[ALL] = self._state.hardware.frame.new_levels(levels)  # type: ignore

    def show(self) -> None:
        """Send what changed since the last successful `show()`."""
        self._state.show()

    # Settings

    def _editor(
        self, hardware: "Hardware", settings: "dict[str, object]"
    ) -> "Callable[[Request], None]":
        """Return a function that writes `settings` into a draft, or refuses them."""
        writes = []
        # In this order `dither` comes before `pwm_frequency`, whose values depend on it.
        for name in sorted(settings):
            setting = self._SETTINGS.get(name)
            if setting:
                writes.append((setting, setting.split(hardware, settings[name])))
            elif name != "peak_current_ma":
                from .errors import unknown_setting

                raise unknown_setting(hardware.NAME, name, self._SETTINGS)
        peak: "Sequence[object]" = ()
        if "peak_current_ma" in settings:
            if "current" in settings:
                raise ValueError("give current or peak_current_ma, not both")
            parts = len(hardware.current.fields(hardware))
            peak = spread("peak_current_ma", settings["peak_current_ma"], parts)

        def edit(draft: Request) -> None:
            for setting, values in writes:
                setting.write(hardware, draft.image, values)
            hardware.check(draft.image, settings)
            if peak:
                hardware.set_peak(draft, peak, "scaling" in settings)

        return edit

    def configure(self, **settings: object) -> None:
        """Change several settings in one step, all or none."""
        state = self._state
        retries = check_integer("retries", settings.pop("retries", state.retries), 0, 100)
        write = self._editor(state.hardware, settings)

        def edit(draft: Request) -> None:
            write(draft)
            state.retries = retries

        state.change(edit)

    @property
    def retries(self) -> int:
        """How many more times an operation is tried after a bus failure."""
        return self._state.retries

    @retries.setter
    def retries(self, retries: int) -> None:
        self._state.retries = check_integer("retries", retries, 0, 100)

    # Current in mA

    @property
    def r_iset(self) -> "float | None":
        """The resistor on ISET, in ohms. Anything in mA needs it."""
        return self._state.latest().r_iset

    @r_iset.setter
    def r_iset(self, ohms: float) -> None:
        checked = _check_r_iset(self._state.hardware, ohms)
        self._state.change(lambda draft: setattr(draft, "r_iset", checked))

    @property
    def max_current_ma(self) -> float:
        """The current that R_ISET allows."""
        from .loads import max_ma

        return max_ma(self._state.hardware, self._state.latest())

    @property
    def peak_current_ma(self) -> "Amount":
        """The current through an LED while it is lit. Setting it rounds down."""
        from .loads import peak_ma

        return peak_ma(self._state.hardware, self._state.latest())

    @peak_current_ma.setter
    def peak_current_ma(self, milliamps: "float | Sequence[float]") -> None:
        self.configure(peak_current_ma=milliamps)

    @property
    def supply_current_ma(self) -> float:
        """The average current that the frame takes as it is drawn, shown or not."""
        from .loads import supply_ma

        return supply_ma(self._state.hardware, self._state.in_effect(), self._levels)

    # Shutting down and recovering

    @property
    def enabled(self) -> bool:
        """False shuts the chip down, by SDB too. True wakes it and sends all state again."""
        return self._state.latest().enabled

    @enabled.setter
    def enabled(self, enabled: bool) -> None:
        enabled = check_flag("enabled", enabled)

        def edit(draft: Request) -> None:
            # Waking starts from a reset, or the frame from before the shutdown would flash.
            draft.needs = RESTART | RESCUE if enabled and not draft.enabled else RESEND
            draft.enabled = enabled

        self._state.change(edit)

    def find_faults(self) -> "Faults":
        """Test every LED. The result's `open` and `short` are sorted lists of (x, y)."""
        from .faults import find_faults

        return find_faults(self._state)

    def recover(self) -> bool:
        """If the chip has lost its state, send all of it again and return True."""
        from .recovery import recover

        return self._state.ask(recover, self._state)

    def resend(self) -> None:
        """Send all state again without reading anything, as a board with no MISO needs."""
        self._state.change(lambda draft: setattr(draft, "needs", RESEND))

    def reset(self) -> None:
        """Go back to the state after construction: running and dark."""

        def edit(draft: Request) -> None:
            draft.image[ALL] = self._initial
            draft.raw, draft.enabled, draft.needs = (), True, RESTART | RESCUE | FORGET

        self.fill(0)
        self._state.latch()
        self._state.change(edit)

    def deinit(self) -> None:
        """Go dark and shut down."""
        self.fill(0)
        try:
            self.show()
        finally:
            self.enabled = False

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()


def _check_r_iset(hardware: "Hardware", ohms: object) -> float:
    # 125 mA is twice what any of these chips is rated for: such a value is in kilohms.
    return check_number("r_iset", ohms, hardware.ISET // 125, 1e6, " ohms")
