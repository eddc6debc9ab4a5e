"""Notices a failed bring-up, since a program written for a board gives no exit status."""

from typing import Any

from is31fl import bringup


class Verdict:
    """Inside its `with` statement, `failed` says whether any `bringup.run()` has returned False."""

    def __init__(self) -> None:
        self.failed = False
        self._run = bringup.run

    def __enter__(self) -> "Verdict":
        bringup.run = self._watch
        return self

    def __exit__(self, *exception: object) -> None:
        bringup.run = self._run

    def _watch(self, *args: Any, **keywords: Any) -> bool:
        passed = self._run(*args, **keywords)
        self.failed = self.failed or not passed
        return passed
