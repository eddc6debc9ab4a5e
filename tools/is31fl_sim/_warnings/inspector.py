"""Collects what is wrong with a run, but does not stop the program."""

import re
from collections.abc import Callable

from .._running.callers import program_caller, program_line
from .._wiring.automatic import AutoWiringBench, wrap
from ..bench import Installation
from ..buses._i2c import I2CBus
from ..models import Model, Violation
from . import attributes, colors
from .log import WarningLog
from .unshown import UnshownDrawing


class Inspector:
    """Warnings go to `log` at once. A failure waits until it is taken."""

    def __init__(self, bench: AutoWiringBench) -> None:
        self.log = WarningLog()
        self.unshown = UnshownDrawing(self.log, bench.clock)
        self._bench = bench
        self._failure: Exception | None = None
        self._beyond: set[tuple[int, str]] = set()  # each chip's number, with a kind of rating
        self._mistaken: dict[Model, int] = {}  # under a wrong driver: violations reported

    def watch(self, installation: Installation) -> None:
        """Follow the program's use of the library until uninstalled."""
        attributes.watch(installation, self.log)
        colors.watch(installation, self.log)
        self.unshown.watch(installation)
        wrap(installation, I2CBus, "_scan", self._scan)

    def _scan(self, scan: Callable[[I2CBus], list[int]], bus: I2CBus) -> list[int]:
        if program_caller() and not self._bench.models:
            text = (
                "the scan finds nothing, since a chip appears only when its driver is constructed."
            )
            self.log.warn(program_line(), f"{text} To have it there from the start, give --chip.")
        return scan(bus)

    def check_ratings(self) -> None:
        """Warn of each rating that a chip has gone beyond, with the first figure seen."""
        chips: dict[str, list[int]] = {}  # by text, for the chips of a cascade are all alike
        for number, model in enumerate(self._bench.models):
            for text in model.warnings:
                if (key := (number, re.sub(r"[\d.]+", "", text))) not in self._beyond:
                    self._beyond.add(key)
                    chips.setdefault(text, []).append(number)
        for text, numbers in chips.items():
            noun = "chips" if numbers[1:] else "chip"
            self.log.warn(f"{noun} {', '.join(map(str, numbers))}", text + ".")

    def fail_later(self, error: Exception) -> None:
        """Keep an error that a board would survive, if it is the first."""
        self._failure = self._failure or error

    def allow_wrong_driver(self, name: str, model: Model) -> None:
        """Let a driver talk to another kind of chip, as on a board, where bring-up finds it out."""
        text = f"the driver is for an {name}, but the chip there is an {model.name}."
        self.log.warn(program_line(), text)
        if model.strict:
            model.strict = False
            self._mistaken[model] = len(model.violations)

    def take_failure(self) -> Exception | None:
        """Return the first error that the program has been spared since the last call."""
        for model, reported in self._mistaken.items():
            for message in model.violations[reported : reported + 1]:
                self.fail_later(Violation(f"{message} (under another chip's driver)"))
            self._mistaken[model] = len(model.violations)
        failure, self._failure = self._failure, None
        return failure
