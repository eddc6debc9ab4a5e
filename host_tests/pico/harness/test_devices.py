"""Attaching and detaching devices, and what happens when one raises."""

import socket

import pytest

from pico import BoardError


class Violation(Exception):
    pass


def violate(*_args):
    raise Violation("forbidden")


def test_sdb_starts_low_and_follows_its_pin(pico, device):
    pico.attach_sdb(device, 6)
    pico.run("sdb = output(6, 0); sdb(1); sdb(1); sdb(0)")
    assert device.log == [("sdb", 0), ("sdb", 1), ("sdb", 0)]


@pytest.mark.parametrize(
    "method", ["i2c_start", "i2c_write", "i2c_read", "i2c_stop", "select", "spi_byte"]
)
def test_an_exception_fails_the_run_even_if_the_code_carries_on(pico, device, method):
    setattr(device, method, violate)
    with pytest.raises(Violation, match="forbidden"):
        pico.run("""
while True:
    try:
        read_registers(0x34, 0, bytearray(2))
    except OSError:
        pass
    cs(0); spi.write(bytes(40)); cs(1)
""")
    assert pico.run("print(1)") == "1\n"


def test_starting_over_forgets_devices_counts_and_pins(pico, buses, device):
    pico.run("sdb = output(6, 1); cs(0); spi.write(b'a'); i2c.writeto(0x34, b'a')")
    pico.start_over()
    assert (pico.i2c.bytes, pico.spi.bytes) == (0, 0)
    device.log.clear()
    pico.attach_sdb(device, 6)
    with pytest.raises(BoardError, match="OSError"):
        pico.run(buses + "output(17, 0); spi.write(b'a'); i2c.writeto(0x34, b'a')")
    assert device.log == [("sdb", 0)]


def test_an_exception_while_serving_is_raised_afterwards(micropython_pico, recorder):
    recorder.i2c_stop = violate
    micropython_pico.attach_i2c(recorder)
    code = b"import machine; machine.I2C(0, sda=4, scl=5).writeto(0x34, b'a')"
    with pytest.raises(Violation), micropython_pico.serve() as port:
        with socket.create_connection(("127.0.0.1", port), timeout=60) as client:
            client.sendall(code + b"\x04")
            with client.makefile("rb") as reply:
                assert reply.read(5) == b"OK\x04\x04>"
