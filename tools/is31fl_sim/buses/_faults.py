"""Injected faults, and the errors that buses raise."""

import errno
import sys


def os_error(code: int) -> OSError:
    """Return an OSError whose ``errno`` and text are as on a board."""
    if sys.implementation.name == "micropython":
        return OSError(code)
    return OSError(code, errno.errorcode[code])


def adapter_error() -> RuntimeError:
    """Return what a USB adapter under Blinka raises for a failed transfer."""
    return RuntimeError("the USB adapter's transfer failed")


def check_int(name: str, value: object, least: int) -> None:
    """Raise ValueError unless ``value`` is a whole number of at least ``least``."""
    if not isinstance(value, int) or value < least:
        raise ValueError(f"{name} must be an integer of at least {least}, not {value!r}")


class Fault:
    """A failure that waits for its turn. ``Bus.fail`` describes the arguments."""

    def __init__(self, transfer: int, when: str, how: str, count: int, at: "int | None") -> None:
        check_int("transfer", transfer, 0)
        check_int("count", count, 1)
        if when not in ("before", "midway", "after"):
            raise ValueError(f"when must be 'before', 'midway' or 'after', not {when!r}")
        if how not in ("error", "short", "interrupt", "runtime"):
            raise ValueError(f"how must be 'error', 'short', 'interrupt' or 'runtime', not {how!r}")
        if at is not None:
            check_int("at", at, 0)
            if when != "midway":
                raise ValueError("at goes only with when='midway'")
        self.when = when
        self.how = how
        self._wait = transfer
        self._count = count
        self._at = at

    @property
    def spent(self) -> bool:
        """Whether it has fired for the last time."""
        return not self._count

    def strikes(self) -> bool:
        """Count one transfer, and say whether it is one to fail."""
        if self._wait:
            self._wait -= 1
            return False
        self._count -= 1
        return True

    def landing(self, length: int) -> int:
        """Return how many of a transfer's bytes get through."""
        if self.when == "before":
            return 0
        if self.when == "after":
            return length
        return length // 2 if self._at is None else min(self._at, max(length - 1, 0))

    def exception(self, code: int) -> BaseException:
        """Return what to raise on a bus whose errno for this failure is ``code``."""
        if self.how == "runtime":
            return adapter_error()
        return KeyboardInterrupt() if self.how == "interrupt" else os_error(code)
