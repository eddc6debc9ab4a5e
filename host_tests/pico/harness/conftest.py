"""A device that records, on buses that have the same names on both runtimes."""

import pytest

BUSES = {
    "micropython": """
from machine import I2C, SPI, Pin
i2c = I2C(0, sda=4, scl=5)
spi = SPI(0, 8_000_000, sck=18, mosi=19, miso=16)
def output(number, level):
    return Pin(number, Pin.OUT, value=level)
def read_registers(address, register, buffer):
    i2c.readfrom_mem_into(address, register, buffer)
""",
    "circuitpython": """
import board, busio, digitalio
i2c = busio.I2C(board.GP5, board.GP4)
spi = busio.SPI(board.GP18, board.GP19, board.GP16)
i2c.try_lock(), spi.try_lock()
def output(number, level):
    pin = digitalio.DigitalInOut(getattr(board, f"GP{number}"))
    pin.switch_to_output(level)
    return lambda level: setattr(pin, "value", level)
def read_registers(address, register, buffer):
    i2c.writeto_then_readfrom(address, bytes([register]), buffer)
""",
}


class Recorder:
    """Logs all that it sees, answers 1, 2, 3..., and NACKs the data byte 0xEE."""

    address = 0x34

    def __init__(self):
        self.log = []
        self.replies = 0

    def i2c_start(self, read):
        self.log.append("read" if read else "write")
        return True

    def i2c_write(self, byte):
        self.log.append(byte)
        return byte != 0xEE

    def i2c_read(self):
        self.replies += 1
        return self.replies & 0xFF

    def i2c_stop(self):
        self.log.append("stop")

    def select(self, level):
        self.log.append("high" if level else "low")

    def spi_byte(self, mosi):
        self.log.append(mosi)
        return self.i2c_read()

    def sdb(self, level):
        self.log.append(("sdb", level))


@pytest.fixture
def buses(pico):
    """Board code that opens `i2c` and `spi`, and defines `output` and `read_registers`."""
    return BUSES[pico.runtime]


@pytest.fixture
def recorder():
    return Recorder()


@pytest.fixture
def device(pico, buses, recorder):
    """The recorder, on both buses, with its chip select in `cs`."""
    pico.attach_i2c(recorder)
    pico.attach_spi(recorder)
    pico.run(buses + "cs = output(17, 1)")
    return recorder
