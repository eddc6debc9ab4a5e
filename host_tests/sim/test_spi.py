"""The fake SPI buses, against a device that records what it sees."""

import errno

import pytest
from adafruit_bus_device.spi_device import SPIDevice

from is31fl_sim import SPI, BusioSPI, Clock, DigitalInOut, Pin, Violation


class Device:
    """Answers each byte with the next higher one while selected."""

    max_hz = 8_000_000

    def __init__(self):
        self.events = []
        self.selected = False

    def select(self, level):
        self.selected = not level
        self.events.append("high" if level else "low")

    def spi_byte(self, mosi):
        self.events.append(mosi)
        return mosi + 1 if self.selected else None

    def abort(self):
        self.events.append("abort")


def wired(bus, selected=True):
    device, cs = Device(), Pin()
    bus.attach(device, cs)
    cs(not selected)
    return device


def test_all_devices_see_the_bytes_and_the_selected_one_answers():
    clock = Clock()
    bus = SPI(8_000_000, clock=clock)
    chosen, other = wired(bus), wired(bus, selected=False)
    buffer = bytearray([1, 2])
    bus.write(b"\x09")
    bus.write_readinto(buffer, buffer)
    assert (buffer, bus.read(1, 7)) == (b"\x02\x03", b"\x08")
    assert (chosen.events, other.events) == (["low", 9, 1, 2, 7], [9, 1, 2, 7])
    assert [(t.kind, t.address, t.data, t.sent) for t in bus.log[:2]] == [
        ("write", None, b"\x09", b"\x09"),
        ("read", None, b"\x02\x03", b"\x01\x02"),
    ]
    assert (bus.wire_bytes, bus.busy_us, clock()) == (4, 4, 4)


def test_miso_undriven_or_stuck():
    bus = SPI()
    assert bus.read(1) == b"\xff"
    bus.miso_idle = 0
    assert bus.read(1) == b"\x00"
    wired(bus)
    for bus.miso_stuck, expected in [(0, b"\x00"), (1, b"\xff"), (None, b"\x01")]:
        assert bus.read(1) == expected


@pytest.mark.parametrize(
    "settings, complaint",
    [
        ({"polarity": 1}, "mode 2"),
        ({"phase": 1}, "mode 1"),
        ({"firstbit": SPI.LSB}, "LSB first"),
        ({"bits": 16}, "16 bits"),
        ({"baudrate": 8_000_001}, "8000001 Hz"),
    ],
)
def test_wrong_settings_matter_only_to_a_device_that_listens(settings, complaint):
    bus = SPI()
    bus.init(**settings)
    bus.init()
    idle = wired(bus, selected=False)
    bus.write(b"a")
    idle.vsb = True
    with pytest.raises(Violation, match=complaint):
        bus.write(b"a")
    idle.vsb = False
    wired(bus)
    with pytest.raises(Violation, match=complaint):
        bus.write(b"a")


@pytest.mark.parametrize("how", ["error", "short", "interrupt"])
@pytest.mark.parametrize("when, landed", [("before", []), ("midway", [1]), ("after", [1, 2])])
def test_injected_faults_abort_the_selected_device(how, when, landed):
    bus = SPI()
    device, other = wired(bus), wired(bus, selected=False)
    bus.fail(when=when, how=how)
    with pytest.raises(KeyboardInterrupt if how == "interrupt" else OSError) as caught:
        bus.write(b"\x01\x02")
    assert how == "interrupt" or caught.value.errno == errno.EIO
    assert (device.events, other.events) == (["low", *landed, "abort"], landed)
    assert bus.writes == [bytes(landed)]


def test_unequal_buffers_are_refused():
    with pytest.raises(ValueError, match="same length"):
        SPI().write_readinto(b"ab", bytearray(3))


def test_a_device_attached_while_its_pin_is_low_is_selected():
    device = Device()
    SPI().attach(device, Pin(0))
    assert device.selected


def test_busio_needs_its_lock():
    bus = BusioSPI()
    for call in (bus.configure, lambda: bus.write(b"a"), lambda: bus.readinto(bytearray(1))):
        with pytest.raises(RuntimeError, match="lock"):
            call()


def test_busio_works_under_adafruit_bus_device():
    bus, device, cs, buffer = BusioSPI(), Device(), DigitalInOut(), bytearray(3)
    bus.attach(device, cs)
    with SPIDevice(bus, cs, baudrate=2_000_000) as spi:
        spi.write(b"\x01\x02\x03", start=1, end=2)
        spi.readinto(buffer, end=1, write_value=5)
        spi.write_readinto(b"\x07\x08", buffer, out_start=1, in_start=2)
    assert device.events == ["low", 2, 5, 8, "high"]
    assert (buffer, bus.frequency, bus.locked) == (b"\x06\x00\x09", 2_000_000, False)
