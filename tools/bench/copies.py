"""Run work in forked copies of this process, each with its own copy of any emulated board."""

import multiprocessing
from collections.abc import Callable, Iterable
from multiprocessing.connection import Connection
from typing import Generic, TypeVar

FORK = multiprocessing.get_context("fork")

Result = TypeVar("Result")


def _work(function: Callable[[], object], sender: Connection) -> None:
    try:
        result = function()
    except (Exception, KeyboardInterrupt) as error:
        result = error
    sender.send(result)


class Copy(Generic[Result]):
    """Starts `function` at once. Nothing that it changes is seen outside the copy."""

    def __init__(self, function: Callable[[], Result]) -> None:
        self._receiver, sender = FORK.Pipe(duplex=False)
        self._process = FORK.Process(target=_work, args=(function, sender))
        self._process.start()
        sender.close()  # or a copy that is killed would be awaited for ever

    def outcome(self) -> Result | BaseException:
        """Wait for what the function returns or raises."""
        try:
            result: Result | BaseException = self._receiver.recv()
        except EOFError:
            result = ChildProcessError("a measuring process ended without a result")
        self._process.join()
        return result


def gather(copies: Iterable[Copy[Result]]) -> list[Result]:
    """Wait for them all, and then return their results or raise the first error."""
    results = []
    for outcome in [copy.outcome() for copy in copies]:
        if isinstance(outcome, BaseException):
            raise outcome
        results.append(outcome)
    return results
