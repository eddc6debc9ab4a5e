"""The date, the ADC, and MicroPython's additions to the language."""

import builtins
import gc
import io
import sys
import time

import pytest

from is31fl_sim import shim


@pytest.fixture
def bench():
    with shim.install() as bench:
        yield bench


@pytest.fixture
def machine(bench):
    return __import__("machine")


def test_the_date_moves_with_simulated_time(machine):
    rtc = machine.RTC()
    rtc.datetime((2024, 2, 28, 0, 23, 59, 30, 0))
    time.sleep(45)
    assert rtc.datetime() == (2024, 2, 29, 3, 0, 0, 15, 0)  # a Thursday
    assert time.localtime() == time.gmtime() == (2024, 2, 29, 0, 0, 15, 3, 60)
    assert time.localtime().tm_sec == 15
    assert time.mktime(time.localtime()) == int(time.time()) == 1_709_164_815
    assert time.strftime("%d %H:%M:%S", time.localtime()) == "29 00:00:15"


def test_mktime_carries_over(bench):
    assert time.localtime(time.mktime((2023, 13, 32, 25, 0, 0, 0, 0)))[:4] == (2024, 2, 2, 1)


def test_an_impossible_date_changes_nothing(machine):
    machine.RTC().datetime((2030, 1, 1, 0, 0, 0, 0, 0))
    with pytest.raises(ValueError, match="day"):
        machine.RTC().datetime((2031, 2, 30, 0, 0, 0, 0, 0))
    assert time.localtime()[0] == 2030


def test_every_way_to_read_a_voltage(bench, machine):
    import analogio
    import board

    bench.set_analog(27, 1)
    bench.set_analog(27, 0.25, after=1)
    readings = [machine.ADC(pin).read_u16() for pin in (1, 27, machine.Pin(27))]
    assert readings + [analogio.AnalogIn(board.A1).value] == [65535] * 4
    time.sleep(1)
    assert machine.ADC(27).read() == 1024
    with pytest.raises(ValueError, match="0 to 1"):
        bench.set_analog(27, 3.3)


def test_the_language_has_its_additions_only_under_the_shim():
    with shim.install():
        assert eval("const(5)") == 5 and gc.mem_free() > gc.mem_alloc()
        sys.print_exception(KeyError("lost"), file := io.StringIO())
        assert file.getvalue() == "KeyError: 'lost'\n"
        assert __import__("urandom") is __import__("random")
    for module, name in ((builtins, "const"), (gc, "mem_free"), (sys, "print_exception")):
        assert not hasattr(module, name)
