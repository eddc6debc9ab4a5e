"""The fakes under real MicroPython, called with the heap locked."""

from support.micropython import needs_micropython, run_micropython

SCRIPT = """
import errno
import micropython
from is31fl_sim import I2C, SPI, BusioI2C, BusioSPI, Clock, DigitalInOut, Pin


class Greedy:
    "A device that allocates at every step."

    address = 0x34
    max_hz = 10_000_000

    def __init__(self):
        self.seen = []

    def note(self, *what):
        self.seen.append(bytearray(40))
        return 0x5A

    i2c_start = i2c_write = i2c_read = i2c_stop = spi_byte = select = abort = note


clock, device = Clock(), Greedy()
i2c, busio_i2c = I2C(device, clock=clock), BusioI2C(device, clock=clock)
spi, busio_spi = SPI(clock=clock), BusioSPI(clock=clock)
pin, dio, fault = Pin(), DigitalInOut(), Pin(mode=Pin.IN)
fault.follow(device.note)
spi.attach(device, pin)
busio_spi.attach(device, dio)
out, into = bytearray(b"abcd"), bytearray(4)
vector = [out, memoryview(out)[1:]]
bound = i2c.writeto


def set_dio():
    dio.value = False


def set_direction():
    dio.direction = "OUTPUT"


def catching(kind, bus, how, call):
    def run():
        bus.fail(when="midway", how=how)
        try:
            call()
        except kind as error:
            assert how == "interrupt" or error.errno == errno.EIO
        else:
            assert False

    return run


CALLS = [
    lambda: pin.init(Pin.OUT, pull=None, value=1),
    lambda: pin(0),
    lambda: pin.value(1),
    pin.toggle,
    pin.on,
    pin.off,
    fault.value,
    lambda: dio.switch_to_input(pull="UP"),
    lambda: dio.pull,
    set_direction,
    lambda: dio.switch_to_output(value=True),
    set_dio,
    lambda: dio.value,
    clock,
    lambda: clock.advance(0.5),
    lambda: clock.sleep(0.001),
    i2c.scan,
    lambda: i2c.writeto(0x34, out),
    lambda: bound(0x34, out, False),
    lambda: i2c.writevto(0x34, vector),
    lambda: i2c.readfrom(0x34, 2),
    lambda: i2c.readfrom_into(0x34, into),
    lambda: i2c.writeto_mem(0x34, 1, out, addrsize=8),
    lambda: i2c.readfrom_mem(0x34, 1, 2, addrsize=8),
    lambda: i2c.readfrom_mem_into(0x34, 1, into, addrsize=8),
    lambda: i2c.writes,
    i2c.heal,
    i2c.clear,
    lambda: spi.init(baudrate=2_000_000, polarity=0, phase=0, bits=8, firstbit=SPI.MSB),
    lambda: spi.write(out),
    lambda: spi.read(2, 0xFF),
    lambda: spi.readinto(into),
    lambda: spi.write_readinto(out, into),
    busio_i2c.try_lock,
    busio_i2c.scan,
    lambda: busio_i2c.probe(0x34),
    lambda: busio_i2c.writeto(0x34, out, start=1, end=3),
    lambda: busio_i2c.readfrom_into(0x34, into, start=1, end=3),
    lambda: busio_i2c.writeto_then_readfrom(
        0x34, out, into, out_start=0, out_end=1, in_start=1, in_end=2
    ),
    busio_i2c.unlock,
    busio_spi.try_lock,
    lambda: busio_spi.configure(baudrate=1_000_000, polarity=0, phase=0, bits=8),
    lambda: busio_spi.write(out, start=1, end=3),
    lambda: busio_spi.readinto(into, start=1, end=3, write_value=7),
    lambda: busio_spi.write_readinto(out, into, out_start=1, out_end=3, in_start=0, in_end=2),
    busio_spi.unlock,
    catching(OSError, i2c, "error", lambda: i2c.writeto(0x34, out)),
    catching(KeyboardInterrupt, spi, "interrupt", lambda: spi.write(out)),
]


def depth_after(call, depth):
    for _ in range(depth):
        micropython.heap_lock()
    try:
        call()
    finally:
        micropython.heap_lock()
        left = micropython.heap_unlock()
        for _ in range(left):
            micropython.heap_unlock()
    return left


for depth in (1, 3, 0):
    for number, call in enumerate(CALLS):
        assert depth_after(call, depth) == depth, (number, depth)

try:
    depth_after(device.note, 1)
except MemoryError:
    print("the device alone cannot run locked;", into.hex())
"""


@needs_micropython
def test_every_call_lifts_the_lock_and_restores_its_depth(tmp_path):
    script = tmp_path / "locked.py"
    script.write_text(SCRIPT)
    assert run_micropython(script) == "the device alone cannot run locked; 5a5a5a5a\n"
