"""Settings that have a value for each LED."""

from ._setting import Setting, draft
from ._settings import commit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable


class LedSetting(Setting):
    """Assign one value or `len(chip)` values, or index it like the chip.

    `locate(chip, index)` returns the register field of one LED.
    """

    def __init__(self, values: "Any", locate: "Callable[[Any, int], tuple]", full: int = 0) -> None:
        super().__init__(values, full=full)
        self.locate = locate

    def fields(self, chip: "Any") -> list:
        return [self.locate(chip, index) for index in range(len(chip))]

    def read(self, chip: "Any", name: str) -> "_LedValues":
        return _LedValues(chip, name, self)


class _LedValues:
    """One setting's values, LED by LED. A change is sent at once."""

    def __init__(self, chip: "Any", name: str, setting: LedSetting) -> None:
        self._chip = chip
        self._name = name
        self._setting = setting

    def _field(self, key: "int | tuple[int, int]") -> tuple:
        return self._setting.locate(self._chip, self._chip._index(key))

    def __len__(self) -> int:
        return len(self._chip)

    def __getitem__(self, key: "int | tuple[int, int]") -> "Any":
        return self._setting.decode(self._chip._config, self._field(key))

    def __setitem__(self, key: "int | tuple[int, int]", value: object) -> None:
        config = draft(self._chip._config)
        self._setting.encode(self._name, config, self._field(key), value)
        commit(self._chip, config)

    def __repr__(self) -> str:
        return repr(self._setting.parts(self._chip, self._chip._config))
