"""Notices a failed bring-up, since a program written for a board gives no exit status."""

from collections.abc import Callable
from typing import ParamSpec

from is31fl import bringup

_P = ParamSpec("_P")


class Verdict:
    """Inside its `with` statement, `failed` says whether any `bringup.run()` has returned False."""

    def __init__(self) -> None:
        self.failed = False
        self._run = bringup.run

    def __enter__(self) -> "Verdict":
        bringup.run = self._watched(self._run)
        return self

    def __exit__(self, *exception: object) -> None:
        bringup.run = self._run

    def _watched(self, run: Callable[_P, bool]) -> Callable[_P, bool]:
        def watch(*args: _P.args, **keywords: _P.kwargs) -> bool:
            passed = run(*args, **keywords)
            self.failed = self.failed or not passed
            return passed

        return watch
