"""Settings that have a value for each LED."""

from .checks import led_index
from .settings import Setting, put_field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Generic, Iterator, Sequence, TypeVar, overload

    from typing_extensions import Self

    from .chip import Chip
    from .hardware import Hardware
    from .settings import Field
    from .state import State

    V = TypeVar("V")
else:
    V = None
    Generic = {V: object}


class LedValues(Generic[V]):
    """One setting's values, indexed like the chip. A change is sent at once."""

    def __init__(self, state: "State", setting: "LedSetting[V]") -> None:
        self._state = state
        self._setting = setting

    def _field(self, key: object) -> "Field":
        hardware = self._state.hardware
        return self._setting.locate(hardware, led_index(key, hardware.width, hardware.height))

    def __len__(self) -> int:
        return self._state.hardware.width * self._state.hardware.height

    def __iter__(self) -> "Iterator[V]":
        return iter(self._setting.parts(self._state.hardware, self._state.latest().image))

    def __getitem__(self, key: "int | tuple[int, int]") -> "V":
        image = self._state.latest().image
        return self._setting.decode(image, self._field(key))  # type: ignore[return-value]

    def __setitem__(self, key: "int | tuple[int, int]", value: "V") -> None:
        field, code = self._field(key), self._setting.encode(self._state.latest().image, value)
        self._state.change(lambda draft: put_field(draft.image, field, code))

    def __repr__(self) -> str:
        return repr(list(self))


class LedSetting(Setting, Generic[V]):
    """Takes one value or `len(chip)` values, and reads as `LedValues`.

    `each` gives the meaning of the codes, and `locate(hardware, index)` the field of one LED.
    """

    def __init__(self, each: "Setting[V]", locate: "Callable[..., Field]") -> None:
        super().__init__(())
        self._each = each
        self.locate = locate

    if TYPE_CHECKING:

        @overload  # type: ignore[override]
        def __get__(self, chip: None, owner: type) -> "Self": ...
        @overload
        def __get__(self, chip: Chip, owner: type) -> LedValues[V]: ...
        def __get__(self, chip: "Chip | None", owner: type) -> object: ...
        def __set__(self, chip: Chip, value: "V | Sequence[V] | LedValues[V]") -> None: ...

    def fields(self, hardware: "Hardware") -> "list[Field]":
        return [self.locate(hardware, index) for index in range(hardware.width * hardware.height)]

    def decode(self, image: bytearray, field: "Field") -> object:
        return self._each.decode(image, field)

    def encode(self, image: bytearray, value: object) -> int:
        self._each.name = self.name
        return self._each.encode(image, value)

    def read(self, state: "State") -> "LedValues[V]":
        return LedValues(state, self)
