"""IS31FL3751: 72 charlieplexed LEDs, 8 or 12 bits, auto-breath, I2C. Datasheet Rev. A."""

from .._core import const
from .._core.addressed import AddressedChip, AddressedHardware
from .._core.checks import check_integer, mode_code
from .._core.chip import declares_settings
from .._core.per_led import LedSetting
from .._core.request import RESEND
from .._core.settings import OFF_ON, Fraction, RegisterMap, Setting, get_field, less, put_field
from .._packers.frame import Format, kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterable, Sequence

    from .._buses.protocols import I2C, Pin
    from .._core.hardware import Hardware, Ladder
    from .._core.request import Request
    from .._core.settings import Field

_SCALING = const(0x90)
_ABME = const(0xB4)  # a byte for each row
_CONFIGURATION = const(0xC0)
_GLOBAL_CURRENT = const(0xC1)
_FREQUENCY = const(0xC2)
_PULLS = const(0xC3)
_BREATH = const(0xC4)  # C4h to C7h
_TIME_UPDATE = const(0xC8)
_SPREAD = const(0xC9)
_RESULTS = const(0xCA)
_RESET = const(0xEF)
_DOTS_OFF = const(-1)  # a bit for each dot, which goes out as ENB in its PWM registers

_ENB = const(0x10)

_REGISTERS = RegisterMap(
    (_SCALING, b"\xff" * 36),
    (_ABME, bytes(9)),
    (_CONFIGURATION, 0x00),
    (_GLOBAL_CURRENT, 0b11),
    (_FREQUENCY, 0x00),
    (_PULLS, 0x00),
    (_BREATH, bytes(4)),
    (_SPREAD, 0x00),
    (_DOTS_OFF, bytes(9)),
)
_bits = _REGISTERS.bits
_SCALING_AT = _REGISTERS.at(_SCALING)
_ABME_AT = _REGISTERS.at(_ABME)
_DOTS_AT = _REGISTERS.at(_DOTS_OFF)
_ABM_EN = _bits(_CONFIGURATION, 3, 3)
_GCC = _bits(_GLOBAL_CURRENT, 1, 0)
_PWMR = _bits(_FREQUENCY, 3, 3)

# By PWMR and then by PFS. Codes 110 and 111 repeat 010 and 011.
_FREQUENCIES = ((1950, 920, 460, 220, 4000, 8000), (31000, 16000, 8000, 4000, 62000, 124000))


def _scaling_field(hardware: "Hardware", led: int) -> "Field":
    y, x = divmod(led, hardware.width)
    return _SCALING_AT + 4 * y + x // 2, 4 * (x % 2), 0x0F


@declares_settings
class IS31FL3751(AddressedChip):
    """y is the anode, SO1 to SO9, and x counts the other pins in order: see `dot()`."""

    current: "Fraction[float]" = Fraction(range(4, 0, -1), 4, _GCC)
    """The global current, from 0.25 to 1 of what R_ISET allows."""
    scaling: "LedSetting[float]" = LedSetting(Fraction(range(1, 17), 16), _scaling_field)
    """Each LED's share of the global current, from 1/16 to 1."""
    dot_enabled: "LedSetting[bool]" = LedSetting(
        Setting((True, False)), lambda hardware, led: (_DOTS_AT + led // 8, led % 8, 1)
    )
    """For each LED, False turns it off and keeps its level."""
    phase_delay: "Setting[bool]" = Setting(OFF_ON, _bits(_FREQUENCY, 7, 7))
    """Whether half of the sinks are 180 degrees behind the others."""
    pwm_frequency: "Setting[int]" = Setting(
        lambda image: _FREQUENCIES[get_field(image, _PWMR)], _bits(_FREQUENCY, 2, 0), light=less
    )
    """In Hz. `bits` decides which values there are."""
    deghost_period: "Setting[str]" = Setting(("blanking", "always"), _bits(_PULLS, 5, 5))
    """Pull only during "blanking", or "always"."""
    deghost: "Setting[bool]" = Setting(OFF_ON, _bits(_PULLS, 4, 4))
    """Whether idle pins are pulled up, against ghosting."""
    sink_pull_up: "Setting[float]" = Setting(
        (0.8, 1.0, 1.2, 1.4, 1.6, 2.0, 2.4, 2.8), _bits(_PULLS, 2, 0)
    )
    """How far they are pulled: volts below the supply."""
    spread_spectrum: "Setting[bool]" = Setting(OFF_ON, _bits(_SPREAD, 4, 4))
    """Whether the oscillator wanders, to lower interference."""

    def __init__(
        self,
        i2c: "I2C",
        address: int = 0x5C,
        *,
        rows: int = 9,
        bits: int = 8,
        current: "float | None" = None,
        peak_current_ma: "float | None" = None,
        r_iset: "float | None" = None,
        sdb: "Pin | None" = None,
        retries: int = 0,
        max_write: "int | None" = None,
        blank: bool = True,
        **settings: object,
    ) -> None:
        """Start the chip, dark unless `blank` is False. Any setting can be a keyword too."""
        sws = mode_code("rows", rows, (9, 8, 7, 6, 5, ..., ..., ..., 1))
        pwmr = mode_code("bits", bits, (12, 8))
        height = 9 - sws
        width = 8 if height == 1 else height - 1
        form = Format(8 if pwmr else 12, pitch=2, keep=_ENB)
        runs = [(16 * y, width * y, width) for y in range(height)]
        link = _Hardware.connect(i2c, address, max_write)
        self._hardware = _Hardware(link, form, (width, height), height, IS31FL3751.current, runs)
        image = bytearray(_REGISTERS.defaults)
        image[_REGISTERS.at(_CONFIGURATION)] = sws << 4
        put_field(image, _PWMR, pwmr)
        super().__init__(
            self._hardware, image, settings, current, peak_current_ma, r_iset, sdb, retries, blank
        )

    def dot(self, anode: int, cathode: int) -> "tuple[int, int]":
        """Return the (x, y) of the LED between two pins, numbered as SO1 to SO9 are."""
        anode = check_integer("anode", anode, 1, self.height)
        cathode = check_integer("cathode", cathode, 1, self.width + 1)
        if anode == cathode:
            raise ValueError("anode and cathode must differ, but both are SO%d" % anode)
        return cathode - (2 if cathode > anode else 1), anode - 1

    def breathe(
        self,
        leds: "Iterable[int | tuple[int, int]] | None" = None,
        *,
        rise: float = 0.84,
        on: float = 0,
        fall: float = 0.84,
        off: float = 0,
        loops: "int | None" = None,
        start: str = "rise",
        end: str = "off",
    ) -> None:
        """Let the chip fade `leds` (all, by default) up and down by itself. Needs bits=12.

        Times are seconds. `loops=None` goes on for ever. `start` is "rise", "on", "fall"
        or "off", and `end` is "off" or "on". The other LEDs go on showing the frame.
        """
        from .breath import control_registers, led_registers

        if self.bits != 12:
            raise ValueError("auto-breath works only in the 12-bit mode: construct with bits=12")
        controls = control_registers((rise, on, fall, off), loops, start, end)
        self._breathe(led_registers(leds, self.width, self.height), controls)

    def stop_breathing(self) -> None:
        """Give the breathing LEDs back to the frame."""
        self._breathe(bytes(9), bytes(4))

    def _breathe(self, rows: bytes, controls: bytes) -> None:
        def edit(draft: "Request") -> None:
            kernels.copy(draft.image, _ABME_AT, rows, 0, 9)
            kernels.copy(draft.image, _REGISTERS.at(_BREATH), controls, 0, 4)
            put_field(draft.image, _ABM_EN, int(any(rows)))
            draft.needs = RESEND

        self._state.change(edit)

    @property
    def breathing(self) -> "list[tuple[int, int]]":
        """The (x, y) of each LED that `breathe()` was given, sorted."""
        return self._hardware.breathing(self._state.latest().image)


class _Hardware(AddressedHardware):
    NAME = "IS31FL3751"
    ISET = 260000
    LEAST_R_ISET = 8200
    ADDRESSES = range(0x5C, 0x60)
    REGISTERS = _REGISTERS
    CONTROL = _CONFIGURATION
    GCC = _GLOBAL_CURRENT
    COMMANDS = (_RESET, _TIME_UPDATE)
    EFFECT_BIT = 0x08  # ABM_EN

    def send_settings(self, image: bytearray, run: bool) -> None:
        self._mark_dots(image)
        super().send_settings(image, run)

    def send_changes(self, image: bytearray, held: bytearray) -> None:
        if kernels.first_change(image, held, _DOTS_AT, _DOTS_AT + 9) < _DOTS_AT + 9:
            self._mark_dots(image)
        super().send_changes(image, held)

    def _mark_dots(self, image: bytearray) -> None:
        new = self.frame.new
        for first, count, offset in self.frame.runs:
            for led in range(first, first + count):
                high = offset + 2 * (led - first) + 1
                is_off = image[_DOTS_AT + (led >> 3)] >> (led & 7) & 1
                new[high] = new[high] & 0x0F | is_off * _ENB

    def start_effects(self, image: bytearray) -> None:
        # Auto-breath starts on the rising edge of ABM_EN, once its LEDs and times are in.
        if get_field(image, _ABM_EN):
            self.write(_CONFIGURATION, image[self._control_at] | 1)
            self.write(_TIME_UPDATE, 0)

    def keep_dimmer(self, image: bytearray, other: bytearray) -> None:
        kernels.keep_lower(image, other, _SCALING_AT, _SCALING_AT + 36, 0x0F)
        kernels.keep_lower(image, other, _SCALING_AT, _SCALING_AT + 36, 0xF0)
        for at in range(_ABME_AT, _ABME_AT + 9):
            image[at] &= other[at]

    def duty(self, image: bytearray) -> float:
        if self.height == 1:
            return 1
        # Formula 2 is for 1950 Hz. Faster scans may lose more to blanking, and slower ones less.
        fast = (IS31FL3751.pwm_frequency.value(image) or 0) >= 1950
        return (460 / 469.337 if fast else 1) / self.height

    def scalings(self, image: bytearray) -> "list[float]":
        codes, width = image[_SCALING_AT : _SCALING_AT + 36], self.width
        return [
            ((codes[4 * y + (x >> 1)] >> 4 * (x & 1) & 0x0F) + 1) / 16
            for y in range(self.height)
            for x in range(width)
        ]

    def breathing(self, image: bytearray) -> "list[tuple[int, int]]":
        rows = image[_ABME_AT : _ABME_AT + 9]
        columns = range(self.width if any(rows) else 0)
        return [(x, y) for x in columns for y in range(self.height) if rows[y] >> x & 1]

    def overrides(self, image: bytearray) -> "dict[int, bool]":
        # A breathing LED counts at its brightest.
        overrides = {y * self.width + x: True for x, y in self.breathing(image)}
        if any(image[_DOTS_AT : _DOTS_AT + 9]):
            for led, enabled in enumerate(IS31FL3751.dot_enabled.parts(self, image)):
                if not enabled:
                    overrides[led] = False
        return overrides

    # The global current has only four steps. With one scaling for all LEDs, the two together
    # give many more: n / 64 of the full current, for each product n of quarters and sixteenths.

    def _common_scaling(self, image: bytearray) -> int:
        """Return the sixteenths that all LEDs are scaled to, or 0 if they differ."""
        scalings = self.scalings(image)
        return round(16 * scalings[0]) if min(scalings) == max(scalings) else 0

    @staticmethod
    def _products(quarters: int, sixteenths: int) -> "dict[int, tuple[int, int]]":
        """Map each product to its factors, up to these. Of equals, take the highest scaling."""
        return {q * s: (q, s) for s in range(1, sixteenths + 1) for q in range(1, quarters + 1)}

    @staticmethod
    def _put_product(image: bytearray, factors: "tuple[int, int]") -> None:
        put_field(image, _GCC, 4 - factors[0])
        for at in range(_SCALING_AT, _SCALING_AT + 36):
            image[at] = (factors[1] - 1) * 0x11

    def set_peak(self, draft: "Request", milliamps: "Sequence[object]", only_gcc: bool) -> None:
        from .._core.loads import max_ma, share_of

        scaling = self._common_scaling(draft.image)
        if only_gcc or not scaling:
            return super().set_peak(draft, milliamps, only_gcc)
        most = 64 * share_of(milliamps[0], max_ma(self, draft), 1 / 64) + 0.0005
        products = self._products(4, 16)
        best = max([product for product in products if product <= most])
        quarters, left = divmod(best, scaling)
        factors = (quarters, scaling) if quarters <= 4 and not left else products[best]
        IS31FL3751.current.put(self, draft.image, factors[0] / 4)
        IS31FL3751.scaling.put(self, draft.image, factors[1] / 16)

    def ladders(self, image: bytearray) -> "list[Ladder]":
        quarters, scaling = 4 - get_field(image, _GCC), self._common_scaling(image)
        if not scaling:
            return [(range(1, quarters + 1), lambda image, step: put_field(image, _GCC, 4 - step))]
        products = self._products(quarters, scaling)
        return [(sorted(products), lambda image, step: self._put_product(image, products[step]))]

    def test_conditions(self, draft: "Request") -> int:
        from .._core.faults import least_share

        needed = 64 * least_share(self, draft, 1.0, 13_000) - 0.0005
        # With no r_iset, a quarter is taken to be enough, as it is up to 65 kilohms.
        needed = min(needed, 16 if draft.r_iset is None else 64)
        products = self._products(4, 16)
        self._put_product(draft.image, products[min([n for n in products if n >= needed])])
        IS31FL3751.deghost.put(self, draft.image, False)
        kernels.copy(draft.image, _ABME_AT, bytes(9), 0, 9)
        put_field(draft.image, _ABM_EN, 0)
        return 1 << self.frame.bits - 4  # detection needs over 6%

    def detect(self, image: bytearray, short: bool) -> "list[list[int]]":
        from .._core.faults import wait_for_scans

        idle = image[self._control_at] | 1
        self.write(_CONFIGURATION, idle | (0b10 if short else 0b01) << 1)
        wait_for_scans(self.height, 1 / (IS31FL3751.pwm_frequency.value(image) or 220))
        results = self.read(_RESULTS, self.height)
        self.write(_CONFIGURATION, idle)  # the next detection is triggered from OSDE = 00
        return [[row] for row in results]
