"""IS31FL3749: a 24 x 4 matrix, up to 16 bits, SPI or VSB, in cascade. Datasheet Rev. A."""

from .._core import const
from .._core.checks import check_integer, check_pin, code_of, invalid, mode_code
from .._core.chip import Chip, declares_settings
from .._core.hardware import Hardware
from .._core.per_led import LedSetting
from .._core.request import RESEND
from .._core.settings import (
    OFF_ON,
    Fraction,
    RegisterMap,
    Setting,
    get_field,
    less,
    more,
    put_field,
)
from .._core.spi import connect
from .._packers.frame import kernels
from .cascade import REPLY, SINKS, Cascade

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Collection, Sequence

    from .._buses import Link
    from .._buses.protocols import SPI, Pin
    from .._core.request import Request
    from .._core.settings import Field

_FLAG_CLEAR = const(0x02)
_UPDATE = const(0x08)
_RESET = const(0x0E)
_FC0 = const(0x20)
_FC1 = const(0x22)
_SL = const(0x40)  # and 2 more for each row
_PWM = const(0x60)
_READ = const(0x80)
_READ_RESULTS = const(0xB4)
_READ_FLAGS = const(0xDE)

_MOST_CHIPS = const(256)

# The image goes on with the SL rows as they are sent, and then with each chip's MS field of FC1.
_REGISTERS = RegisterMap(
    # As at power-on, but for a quarter of the current, and 32 MHz, which suits every depth and
    # scans four rows above the audible band.
    (_FC0, b"\x00\x3a\x80\x80\x80\x08"),
    (_FC1, b"\x80\x00\x00\x00\x02\x80"),  # as at power-on, but for a roll-off to 55% from 140 C
)
_bits = _REGISTERS.bits
_FC1_AT = const(6)
_SL_AT = const(12)
_FC0_DARK = b"\x00\x3a\x00\x00\x00\x0e"  # running, at no current
_FC1_AT_POWER_ON = b"\x80\x00\x00\x00\x00\x80"

_SSD = _bits(_FC0, 0, 0)
_PWMM = _bits(_FC0, 2, 1)
_OSC = _bits(_FC0, 5, 3)
_PSWS = _bits(_FC0, 8, 6)
_MS = _bits(_FC1, 1, 0)
_GPWM = _bits(_FC1, 13, 12)
_ROW_PULL = _bits(_FC1, 16, 14)
_SINK_PULLS = _bits(_FC1, 27, 20)
_PSM = _bits(_FC1, 28, 28)
_OSDS = _bits(_FC1, 36, 35)
_OSDE = _bits(_FC1, 38, 37)
_SIOM = _bits(_FC1, 47, 47)

# PSWS and the rows that it scans, by `scan`.
_SCANS = {
    "paired": (0b011, (0, 1)),
    "PSW0": (0b100, (0,)),
    "PSW1": (0b101, (1,)),
    "PSW2": (0b110, (2,)),
    "PSW3": (0b111, (3,)),
}
_DEPTHS = (..., 16, 12, 8)
_OSCILLATORS = tuple([1000 * k for k in (16000, 32000, 8000, 250, 12000, 24000, 6000, 190)])
# Table 7, by PWMM and then by OSC. A dithered mode is named by the top of its range.
_FREQUENCIES = (
    (..., 488, ..., ..., ..., 366),
    (..., 125000, ..., ..., ..., 93700),
    (62500, 125000, 31200, ..., 46800, 93700, 23400),
    (62500, 125000, 31200, 970, 46800, 93700, 23400, 740),
)
# Which depth the chip is in decides what `dither` can be. By PWMM.
_DITHERS = (OFF_ON, OFF_ON, (..., ..., True), (..., ..., ..., False))
_PULL_UPS = (None, 10.8, 10.1, 9.4, 8.7, 8.0, 7.3, 6.6, 5.9, 5.2, 4.5, 3.8, 3.1, 2.4, 1.7, 1.0)
_FLAGS = ("iset_short", "thermal_shutdown", "open", "short")


def _scaling_field(hardware: "_Hardware", led: int) -> "Field":
    y, x = divmod(led, SINKS)
    position, row = divmod(y, hardware.rows)
    return _SL_AT + SINKS * (hardware.chips * (row + 1) - position) - 1 - x, 0, 0xFF


class _Sync(Setting):
    """The SYNC mode, with a part for each chip of the cascade."""

    def fields(self, hardware: "_Hardware") -> "list[Field]":  # type: ignore[override]
        return [(hardware.sync_at + position, 0, 0b11) for position in range(hardware.chips)]


@declares_settings
class IS31FL3749(Chip):
    """x is CS0 to CS23, and y the row from PSW0. In a cascade the nearest chip's come first."""

    current: "Fraction[float | Sequence[float]]" = Fraction(
        range(256), 256, _bits(_FC0, 16, 9), _bits(_FC0, 24, 17), _bits(_FC0, 32, 25)
    )
    """The global current, from 0 to 1 of what R_ISET allows: one value, or (r, g, b)."""
    scaling: "LedSetting[float]" = LedSetting(Fraction(range(256), 256), _scaling_field)
    """Each LED's share of the global current, from 0 to 1."""
    dither: "Setting[bool]" = Setting(
        lambda image: _DITHERS[get_field(image, _PWMM)], _PWMM, light=less
    )
    """At 16 bits, True for 8+8-bit PWM and False for true 16-bit."""
    oscillator: "Setting[int]" = Setting(_OSCILLATORS, _OSC, light=less)
    """The PWM clock in Hz. It is the same field as `pwm_frequency`."""
    pwm_frequency: "Setting[int]" = Setting(
        lambda image: _FREQUENCIES[get_field(image, _PWMM)], _OSC
    )
    """In Hz. `bits` and `dither` decide which values there are."""
    phase_delay: "Setting[bool]" = Setting(OFF_ON, _bits(_FC0, 33, 33))
    """Whether odd and even sinks are 180 degrees apart."""
    di_edge: "Setting[str]" = Setting(("rising", "falling"), _bits(_FC0, 34, 34))
    """The clock edge on which DI is sampled: "rising" or "falling"."""
    do_edge: "Setting[str]" = Setting(("falling", "rising"), _bits(_FC0, 35, 35))
    """The clock edge on which DO changes: "rising" or "falling"."""
    do_delay: "Setting[float]" = Setting((0, 2e-9, 1e-9, 3e-9), _bits(_FC0, 37, 36))
    """How long after that edge it changes, in seconds."""
    random_scan: "Setting[bool]" = Setting(OFF_ON, _bits(_FC0, 38, 38))
    """Whether the rows are scanned in a random order."""
    sync: "Setting[str | None | Sequence[str | None]]" = _Sync((None, ..., "slave", "master"))
    """None, "slave" or "master" on the SYNC line: one value, or one for each chip."""
    spread_cycle: "Setting[float]" = Setting((1980e-6, 1200e-6), _bits(_FC1, 3, 2))
    """How long one sweep of `spread_spectrum` takes, in seconds."""
    spread_spectrum: "Setting[bool]" = Setting(OFF_ON, _bits(_FC1, 6, 6))
    """Whether the oscillator wanders by 5%, to lower interference."""
    thermal_shutdown: "Setting[bool]" = Setting(OFF_ON, _bits(_FC1, 7, 7), light=less)
    """Whether the chip turns its LEDs off at 165 degrees Celsius."""
    rolloff_current: "Setting[float]" = Setting(
        (1.0, 0.75, 0.55, 0.3), _bits(_FC1, 9, 8), light=more
    )
    """The share of the current that is left when the chip is hot."""
    rolloff_temperature: "Setting[int]" = Setting(
        (140, 120, 100, 90), _bits(_FC1, 11, 10), light=more
    )
    """Where the roll-off begins, in degrees Celsius."""
    pwm_override: "Setting[str | None]" = Setting(
        (None, ..., "off", "on"), _GPWM, light=("off", None, "on").index
    )
    """None to follow the frame, or "off" or "on" for every LED."""
    row_pull_down: "Setting[float | None]" = Setting(
        (None, 0, 1.4, 2.1, 2.8, 3.5, 4.2, 5.6), _ROW_PULL
    )
    """Against ghosting: volts above ground, or None to float."""
    deghost_period: "Setting[str]" = Setting(("off", "blanking"), _bits(_FC1, 17, 17))
    """Pull a row down all the time that it is "off", or only during "blanking"."""
    deghost_clocks: "Setting[int]" = Setting((5, 12, 30), _bits(_FC1, 19, 18), light=less)
    """The blanking between rows, in PWM clocks."""
    sink_pull_up: "Setting[float | None | Sequence[float | None]]" = Setting(
        _PULL_UPS, _bits(_FC1, 23, 20), _bits(_FC1, 27, 24)
    )
    """Against ghosting: volts below PVCC, or None. One value, or (red, green and blue)."""
    power_saving: "Setting[bool]" = Setting(OFF_ON, _PSM, light=less)
    """True divides the LED current by about 3.5."""
    open_threshold: "Setting[float]" = Setting((0.15, 0.2, 0.25, 0.1), _bits(_FC1, 30, 29))
    """An LED is open if its sink has fewer volts than this."""
    short_threshold: "Setting[float]" = Setting((0.925, 0.943, 0.962, 0.907), _bits(_FC1, 32, 31))
    """An LED is shorted if its sink is above this share of PVCC."""
    reply_pin: "Setting[str]" = Setting(("DI", "DO"), _SIOM)
    """The pin that replies leave by: "DO" or "DI"."""

    def __init__(
        self,
        spi: "SPI",
        cs: "Pin | None" = None,
        *,
        latch: "Pin | None" = None,
        rows: int = 4,
        bits: int = 8,
        chips: int = 1,
        scan: "str | None" = None,
        fault: "Pin | None" = None,
        current: "float | Sequence[float] | None" = None,
        peak_current_ma: "float | Sequence[float] | None" = None,
        r_iset: "float | None" = None,
        sdb: "Pin | None" = None,
        retries: int = 0,
        baudrate: "int | None" = None,
        blank: bool = True,
        **settings: object,
    ) -> None:
        """Start the chips, dark unless `blank` is False. Any setting can be a keyword too.

        Give `cs` for SPI or `latch` for VSB. `scan` is "paired" with 2 rows, or "PSW0" to "PSW3"
        with 1. `fault` is the pin wired to FAULTB.
        """
        pwmm = mode_code("bits", bits, _DEPTHS)
        switches: "Sequence[int]"
        if scan is None:
            psws = mode_code("rows", rows, (4, 3, 2, ..., 1))
            switches = range(rows)
        else:
            code_of("scan", scan, (None,) + tuple(sorted(_SCANS)))
            psws, switches = _SCANS[scan]
            mode_code("rows, with scan=%r," % scan, rows, (len(switches),))
        if cs is not None and latch is not None:
            raise ValueError("give cs for SPI or latch for VSB, not both")
        chips = check_integer("chips", chips, 1, _MOST_CHIPS)
        self._faultb = None
        if fault is not None:
            from .._buses.pins import pulled_up_input

            self._faultb = pulled_up_input(check_pin("fault", fault))
        vsb = latch is not None
        link = connect(spi, latch if vsb else cs, baudrate, 33_000_000, vsb)
        self._hardware = _Hardware(link, chips, switches, int(bits))
        image = bytearray(self._hardware.defaults)
        put_field(image, _PSWS, psws)
        put_field(image, _PWMM, pwmm)
        super().__init__(
            self._hardware, image, settings, current, peak_current_ma, r_iset, sdb, retries, blank
        )

    @property
    def chips(self) -> int:
        """How many chips are in the cascade."""
        return self._hardware.chips

    def read_flags(self, chip: "int | None" = None) -> "set[str]":
        """Return the raised fault flags of one chip in the cascade, or of all together.

        They are "open", "short", "thermal_shutdown", "iset_short" and "over_current", which
        comes with "over_current_psw0" to "over_current_psw3" to say where.
        """
        from .._core.faults import flag_names
        from .._core.recovery import checked_read

        last = self.chips - 1
        positions = range(last + 1) if chip is None else [check_integer("chip", chip, 0, last)]
        replies = checked_read(self._state, lambda: self._hardware.read(_READ_FLAGS))
        bits = 0
        for position in positions:
            bits |= replies[REPLY * position + 5]
        rows = flag_names(bits >> 4, ["over_current_psw%d" % switch for switch in range(4)])
        return flag_names(bits, _FLAGS) | rows | ({"over_current"} if rows else set())

    def clear_flags(self) -> None:
        """Clear the fault flags, and so release FAULTB."""

        def edit(draft: "Request") -> None:
            if not draft.enabled:
                raise ValueError("flags can be cleared only while enabled is True")
            draft.once = ((_FLAG_CLEAR, b""),)

        self._state.change(edit)

    @property
    def faulted(self) -> bool:
        """Whether a chip is pulling FAULTB low. Needs `fault`, and uses no bus."""
        if self._faultb is None:
            raise ValueError("faulted needs fault=, the pin that is wired to FAULTB")
        return not self._faultb()

    def read_register(self, command: int) -> bytes:
        """Send a read command, such as 0xA0 for FC0. Each chip adds six bytes, nearest first."""
        state, command = self._state, check_integer("command", command, 0x80, 0xFF)
        return state.ask(state.transact, lambda: self._hardware.read(command))

    def write_register(self, command: int, data: bytes) -> None:
        """Send six bytes to every chip, unchecked, and again with the rest until `reset()`."""
        command = check_integer("command", command, 0x00, 0x7F) & 0xFE  # the chip ignores bit 0
        if command & 0xF8 in (_SL, _PWM) or command in (_FLAG_CLEAR, _UPDATE, _RESET):
            from .._core.errors import managed_register

            raise managed_register(command)
        if not (isinstance(data, (bytes, bytearray)) and len(data) == 6):
            raise invalid("data", data, "six bytes")

        def edit(draft: "Request") -> None:
            image = draft.image
            if command not in (_FC0, _FC1):
                return draft.add_raw(command, bytes(data))
            kernels.copy(image, _REGISTERS.at(command), data, 0, 6)
            if command == _FC1:
                for field in IS31FL3749.sync.fields(self._hardware):
                    put_field(image, field, get_field(image, _MS))
            put_field(image, _MS, 0)
            put_field(image, _SSD, 0)  # `enabled` alone decides whether the chip runs

        self._state.change(edit)


class _Hardware(Hardware):
    """This chip comes back from a brown-out running, with current and scaling at full.

    So every frame takes FC0 along, and the scaling unless that is full anyway. FC1 is then what
    shows `read_back` the loss, and it is written only with all else. Where FC1 cannot show it, or
    itself holds the current down, every frame takes all state along.
    """

    NAME = "IS31FL3749"
    ISET = 60000
    LEAST_R_ISET = 1000
    CASCADE_HZ = 28_000_000  # in one clock period, DO takes up to 30 ns and the next DI needs 5

    def __init__(self, link: "Link", chips: int, switches: "Sequence[int]", bits: int) -> None:
        self.chips = chips
        self.switches = switches
        self.cascade = cascade = Cascade(link, chips, switches, bits)
        rows = len(switches)
        super().__init__(link, cascade.frame, (SINKS, rows * chips), rows, IS31FL3749.current)
        self.sync_at = _SL_AT + SINKS * self.height
        self.defaults = _REGISTERS.defaults + b"\xff" * (SINKS * self.height) + bytes(chips)
        # The settings as they were last sent, in transfers that are ready to go again.
        self._fc0 = cascade.packet(_FC0, bytes(6))
        self._fc1 = cascade.packet(_FC1, bytes(6))
        self._scaling = [cascade.packet(_SL + 2 * switch, bytes(SINKS)) for switch in switches]
        self._scaled = self._sends_all = self._all_on = self._fc0_first = False
        self._fc0_dark = cascade.packet(_FC0, _FC0_DARK)
        self._fc1_at_power_on = cascade.packet(_FC1, _FC1_AT_POWER_ON)
        self._reset = cascade.packet(_RESET, b"")

    def _load(self, image: bytearray, running: bool = True) -> None:
        """Put FC0 and FC1 into their transfers."""
        fc0, fc1 = self._fc0, self._fc1
        for slot in range(self.chips):
            end = 7 * slot + 7
            kernels.copy(fc0, end - 6, image, 0, 6)
            kernels.copy(fc1, end - 6, image, _FC1_AT, 6)
            fc1[end - 1] |= image[self.sync_at + self.chips - 1 - slot]
            if not running:
                fc0[end - 1] |= 1  # SSD
                # De-ghost must be off in shutdown: bits 16:14 and 27:20.
                fc1[end - 2] &= 0x3F
                fc1[end - 3] &= 0x0E
                fc1[end - 4] &= 0xF0
        self._all_on = get_field(image, _GPWM) == 0b11
        holds_current_down = get_field(image, _PSM) or get_field(image, _GPWM)
        # Any one chip of the cascade can lose power, and the default is the same for them all.
        is_default = True
        for at in range(6):
            is_default = is_default and image[_FC1_AT + at] == _FC1_AT_POWER_ON[at]
        self._sends_all = bool(holds_current_down or is_default)

    def _load_scaling(self, image: bytearray) -> None:
        at = _SL_AT
        for packet in self._scaling:
            for slot in range(self.chips):
                kernels.copy(packet, (1 + SINKS) * slot + 1, image, at, SINKS)
                at += SINKS
        self._scaled = kernels.first_change(image, self.defaults, _SL_AT, at) < at

    def _send_scaling(self) -> None:
        for packet in self._scaling:
            self.link.write(packet)

    def _send_currents(self, with_scaling: bool, with_fc1: bool) -> None:
        """FC0 comes after what holds the current down: its fewer rows make each row brighter."""
        if with_fc1 and not self._all_on:
            self.link.write(self._fc1)
        if with_scaling:
            self._send_scaling()
        self.link.write(self._fc0)
        if with_fc1 and self._all_on:  # that must wait for the current
            self._send_scaling()  # again, or a power loss just before FC0 would never show
            self.link.write(self._fc1)

    def silence(self) -> None:
        # Reset needs the chip running, and with no current it runs dark. FC1 turns de-ghost off,
        # in case SDB falls next.
        self.link.write(self._fc0_dark)
        self.link.write(self._fc1_at_power_on)

    def reset(self) -> None:
        # Reset puts the current to full, and may well leave the old frame latched.
        self.cascade.send_darkness()
        self.link.write(self._reset)
        self._fc0_first = True

    def send_settings(self, image: bytearray, run: bool) -> None:
        self._load(image)
        self._load_scaling(image)
        if self._fc0_first:
            self.link.write(self._fc0)
        self._send_currents(True, True)
        self._fc0_first = False

    def shut_down(self, image: bytearray) -> None:
        self._load(image, running=False)
        self.link.write(self._fc0_dark)  # so that a new FC1 lights nothing
        self.link.write(self._fc1)
        self.link.write(self._fc0)

    def _differs(self, image: bytearray, held: bytearray, start: int, end: int) -> bool:
        return kernels.first_change(image, held, start, end) < end

    def send_changes(self, image: bytearray, held: bytearray) -> None:
        self._load(image)
        rescaled = self._differs(image, held, _SL_AT, self.sync_at)
        if rescaled:
            self._load_scaling(image)
        with_fc1 = self._sends_all or self._differs(image, held, _FC1_AT, _SL_AT)
        self._send_currents(rescaled or self._scaled, with_fc1)

    def needs(self, image: bytearray, held: bytearray) -> int:
        in_fc1 = self._differs(image, held, _FC1_AT, _SL_AT)
        in_sync = self._differs(image, held, self.sync_at, len(image))
        return RESEND if self._sends_all or in_fc1 or in_sync else 0

    def send_frame(self) -> None:
        self.cascade.send_rows(True)
        self.cascade.update()

    def send_frame_changes(self) -> None:
        if not self.frame.differs():
            return
        if self._sends_all:
            self._send_currents(self._scaled, True)
            return self.send_frame()
        self.cascade.send_rows(False)
        self._send_currents(self._scaled, False)  # as late as can be: the rows light at the update
        self.cascade.update()

    def send_slice(self, most: int) -> bool:
        return self.cascade.send_one_row()  # the chip takes nothing shorter

    def write_raw(self, register: int, data: bytes) -> None:
        self.link.write(self.cascade.packet(register, data))

    def read(self, command: int) -> bytes:
        return self.cascade.read(command, bool(self._fc1[1] & 0x80))

    def read_back(self, image: bytearray, enabled: bool) -> "tuple[bytes, bytes]":
        nearest_first = range(7 * self.chips, 0, -7)
        sent = [packet[end - 6 : end] for packet in (self._fc0, self._fc1) for end in nearest_first]
        return self.read(_READ | _FC0) + self.read(_READ | _FC1), b"".join(map(bytes, sent))

    def misread(self, found: bytes, expected: bytes) -> str:
        late = [(expected[at - 1] << 7 | expected[at] >> 1) & 0xFF for at in range(1, 6)]
        if found[1:6] == bytes(late):
            return 'its reply is one bit late; set do_edge="falling"'
        cause = super().misread(found, expected)
        if self.chips > 1:
            wrong = [at // REPLY for at in range(len(found)) if found[at] != expected[at]]
            cause += " at chip %d of the cascade" % (wrong[0] % self.chips)
        return cause

    def read_settings(self, image: bytearray) -> "bytearray | None":
        self._load(image)
        found, fc0, fc1 = bytearray(image), self.read(_READ | _FC0), self.read(_READ | _FC1)
        if fc0.count(fc0[:1]) == len(fc0):
            self._fc0_first = True  # it may be shut down, and must run before FC1 turns de-ghost on
            return image  # MISO is not wired
        kernels.copy(found, 0, fc0[:6] + fc1[:6], 0, 12)
        put_field(found, _MS, 0)
        mode = _SSD, _PWMM, _PSWS
        alike = all([get_field(found, field) == get_field(image, field) for field in mode])
        return found if alike and fc0 == fc0[:6] * self.chips else None

    def check(self, image: bytearray, asked: "Collection[str]") -> None:
        if "oscillator" in asked and "pwm_frequency" in asked:
            raise ValueError("give oscillator or pwm_frequency, not both: they are one field")
        if IS31FL3749.pwm_frequency.value(image) is None:
            at_12_bits = get_field(image, _PWMM) == 2
            needs = "6 MHz or more with bits=12" if at_12_bits else "24 or 32 MHz with bits=16"
            raise ValueError("oscillator must be " + needs)
        if "sync" in asked and IS31FL3749.sync.parts(self, image).count("master") > 1:
            raise ValueError('sync allows one "master": give a value for each chip, nearest first')

    def may_drop_sdb(self, image: bytearray) -> bool:
        # De-ghost must be off in shutdown, and the chips beyond one with no power cannot be told.
        return self.chips == 1 or not (get_field(image, _ROW_PULL) or get_field(image, _SINK_PULLS))

    def keep_dimmer(self, image: bytearray, other: bytearray) -> None:
        kernels.keep_lower(image, other, _SL_AT, self.sync_at, 0xFF)

    def duty(self, image: bytearray) -> float:
        # Formula 2 is in microseconds at 16 MHz, with 5 clocks of blanking.
        extra = ((IS31FL3749.deghost_clocks.value(image) or 5) - 5) / 16
        if get_field(image, _PWMM) == 0:
            lit = 4095 / (4096.3 + extra)
        elif IS31FL3749.oscillator.value(image) >= 16_000_000:
            lit = 16.5 / (17.6 + extra)
        else:  # 0.8 us of the gap may not slow down with the clock
            lit = 16.5 / (16.8 + extra)
        return lit / self.rows

    def reach(self, image: bytearray) -> float:
        return 1 / 3.5 if get_field(image, _PSM) else 1

    def scalings(self, image: bytearray) -> "list[float]":
        scalings: "list[float]" = []
        for y in range(self.height):
            end = _scaling_field(self, SINKS * y)[0] + 1
            scalings += [code / 256 for code in reversed(image[end - SINKS : end])]
        return scalings

    def overrides(self, image: bytearray) -> "dict[int, bool]":
        override = IS31FL3749.pwm_override.value(image)
        return {led: override == "on" for led in range(SINKS * self.height if override else 0)}

    def test_conditions(self, draft: "Request") -> int:
        from .._core.faults import least_share

        chip, image = IS31FL3749, draft.image
        steps = least_share(self, draft, 0.1, 1000) / (0x0F / 256) * 256
        chip.scaling.put(self, image, min((int(steps) + 1) / 256, 1))
        chip.current.put(self, image, 0x0F / 256)
        chip.power_saving.put(self, image, False)
        for setting in chip.pwm_override, chip.row_pull_down, chip.sink_pull_up:
            setting.put(self, image, None)
        return 103 << self.frame.bits - 8  # detection needs over 40%

    def detect(self, image: bytearray, short: bool) -> "list[bytes]":
        from .._core.faults import wait_for_scans

        rows = [b""] * self.height
        testing = bytearray(image)
        put_field(testing, _OSDE, 0b10 if short else 0b11)
        for row, switch in enumerate(self.switches):
            put_field(testing, _OSDS, switch)
            self._load(testing)
            self.link.write(self._fc1)
            self.write_raw(_FLAG_CLEAR, b"")
            wait_for_scans(self.rows, (1 << self.frame.bits) / IS31FL3749.oscillator.value(image))
            replies = self.read(_READ_RESULTS)
            for position in range(self.chips):
                end = REPLY * (position + 1)
                rows[self.rows * position + row] = bytes(reversed(replies[end - 3 : end]))
        return rows
