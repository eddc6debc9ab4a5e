"""What a device sees of the firmware's I2C and SPI."""

import random

import pytest

from pico import BoardError
from pico.catch_all import Registers


def test_a_long_write(pico, device):
    pico.run("i2c.writeto(0x34, bytes(range(200)) * 2)")
    assert device.log == ["write", *range(200), *range(200), "stop"]
    assert (pico.i2c.bytes, pico.i2c.transfers) == (401, 1)


def test_a_read_uses_a_repeated_start(pico, device):
    output = pico.run("data = bytearray(40); read_registers(0x34, 9, data); print(list(data))")
    assert output == f"{list(range(1, 41))}\n"
    assert device.log == ["write", 9, "read", "stop"]
    assert (pico.i2c.bytes, pico.i2c.transfers) == (43, 1)


def test_an_address_nack(pico, device):
    errno = {"micropython": 5, "circuitpython": 19}[pico.runtime]
    with pytest.raises(BoardError, match=rf"OSError: \[Errno {errno}\]"):
        pico.run("i2c.writeto(0x35, b'ab')")
    pico.run("i2c.writeto(0x34, b'c')")
    assert device.log == ["write", ord("c"), "stop"]


def test_a_data_nack(pico, device):
    code = r"print(i2c.writeto(0x34, b'\x01\x02\xee\x03'))"
    if pico.runtime == "micropython":
        assert pico.run(code) == "2\n"
    else:
        with pytest.raises(BoardError, match="OSError"):
            pico.run(code)
    assert device.log == ["write", 1, 2, 0xEE, "stop"]


def test_bit_banged_probes_find_devices(pico, device):
    pico.attach_i2c(Registers(0x5C))
    assert pico.run("print(i2c.scan())") == f"{[0x34, 0x5C]}\n"
    assert device.log == ["write", "stop"]


def test_soft_i2c(micropython_pico, recorder):
    micropython_pico.attach_i2c(recorder)
    output = micropython_pico.run(r"""
from machine import Pin, SoftI2C
i2c = SoftI2C(sda=Pin(4), scl=Pin(5))
print(list(i2c.readfrom_mem(0x34, 0xA5, 3)), i2c.writeto(0x34, b'\x01\xee\x02'))
""")
    assert output == "[1, 2, 3] 1\n"
    assert recorder.log == ["write", 0xA5, "read", "stop", "write", 1, 0xEE, "stop"]
    assert (micropython_pico.i2c.bytes, micropython_pico.i2c.transfers) == (9, 2)


# Around the FIFO's depth of 8, and around 32, from where both firmwares use DMA.
@pytest.mark.parametrize("length", [2, 8, 9, 31, 32, 33, 361, 800])
def test_spi_bytes_stay_between_their_select_edges(pico, device, length):
    data = random.Random(length).randbytes(length)
    output = pico.run(f"""
data, reply = {data!r}, bytearray({length})
cs(0); spi.write(data); cs(1)
cs(0); spi.write_readinto(data, reply); cs(1)
print(reply.hex())
cs(0); spi.readinto(reply); cs(1)
print(reply.hex())
""")
    assert device.log == ["low", *data, "high"] * 2 + ["low", *bytes(length), "high"]
    assert bytes.fromhex(output) == bytes((n + 1) & 0xFF for n in range(length, 3 * length))
    assert (pico.spi.bytes, pico.spi.transfers) == (3 * length, 3)
