"""The part of a frame that no library can save: the firmware's own `i2c.writeto` calls."""

from bench import meter
from bench.meter import Figure
from bench.playing import Player
from pico import Pico
from pico.catch_all import Registers


class _Recorder(Registers):
    """Keeps each write."""

    def __init__(self, address: int) -> None:
        super().__init__(address)
        self.writes: list[bytearray] = []

    def i2c_start(self, read: bool) -> bool:
        self.writes.append(bytearray())
        return True

    def i2c_write(self, byte: int) -> bool:
        self.writes[-1].append(byte)
        return True


def floor(pico: Pico, player: Player, address: int, frames: list[bytes]) -> Figure:
    """Record the writes of a frame, and time them alone. This takes the chip off the bus."""
    pico.detach_all()
    recorder = _Recorder(address)
    pico.attach_i2c(recorder)
    last = player.play(pico, frames)[-1]
    writes = recorder.writes[-int(last.transfers) :]
    statement = "; ".join(f"bus.writeto({address}, {bytes(write)!r})" for write in writes)
    if pico.runtime != "circuitpython":
        return meter.call(pico, statement, "bus = i2c")
    pico.run("i2c.try_lock()")
    figure = meter.call(pico, statement, "bus = i2c")
    pico.run("i2c.unlock()")
    return figure
