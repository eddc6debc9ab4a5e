"""Settings that have a value for each LED."""

from ._chip import Setting
from ._runtime import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable


class LedSetting(Setting):
    """Assign one value or `len(chip)` values, or index it like the chip.

    `locate(chip, index)` returns the register field of one LED.
    """

    def __init__(self, values: "Any", locate: "Callable[[Any, int], tuple]", full: int = 0) -> None:
        super().__init__(
            values, lambda chip: [locate(chip, i) for i in range(len(chip))], full=full
        )
        self.locate = locate

    def __get__(self, chip: "Any", owner: type) -> "Any":
        return self if chip is None else _LedValues(chip, self)

    def value(self, chip: "Any", config: "Any", index: int) -> "Any":
        code = load("_fields").get(config, self.locate(chip, index))
        return load("_settings").decode(self, config, code)


class _LedValues:
    """One setting's values, LED by LED. A change is sent at once."""

    def __init__(self, chip: "Any", setting: LedSetting) -> None:
        self._chip = chip
        self._setting = setting

    def __len__(self) -> int:
        return len(self._chip)

    def __getitem__(self, key: "int | tuple[int, int]") -> "Any":
        return self._setting.value(self._chip, self._chip._config, self._chip._index(key))

    def __setitem__(self, key: "int | tuple[int, int]", value: object) -> None:
        chip, setting = self._chip, self._setting
        settings, fields = load("_settings"), load("_fields")
        field = setting.locate(chip, chip._index(key))
        config = fields.draft(chip._config)
        fields.put(
            config, field, settings.encode(settings.name_of(chip, setting), setting, config, value)
        )
        settings.commit(chip, config)

    def __repr__(self) -> str:
        return repr([self[index] for index in range(len(self))])
