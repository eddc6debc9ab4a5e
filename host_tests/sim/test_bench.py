"""The bench and its ``machine`` module, on both runtimes."""

import runpy
import sys

import pytest

from is31fl_sim import Bench, Model3717, Model3749, install_machine
from support.micropython import needs_micropython, run_micropython

PROGRAM = """
import sys
from is31fl_sim import Bench, install_machine


class Device:
    max_hz = 2_000_000

    def __init__(self, address=None):
        self.address = address
        self.events = []

    def note(self, value=None):
        self.events.append(value)
        return 1

    sdb = select = spi_byte = i2c_start = i2c_stop = note


bench = Bench()
bench.add_i2c(Device(0x10))
bench.add_i2c(Device(0x11), bus=1)
early = bench.add_spi(Device(), cs=17)
with install_machine(bench):
    import machine
    from machine import I2C, SPI, Pin, SoftI2C, SoftSPI

    buses = [I2C(0, scl=Pin(5), sda=Pin(4), freq=100000), I2C(1), SoftI2C(Pin(7), Pin(6))]
    bench.add_i2c(Device(0x12), bus=buses[2])
    assert [bus.scan() for bus in buses] == [[0x10], [0x10, 0x11], [0x10, 0x12]]

    buses.append(SoftSPI(sck=Pin(18), mosi=Pin(19), miso=Pin(16)))
    buses.append(SPI(0, 2_000_000, firstbit=SPI.MSB, sck=Pin(18), mosi=Pin(19)))
    late = bench.add_spi(Device(), cs="GP20", sdb=21)
    Pin(21, Pin.OUT, value=1)
    cs = Pin(17, Pin.OUT, value=1)
    assert cs is Pin("GP17") is bench.pin(17)
    start = bench.clock()
    cs(0)
    buses[-1].write(b"A")
    cs(1)
    assert (early.events, late.events) == ([0, 65, 1], [0, 1, 65])
    assert bench.clock() - start == 4
    assert bench.buses == buses
    machine.lightsleep(2)
assert "machine" not in sys.modules
print(bench.clock() - start, machine.freq())
"""


@pytest.fixture
def program(tmp_path):
    path = tmp_path / "program.py"
    path.write_text(PROGRAM)
    return path


def test_a_program_finds_its_chips_on_cpython(program, capsys, monkeypatch):
    monkeypatch.delitem(sys.modules, "machine", raising=False)
    runpy.run_path(str(program))
    assert capsys.readouterr().out == "2004 125000000\n"


@needs_micropython
def test_a_program_finds_its_chips_on_micropython(program):
    assert run_micropython(program) == "2004 125000000\n"


def test_a_stand_in_follows_the_bench_that_is_installed():
    outer, inner = Bench(), Bench()
    with install_machine(outer):
        from machine import Pin

        with install_machine(inner):
            assert Pin(3) is inner.pin(3)
        assert Pin(3) is outer.pin(3)
    with pytest.raises(RuntimeError, match="no bench"):
        Pin(3)


def test_installations_end_in_reverse_order():
    outer = install_machine(Bench())
    with outer, install_machine(Bench()), pytest.raises(RuntimeError, match="last first"):
        outer.uninstall()


def test_bad_wiring_is_refused():
    bench = Bench()
    with pytest.raises(TypeError, match="not an I2C device"):
        bench.add_i2c(Model3749())
    with pytest.raises(TypeError, match="Cascade"):
        bench.add_spi(Model3749())
    with pytest.raises(ValueError, match="bus must be"):
        bench.add_i2c(Model3717(), bus="first")
    with pytest.raises(ValueError, match="already"):
        bench.add_i2c(bench.add_i2c(Model3717()))
    with pytest.raises(ValueError, match="pin id"):
        bench.pin(1.5)


def test_a_sleep_of_an_awkward_length_ends():
    bench = Bench()
    bench.clock.sleep(1000)
    steps = []

    def count(now_us):
        steps.append(now_us)
        assert len(steps) < 9

    bench.clock.listen(count)
    bench.sleep_us(2e6 / 36)
    assert bench.clock() == 1_000_055_555
