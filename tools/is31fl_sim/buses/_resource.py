"""What CircuitPython's buses and pins have in common."""

from ._heap import heap_unlocked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing_extensions import Self


class Resource:
    """Hardware that is held until ``deinit()``, or the end of a ``with`` block."""

    _deinited = False

    def deinit(self) -> None:
        """Release it. The object cannot be used again."""
        with heap_unlocked:
            self._deinited = True

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        self.deinit()

    def _check_alive(self) -> None:
        if self._deinited:
            raise ValueError("Object has been deinitialized and can no longer be used.")
