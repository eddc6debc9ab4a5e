"""The part of a frame that no library can save: the firmware's own `i2c.writeto` calls."""

from bench.lab import Player
from pico import Pico
from pico.catch_all import Registers
from pico.timing import time_us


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


def floor_us(pico: Pico, player: Player, address: int, frames: list[bytes]) -> float:
    """Record the writes of a frame, and time them alone. This takes the chip off the bus."""
    pico.detach_all()
    recorder = _Recorder(address)
    pico.attach_i2c(recorder)
    last = player.play(pico, frames)[-1]
    writes = recorder.writes[-int(last.transfers) :]
    statement = "; ".join(f"bus.writeto({address}, {bytes(write)!r})" for write in writes)
    if pico.runtime == "circuitpython":
        pico.run("i2c.try_lock()")
    return time_us(pico, statement, prepare="bus = i2c", repeat=3)
