"""The modules that the shim supplies, and their removal."""

import asyncio
import os
import subprocess
import sys
import time
import types

import pytest

from is31fl_sim import Bench, Model3717, shim

NAMES = ["machine", "micropython", "framebuf", "board", "busio", "digitalio", "rainbowio", "utime"]


def snapshot():
    namespaces = [dict(vars(module)) for module in (time, asyncio, asyncio.events)]
    return [sys.modules.get(name) for name in NAMES], namespaces


def test_everything_is_put_back_even_after_an_error(monkeypatch):
    blinka = types.ModuleType("board")
    monkeypatch.setitem(sys.modules, "board", blinka)
    before = snapshot()
    with pytest.raises(ZeroDivisionError), shim.install():
        assert all(__import__(name) is not blinka for name in NAMES)
        raise ZeroDivisionError
    assert snapshot() == before


def test_the_package_does_not_import_the_shim():
    code = "import sys, is31fl_sim; print({'is31fl_sim.shim', 'PIL'} & set(sys.modules))"
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    assert subprocess.check_output([sys.executable, "-c", code], env=environment) == b"set()\n"


def test_viper_is_a_syntax_error_and_native_is_plain():
    with shim.install():
        import micropython

        assert micropython.native(len) is len
        with pytest.raises(SyntaxError):
            micropython.viper(len)


def test_circuitpython_buses_are_numbered_by_their_pins():
    bench = Bench()
    chip = bench.add_i2c(Model3717(), bus=1)
    with shim.install(bench):
        import board
        import busio

        buses = [board.I2C(), busio.I2C(board.GP3, board.GP2, frequency=400_000)]
        assert board.I2C() is buses[0]
    assert [bus.try_lock() and bus.scan() for bus in buses] == [[], [chip.address]]
    assert bench.buses == buses


def test_circuitpython_pins_are_the_benchs():
    with shim.install() as bench:
        import board
        import digitalio

        pin = digitalio.DigitalInOut(board.GP17)
        pin.direction = digitalio.Direction.OUTPUT
        assert (bench.pin(17).level, bench.pin(18).level) == (0, 1)
        assert not hasattr(board, "GPX")
        with pytest.raises(TypeError, match="board.GP17"):
            digitalio.DigitalInOut(17)


def test_circuitpython_spi_cannot_read_without_miso():
    with shim.install():
        import board
        import busio

        spi = busio.SPI(board.GP18, MOSI=board.GP19)
        spi.try_lock()
        spi.write(b"a")
        with pytest.raises(ValueError, match="MISO"):
            spi.readinto(bytearray(1))


def test_colorwheel():
    with shim.install():
        from rainbowio import colorwheel

    colours = [colorwheel(position) for position in (0, 1, 85, 170, 255, 257)]
    assert colours == [0xFF0000, 0xFC0300, 0x00FF00, 0x0000FF, 0xFF0000, 0xFC0300]
