"""The SPI or VSB port of a chain of IS31FL3749s."""

from .commands3749 import READ_BIT, REPLY_BYTES, data_bytes
from .model3749 import Model3749

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

# DO takes up to 30 ns and the next chip's DI needs 5. They have one clock period for that, or
# half of one if they act on opposite edges.
_LINK_HZ = 28_000_000


class Cascade:
    """One or more `Model3749`s, nearest first, as one device on a bus.

    Under SPI, bytes count while CS is low and latch as it rises. With `vsb`, bytes always count
    and a high pulse on LAT latches them. `miso_on` says whether the controller listens to the
    farthest chip's "DO" or, through a resistor from MOSI, to the nearest chip's "DI". A
    malformed frame is recorded as a violation of the nearest chip.

    Any frame that comes between a read command and its reply shifts the reply out. The late
    reader then gets zeros, and `lost_replies` counts it.
    """

    name = Model3749.name
    max_hz = Model3749.max_hz

    def __init__(
        self, models: "Iterable[Model3749]", *, vsb: bool = False, miso_on: str = "DO"
    ) -> None:
        self.models = list(models)
        if not self.models:
            raise ValueError("a cascade needs at least one chip")
        if miso_on not in ("DO", "DI"):
            raise ValueError('miso_on must be "DO" or "DI"')
        self.vsb = vsb
        self.miso_on = miso_on
        self._high = not vsb
        self._frame = bytearray()
        self._abandoned = False
        # What is left of a reply, or None when no read is under way.
        self._reply: list[int] | None = None
        self._reply_begun = False
        self._overtaken = False
        self.lost_replies = 0

    @property
    def powered(self) -> bool:
        """Whether every chip has power."""
        return all(model.powered for model in self.models)

    @property
    def violations(self) -> list[str]:
        """The violations of all the chips."""
        return [message for model in self.models for message in model.violations]

    @property
    def warnings(self) -> list[str]:
        """The warnings of all the chips. One about the clock is the nearest chip's."""
        return [message for model in self.models for message in model.warnings]

    def violate(self, rule: str) -> None:
        """Record a broken rule as the nearest chip's, and raise it if that chip is `strict`."""
        self.models[0].violate(rule)

    def clocked_at(self, hz: int) -> None:
        """Take note of the clock rate of a transfer."""
        for sender, receiver in zip(self.models, self.models[1:]):
            limit = _LINK_HZ if sender.clock_edges[1] == receiver.clock_edges[0] else _LINK_HZ // 2
            if hz > limit:
                self.models[0].warn(
                    f"the cascade was clocked at {hz} Hz; chip to chip is sure only to {limit}"
                )

    def power_off(self) -> None:
        """Cut every chip's supply."""
        self._drop_traffic()
        for model in self.models:
            model.power_off()

    def power_on(self) -> None:
        """Restore every chip's supply."""
        for model in self.models:
            model.power_on()

    def power_cycle(self) -> None:
        """Make every chip lose power for a moment."""
        self.power_off()
        self.power_on()

    def brown_out(self, seed: int = 0) -> None:
        """Let every chip's supply dip, as `Model.brown_out` does."""
        self._drop_traffic()
        for position, model in enumerate(self.models):
            model.brown_out(seed + 7919 * position)

    def wedge(self) -> None:
        """Hang the nearest chip's interface, and so the chain, until the power fails."""
        self.models[0].wedge()

    def sdb(self, level: int) -> None:
        """Drive an SDB line that all the chips share."""
        for model in self.models:
            model.sdb(level)

    def scramble(self, seed: int, *, awake: bool, page: int = 0) -> None:
        """Scramble every chip, each in its own way."""
        for position, model in enumerate(self.models):
            model.scramble(seed + 7919 * position, awake=awake, page=page)

    def select(self, level: int) -> None:
        """Drive the CS or LAT pin."""
        rising = level and not self._high
        self._high = bool(level)
        if not rising:
            return
        frame, self._frame = bytes(self._frame), bytearray()
        self._abandoned = False
        if self._reply_begun:
            self._end_read()
        if frame:
            self._latch(frame)

    def spi_byte(self, mosi: int) -> int | None:
        """Exchange a byte. Returns None while nothing drives MISO."""
        undriven = mosi if self.miso_on == "DI" else None
        if self._high and not self.vsb:
            return undriven
        if self._high:
            self.violate("bytes were clocked while LAT was high")
        if self._abandoned:
            self._abandoned = False
            self._frame = bytearray()
        if self._overtaken and not (mosi or self._frame or self._reply):
            self._overtaken = False
            self.lost_replies += 1
            self._reply = [0] * REPLY_BYTES * len(self.models)
        if self._reply is not None:
            # No command is 00h, so the first other byte starts a new frame.
            if not mosi:
                self._reply_begun = True
                return self._reply.pop(0) if self._reply else undriven
            self._overtaken = self._overtaken or bool(self._reply)
            self._end_read()
        self._frame.append(mosi)
        return undriven

    def abort(self) -> None:
        """Drop a frame that a bus fault has cut. A whole one can still be latched."""
        if self._frame and self._flaw(bytes(self._frame)):
            self._frame = bytearray()
        self._abandoned = True

    def _drop_traffic(self) -> None:
        self._frame = bytearray()
        if self._reply:
            self._reply = []

    def _end_read(self) -> None:
        self._reply = None
        self._reply_begun = False

    def _flaw(self, frame: bytes) -> str | None:
        """What is wrong with a frame. Every chip's command must take the same amount of data."""
        first = frame[0]
        count = data_bytes(first)
        if count is None:
            return f"unknown command {first:02X}h"
        expected = (1 + count) * len(self.models)
        if len(frame) != expected:
            flaw = f"wrong frame length for {first:02X}h: {len(frame)} bytes, not {expected}"
            if self.vsb and len(frame) > expected:
                flaw += "; on VSB, no other byte may come between a frame and its latch"
            return flaw
        for start in range(0, expected, 1 + count):
            command = frame[start]
            if data_bytes(command) is None:
                return f"unknown command {command:02X}h"
            if data_bytes(command) != count or (command ^ first) & READ_BIT:
                return f"commands {first:02X}h and {command:02X}h cannot share a frame"
        return None

    def _latch(self, frame: bytes) -> None:
        flaw = self._flaw(frame)
        if flaw:
            if self.models[0].answering:
                self.violate(flaw)
            return
        size = len(frame) // len(self.models)
        replies: list[int | None] = [None] * len(self.models)
        for position, model in enumerate(self.models):
            if not model.answering:
                break
            start = len(frame) - (position + 1) * size
            replies[position] = model.latch(frame[start], frame[start + 1 : start + size])
        if frame[0] & READ_BIT:
            self._reply = self._serialize(replies)

    def _serialize(self, replies: list[int | None]) -> list[int]:
        """The bytes that reach MISO: each reply must pass through the chips that answer first."""
        chain = list(zip(self.models, replies))
        if self.miso_on == "DO":
            chain.reverse()
        heard = []
        late = False
        for model, reply in chain:
            if reply is None or model.reply_pin != self.miso_on:
                break
            heard.append(reply)
            late = late or model.replies_late
        if any("reply_order_reversed" in model.quirks for model in self.models):
            heard.reverse()
        stream = 0
        for reply in heard:
            stream = stream << 8 * REPLY_BYTES | reply
        return list((stream >> int(late)).to_bytes(REPLY_BYTES * len(heard), "big"))
