"""How a chip declares its registers and settings.

A chip's setting registers lie side by side in a bytearray, its *image*. A *field* is some bits
of that: `(at, shift, mask)`, where the bits may run on from byte `at` into the one before it.
"""

from .checks import check_number, code_of, invalid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Generic, Sequence, TypeVar, overload

    from typing_extensions import Self

    from .chip import Chip
    from .hardware import Hardware
    from .request import Request
    from .state import State

    T = TypeVar("T", covariant=True)
    Field = tuple[int, int, int]
    # A tuple only where the program set one. A plain union would forbid `chip.current / 2`.
    Amount = float | Any
    Values = Sequence[object] | Callable[[bytearray], Sequence[object]]
else:
    T = None
    Generic = {T: object}  # boards have no typing, so there `Generic[T]` is `object`

OFF_ON = (False, True)

# A fraction read back in single precision must give the same code when it is set again.
_SLACK = 0.0005
_DEPENDS = " with the present bits and dither"
_SINGLE = (float, int, bool, str, type(None))


class RegisterMap:
    """A chip's setting registers, each as `(number, default)`. A burst's default is bytes.

    A negative number holds what the chip has no register of its own for.
    """

    def __init__(self, *registers: "tuple[int, int | bytes]") -> None:
        self.defaults = b""
        self.places: "list[tuple[int, int, int]]" = []  # of (number, at, size)
        for number, default in registers:
            data = bytes((default,)) if isinstance(default, int) else default
            self.places.append((number, len(self.defaults), len(data)))
            self.defaults += data

    def at(self, register: int) -> int:
        """Return where a register starts in the image."""
        for number, at, _ in self.places:
            if number == register:
                return at
        raise KeyError(register)

    def bits(self, register: int, high: int, low: int) -> "Field":
        """Return a field, by the datasheet's bit numbers. The last byte holds bit 0."""
        for number, at, size in self.places:
            if number == register:
                return at + size - 1 - low // 8, low % 8, (2 << high - low) - 1
        raise KeyError(register)


def get_field(image: bytearray, field: "Field") -> int:
    at, shift, mask = field
    return (image[at - 1] << 8 | image[at]) >> shift & mask


def put_field(image: bytearray, field: "Field", code: int) -> None:
    at, shift, mask = field
    code = (image[at - 1] << 8 | image[at]) & ~(mask << shift) | code << shift
    image[at - 1], image[at] = code >> 8, code & 0xFF


def spread(name: str, value: object, count: int) -> "Sequence[object]":
    """Return a setting's value as one part for all, or as each of its `count` parts."""
    if isinstance(value, (str, dict, set)):
        return (value,)
    try:
        parts = list(value)  # type: ignore[call-overload]
    except TypeError:
        return (value,)
    if len(parts) != count or hasattr(value, "isdisjoint"):  # a set has no order
        raise invalid(
            name, value, "one value" if count == 1 else "one value, or %d of them" % count
        )
    return parts


def more(value: float) -> float:
    """For `light=`: a greater value gives more light."""
    return value


def less(value: float) -> float:
    """For `light=`: a greater value gives less light."""
    return -value


class Setting(Generic[T]):
    """An attribute in physical units, held in one field or, part by part, in several.

    `values` gives the meaning of each code, with `...` where a code is not allowed. It may be a
    function of the image. If the setting bears on an LED's current, `light` ranks its values.
    """

    name: str  # given by `declares_settings`
    light: "Callable[..., float] | None" = None

    def __init__(
        self, values: "Values", *fields: "Field", light: "Callable[..., float] | None" = None
    ) -> None:
        self._values = values
        self._fields = fields
        if light:
            self.light = light

    if TYPE_CHECKING:

        @overload
        def __get__(self, chip: None, owner: type) -> "Self": ...
        @overload
        def __get__(self, chip: Chip, owner: type) -> T: ...

    def __get__(self, chip: "Chip | None", owner: type) -> object:
        # A descriptor is part of its class, so these two may use the chip's private members.
        return self if chip is None else self.read(chip._state)  # noqa: SLF001

    def __set__(self, chip: "Chip", value: "T") -> None:  # type: ignore[misc]
        state = chip._state  # noqa: SLF001
        state.change(self._editor(state.hardware, self.split(state.hardware, value)))

    def _editor(
        self, hardware: "Hardware", parts: "Sequence[object]"
    ) -> "Callable[[Request], None]":
        def edit(draft: "Request") -> None:
            self.write(hardware, draft.image, parts)
            hardware.check(draft.image, (self.name,))

        return edit

    def split(self, hardware: "Hardware", value: object) -> "Sequence[object]":
        """Return a value as one part for all of the fields, or as one for each."""
        if type(value) in _SINGLE:
            return (value,)
        return spread(self.name, value, len(self.fields(hardware)))

    def fields(self, hardware: "Hardware") -> "Sequence[Field]":
        return self._fields

    def choices(self, image: bytearray) -> "Sequence[object]":
        return self._values(image) if callable(self._values) else self._values

    def decode(self, image: bytearray, field: "Field") -> object:
        """Return what a field holds, or None for a code that only a raw write can leave."""
        values, code = self.choices(image), get_field(image, field)
        return None if code >= len(values) or values[code] is ... else values[code]

    def encode(self, image: bytearray, value: object) -> int:
        if callable(self._values):
            return code_of(self.name, value, self._values(image), _DEPENDS)
        return code_of(self.name, value, self._values)

    def parts(self, hardware: "Hardware", image: bytearray) -> "list[T]":
        return [self.decode(image, field) for field in self.fields(hardware)]  # type: ignore[misc]

    def value(self, image: bytearray) -> "T":
        """Return the first part, which for most settings is the only one."""
        return self.decode(image, self._fields[0])  # type: ignore[return-value]

    def read(self, state: "State") -> object:
        """Return the attribute's value: a tuple if it has several parts and they differ."""
        parts = self.parts(state.hardware, state.latest().image)
        return parts[0] if parts.count(parts[0]) == len(parts) else tuple(parts)

    def write(self, hardware: "Hardware", image: bytearray, parts: "Sequence[object]") -> None:
        """Put in one value for all parts, or one for each."""
        if len(parts) == 1:
            code = self.encode(image, parts[0])
            for field in self.fields(hardware):
                put_field(image, field, code)
        else:
            for field, part in zip(self.fields(hardware), parts):
                put_field(image, field, self.encode(image, part))

    def put(self, hardware: "Hardware", image: bytearray, value: object) -> None:
        self.write(hardware, image, (value,))

    def keep_dimmer(self, image: bytearray, other: bytearray) -> None:
        """Leave in `image`, part by part, whichever of the two gives less light."""
        for field in self._fields:
            at, shift, mask = field
            if image[at] != other[at] or mask << shift > 0xFF:
                code = get_field(other, field)
                if self._rank(other, code) < self._rank(image, get_field(image, field)):
                    put_field(image, field, code)

    def _rank(self, image: bytearray, code: int) -> float:
        values = self.choices(image)
        if code >= len(values) or values[code] is ... or not self.light:
            return 0
        return self.light(values[code])


class Fraction(Setting, Generic[T]):
    """A share of the current. Code `c` means `steps[c] / full`, and a value is rounded down."""

    def __init__(self, steps: range, full: int, *fields: "Field") -> None:
        super().__init__(steps, *fields, light=more)
        self.steps = steps
        self.full = full
        self.least = min(steps[0], steps[-1]) / full

    if TYPE_CHECKING:

        @overload
        def __get__(self, chip: None, owner: type) -> "Self": ...
        @overload
        def __get__(self, chip: Chip, owner: type) -> Amount: ...
        def __get__(self, chip: "Chip | None", owner: type) -> object: ...
        def __set__(self, chip: Chip, value: T) -> None: ...  # type: ignore[misc]

    def decode(self, image: bytearray, field: "Field") -> float:
        return self.steps[get_field(image, field)] / self.full

    def encode(self, image: bytearray, value: object) -> int:
        step = int(check_number(self.name, value, self.least, 1) * self.full + _SLACK)
        code = abs(step - self.steps[0])
        return code if code < len(self.steps) else len(self.steps) - 1

    def _rank(self, image: bytearray, code: int) -> float:
        return self.steps[code]
