"""Works out which driver each chip belongs to, from the chip column and `--chip`."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from ._modes import CASCADES, PARTS, Mode, modes_of
from ._problems import Mistake

_NUMBERS = "|".join(part[-4:] for part in PARTS)
_PART = re.compile(rf"(?<![A-Z0-9])(?:IS31FL)?({_NUMBERS})(?:-[A-Z]{{2}}LS\d(?:-TR)?)?(?![A-Z0-9])")
_SCANS = {
    "IS31FL3749": ("paired", "PSW0", "PSW1", "PSW2", "PSW3"),
    "IS31FL3758": ("odd",),
}


@dataclass(frozen=True)
class Driver:
    """One driver object. `references` names its chip, or those of a cascade, nearest first."""

    part: str
    references: tuple[str, ...] = ()
    rows: int | None = None
    scan: str | None = None

    @property
    def name(self) -> str:
        """What the layout module calls it."""
        name = "_".join(self.references).lower()
        # With a digit in it, a name cannot be a keyword or one that the module uses itself.
        return name if re.match(r"[a-z]\w*\d", name) else f"chip_{name}".rstrip("_")

    @property
    def modes(self) -> list[Mode]:
        modes = modes_of(self.part, self.scan)
        return [mode for mode in modes if self.rows in (None, mode.keywords.get("rows"))]


def parse_option(text: str) -> Driver:
    """Read `[REFERENCE[+REFERENCE...]=]PART[,rows=N][,scan=NAME]`."""
    head, *settings = text.upper().split(",")
    chain, _, named = head.rpartition("=")
    if not (found := _PART.fullmatch(named.strip())):
        raise Mistake(f"the part must be one of {', '.join(PARTS)}, not {named!r}")
    references = tuple(_reference(name) for name in chain.split("+")) if chain else ()
    driver = Driver("IS31FL" + found[1], references)
    if len(references) > 1 and driver.part != CASCADES:
        raise Mistake(f"only the {CASCADES} can be cascaded")
    for setting in settings:
        driver = _with_setting(driver, *(side.strip() for side in setting.partition("=")[::2]))
    if not driver.modes:
        counts = [mode.keywords.get("rows") for mode in modes_of(driver.part, driver.scan)]
        allowed = ", ".join(str(count) for count in counts if count is not None) or "left out"
        raise Mistake(f"rows must be {allowed} here, not {driver.rows}")
    return driver


def _with_setting(driver: Driver, name: str, value: str) -> Driver:
    scans = {scan.upper(): scan for scan in _SCANS.get(driver.part, ())}
    if name == "ROWS" and value.isdecimal():
        return replace(driver, rows=int(value))
    if name == "SCAN" and value in scans:
        return replace(driver, scan=scans[value])
    allowed = ", ".join(["rows=N", *(f"scan={scan}" for scan in scans.values())])
    raise Mistake(f"the {driver.part} takes {allowed}, not {name.lower()}={value.lower()}")


def _reference(text: str) -> str:
    reference = re.sub(r"[\s():]", "", text).strip("-_")
    if not re.fullmatch(r"[A-Z0-9_.-]*", reference):
        raise Mistake(f"a chip's name is letters and digits, such as U1, not {text!r}", "name")
    return re.sub(r"[.-]", "_", reference)


def _split_cell(cell: str) -> tuple[str, str | None]:
    """The reference and the part in "U1", "U1 (IS31FL3758)" or "IS31FL3758"."""
    if found := _PART.search(cell):
        part = "IS31FL" + found[1]
        return _reference(_PART.sub("", cell, count=1)) or part, part
    return _reference(cell), None


class Drivers:
    """The drivers that `options` and the `cells` of the chip column declare between them."""

    def __init__(self, options: Iterable[Driver], cells: Sequence[str]) -> None:
        self._by_reference: dict[str, Driver] = {}
        self._defaults: dict[str, Driver] = {}  # by part, from options with no reference
        for driver in options:
            known = self._by_reference if driver.references else self._defaults
            for name in driver.references or (driver.part,):
                if name in known:
                    raise Mistake(f"--chip names {name} twice")
                known[name] = driver
        if not any(cells) and len(self._by_reference) == 1:
            self._by_reference[""] = next(iter(self._by_reference.values()))
        self._parts: dict[str, str] = {}  # any one row is enough to give a chip's part
        for cell in cells:
            with suppress(Mistake):  # `find` reports it, with its row
                reference, part = _split_cell(cell)
                if part:
                    self._parts.setdefault(reference, part)

    def find(self, cell: str) -> tuple[Driver, int]:
        """The driver of the chip in `cell`, and the chip's place in its cascade."""
        reference, part = _split_cell(cell)
        driver = self._by_reference.get(reference) or self._undeclared(reference)
        if part not in (None, driver.part):
            raise Mistake(
                f"{reference} is an {part} here, but an {driver.part} elsewhere", "two parts"
            )
        return driver, driver.references.index(reference) if reference else 0

    def _undeclared(self, reference: str) -> Driver:
        if part := self._parts.get(reference):
            driver = self._defaults.get(part, Driver(part))
        elif len(self._defaults) == 1:
            (driver,) = self._defaults.values()
        elif reference:
            raise Mistake(
                f"say which part {reference} is, as in --chip {reference}={PARTS[-1]}", "no part"
            )
        else:
            raise Mistake(f"no chip is named: fill the chip column, or give --chip {PARTS[-1]}")
        return replace(driver, references=(reference,))
