"""Collects what is wrong with a run, but does not stop the program."""

import re
from typing import Any

from .._running.callers import program_line
from .._wiring.automatic import AutoWiringBench
from ..bench import Installation
from ..models import Violation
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
        self._mistaken: dict[Any, int] = {}  # by model under a wrong driver: violations reported

    def watch(self, installation: Installation) -> None:
        """Follow the program's use of the library until uninstalled."""
        attributes.watch(installation, self.log)
        colors.watch(installation, self.log)
        self.unshown.watch(installation)

    def check_ratings(self) -> None:
        """Warn of each rating that a chip has gone beyond, with the first figure seen."""
        for number, model in enumerate(self._bench.models):
            for text in model.warnings:
                self.log.warn(f"chip {number}", text + ".", about=re.sub(r"[\d.]+", "", text))

    def fail_later(self, error: Exception) -> None:
        """Keep an error that a board would survive, if it is the first."""
        self._failure = self._failure or error

    def allow_wrong_driver(self, name: str, model: Any) -> None:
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
