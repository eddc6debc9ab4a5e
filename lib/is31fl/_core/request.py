"""What a program has asked of a chip, apart from the frame."""

from . import const
from .gate import indivisibly

# What a request needs beyond the sending of changed registers.
RESEND = const(1)  # write every register again, with no blink
RESTART = const(2)  # first go dark and reset the chip
RESCUE = const(4)  # if the chip does not answer, reset its interface by SDB and try again
FORGET = const(8)  # no display's picture is on the chip any more


class Request:
    """One version of the settings. Once it is published it never changes.

    A change is made on a copy, which is then published as the next version. So a refused change
    leaves nothing behind, and a call that interrupts another sees all of its change or none.
    """

    enabled = True
    # Writes to registers that the map lacks. They are sent again with the rest.
    raw: "tuple[tuple[int, bytes], ...]" = ()
    # The next version does not inherit these two.
    needs = 0
    once: "tuple[tuple[int, bytes], ...]" = ()  # writes that are not to be sent again

    def __init__(self, image: bytearray, r_iset: "float | None") -> None:
        self.image = image  # the setting registers, as the chip's `RegisterMap` lays them out
        self.r_iset = r_iset
        self.later: "list[Request]" = []  # the first of these is the next version

    def draft(self) -> "Request":
        draft = Request(bytearray(self.image), self.r_iset)
        if self.raw or not self.enabled:
            draft.raw, draft.enabled = self.raw, self.enabled
        return draft

    def add_raw(self, register: int, data: bytes) -> None:
        self.raw = tuple([each for each in self.raw if each[0] != register]) + ((register, data),)

    def publish(self, draft: "Request") -> bool:
        """Make `draft` the next version. Return False if another call has got there first."""
        indivisibly(self.later.append, draft)
        return self.later[0] is draft
