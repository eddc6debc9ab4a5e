"""What is due to happen at a set time: a timer runs out, a button is let go."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

NEVER = float("inf")


class Alarms:
    """At most one alarm for each owner. `next_us` is the time of the first."""

    def __init__(self) -> None:
        self.next_us = NEVER
        self._alarms: "dict[object, tuple[float, Callable[[], object]]]" = {}

    def set(self, owner: object, at_us: float, action: "Callable[[], object]") -> None:
        """Have `action()` called at a time, in place of the owner's present alarm."""
        self._alarms[owner] = (at_us, action)
        self._find_next()

    def cancel(self, owner: object) -> None:
        """Forget the owner's alarm, if it has one."""
        self._alarms.pop(owner, None)
        self._find_next()

    def ring(self, now_us: int) -> None:
        """Act on those whose time has come, earliest first."""
        while self.next_us <= now_us:
            owner = min(self._alarms, key=lambda owner: self._alarms[owner][0])
            action = self._alarms[owner][1]
            self.cancel(owner)
            action()

    def _find_next(self) -> None:
        self.next_us = min([at_us for at_us, _ in self._alarms.values()] + [NEVER])
