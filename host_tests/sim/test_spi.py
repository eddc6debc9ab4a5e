"""The fake SPI buses, against a device that records what it sees."""

import errno

import pytest
from adafruit_bus_device.spi_device import SPIDevice

from is31fl_sim import SPI, BusioSPI, Cascade, Clock, DigitalInOut, Model3749, Pin, Violation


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


def test_busio_can_fail_as_a_usb_adapter_does():
    bus = BusioSPI()
    device = wired(bus)
    bus.try_lock()
    bus.fail(when="midway", how="runtime")
    with pytest.raises(RuntimeError, match="USB adapter"):
        bus.write(b"\x01\x02")
    assert device.events == ["low", 1, "abort"]


def test_two_chip_selects_may_not_be_low_together():
    bus = SPI()
    first, _ = wired(bus), wired(bus)
    with pytest.raises(Violation, match="another chip select"):
        bus.write(b"a")
    assert first.events == ["low"]


def test_two_devices_may_share_one_chip_select():
    bus, devices, cs = SPI(), [Device(), Device()], Pin()
    for device in devices:
        bus.attach(device, cs)
    cs(0)
    bus.write(b"\x01")
    assert [device.events for device in devices] == [["low", 1]] * 2


def test_a_chip_select_may_not_be_lowered_twice():
    bus, device, line = SPI(), Device(), Pin()
    cs = DigitalInOut(pin=line)
    bus.attach(device, cs)
    cs.switch_to_output(value=False)  # setting a pin up is not a transfer
    cs.value = False
    cs.value = True
    cs.value = False
    with pytest.raises(Violation, match="its chip select was still low"):
        cs.value = False
    device.vsb = True  # a latch rests low
    cs.value = False
    device.vsb = False
    bus.detach(device)
    cs.value = False


@pytest.mark.parametrize("change", [{"baudrate": 500}, {"polarity": 1}, {"firstbit": SPI.LSB}])
def test_settings_may_change_only_between_transfers(change):
    bus, cs = SPI(), Pin()
    bus.attach(Device(), cs)
    cs(0)
    bus.write(b"a")
    bus.init(1_000_000, polarity=0, firstbit=SPI.MSB)
    with pytest.raises(Violation, match="middle of a transfer"):
        bus.init(**change)
    cs(1)
    bus.init(**change)


@pytest.mark.parametrize(
    "chips, fc0, hz, warned",
    [
        (1, "003BFFFFFE06", 33_000_000, False),
        (2, "003BFFFFFE06", 28_000_000, False),
        (2, "003BFFFFFE06", 29_000_000, True),
        (2, "0033FFFFFE06", 14_000_000, False),
        (2, "0033FFFFFE06", 15_000_000, True),
    ],
)
def test_a_fast_cascade_runs_with_a_warning(chips, fc0, hz, warned):
    bus, cs, cascade = SPI(hz), Pin(), Cascade([Model3749() for _ in range(chips)])
    bus.attach(cascade, cs)
    for _ in range(3):
        cs(0)
        bus.write(bytes.fromhex("20" + fc0) * chips)
        cs(1)
    assert [f"clocked at {hz} Hz" in text for text in cascade.warnings] == [True] * warned
    assert cascade.models[-1].max_level == 255


def test_a_lenient_model_lists_overlapping_transfers():
    bus, cs, chip = SPI(), Pin(), Model3749()
    chip.strict = False
    bus.attach(Cascade([chip]), cs)
    cs(0)
    cs(0)
    assert chip.violations == ["IS31FL3749: a transfer began while its chip select was still low"]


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
