"""The fake I2C buses, against a device that records what it sees."""

import errno
from array import array

import pytest
from adafruit_bus_device.i2c_device import I2CDevice

from is31fl_sim import I2C, BusioI2C, Clock


class Device:
    def __init__(self, address=0x34, accepts=10_000, reply=0xA5):
        self.address, self.accepts, self.reply = address, accepts, reply
        self.events = []

    def i2c_start(self, read):
        self.events.append("R" if read else "W")
        return True

    def i2c_write(self, byte):
        if not self.accepts:
            return False
        self.accepts -= 1
        self.events.append(byte)
        return True

    def i2c_read(self):
        return self.reply

    def i2c_stop(self):
        self.events.append("stop")

    def abort(self):
        self.events.append("abort")


def open_bus(port, *devices, **settings):
    if port != "busio":
        return I2C(*devices, port=port, **settings)
    bus = BusioI2C(*devices, **settings)
    bus.try_lock()
    return bus


def errno_of(call, *args):
    with pytest.raises(OSError) as caught:
        call(*args)
    return caught.value.errno


def test_only_the_addressed_device_hears_a_write():
    device, other = Device(), Device(0x35)
    bus = I2C(device, other)
    assert bus.writevto(0x34, [b"\x01", array("H", [0x0302])]) == 3
    assert (device.events, other.events) == (["W", 1, 2, 3, "stop"], [])


def test_register_read_uses_a_repeated_start_and_is_logged_as_two_transfers():
    device, clock, seen = Device(), Clock(), []
    bus = I2C(device, freq=1_000_000, clock=clock)
    bus.on_transfer = seen.append
    assert bus.readfrom_mem(0x34, 0x0102, 2, addrsize=16) == b"\xa5\xa5"
    assert device.events == ["W", 1, 2, "R", "stop"]
    assert [(t.kind, t.address, t.data) for t in bus.log] == [
        ("write", 0x34, b"\x01\x02"),
        ("read", 0x34, b"\xa5\xa5"),
    ]
    assert seen == bus.log
    assert (bus.transfers, bus.wire_bytes, bus.busy_us, clock()) == (2, 6, 54, 54)
    assert bus.writes == [b"\x01\x02"]


@pytest.mark.parametrize("port, kept", [("rp2", True), ("esp32", True), ("esp32_new", False)])
def test_the_newer_esp32_driver_repeats_a_start_only_in_a_register_read(port, kept):
    device = Device()
    bus = I2C(device, port=port)
    bus.writeto(0x34, b"\x07", False)
    bus.readfrom(0x34, 1)
    assert device.events == ["W", 7] + ["stop"] * (not kept) + ["R", "stop"]
    bus.readfrom_mem_into(0x34, 7, bytearray(1))
    assert [transfer.repeated_start for transfer in bus.log] == [False, kept, False, True]


def test_the_newer_esp32_driver_raises_when_the_register_is_not_acknowledged():
    bus = I2C(Device(accepts=0), port="esp32_new")
    assert errno_of(bus.readfrom_mem_into, 0x34, 7, bytearray(1)) == errno.ENODEV


def test_a_usb_adapter_raises_runtime_errors():
    bus = open_bus("busio", Device(), usb_adapter=True, max_write=2)
    for address, data in ((0x35, b"a"), (0x34, b"abc")):
        with pytest.raises(RuntimeError, match="USB adapter"):
            bus.writeto(address, data)
    bus.writeto(0x34, b"ab")


def test_counters_run_without_the_log_and_can_be_cleared():
    bus = I2C(Device())
    bus.writeto(0x34, b"a")
    bus.clear()
    bus.logging = False
    bus.writeto(0x34, b"bc")
    assert (bus.log, bus.transfers, bus.wire_bytes) == ([], 1, 3)


def test_stop_is_positional_as_on_a_board():
    device = Device()
    bus = I2C(device)
    with pytest.raises(TypeError):
        bus.writeto(0x34, b"\x01", stop=False)
    bus.writeto(0x34, b"\x01", False)
    bus.readfrom(0x34, 1)
    assert device.events == ["W", 1, "R", "stop"]


def test_scan_follows_attach_and_detach():
    first, second = Device(0x5C), Device(0x10)
    bus = I2C(first)
    bus.attach(second)
    assert bus.scan() == [0x10, 0x5C]
    bus.detach(first)
    assert bus.scan() == [0x10]


def test_two_devices_at_one_address_pull_the_data_low_together():
    assert I2C(Device(reply=0x0F), Device(reply=0x3C)).readfrom(0x34, 1) == b"\x0c"


@pytest.mark.parametrize("port", ["rp2", "soft", "esp32", "busio"])
def test_address_nack(port):
    bus = open_bus(port)
    assert errno_of(bus.writeto, 0x34, b"a") == (errno.EIO if port == "rp2" else errno.ENODEV)
    assert errno_of(bus.writeto, 0x34, b"") == errno.ENODEV


@pytest.mark.parametrize("port", ["rp2", "soft"])
def test_data_nack_is_a_short_count_that_the_mem_methods_hide(port):
    bus = I2C(Device(accepts=2), port=port)
    assert bus.writeto(0x34, b"abcd") == 2
    assert bus.writeto_mem(0x34, 0, b"abcd") is None
    stale = bytearray(b"old")
    bus.readfrom_mem_into(0x34, 0, stale)
    assert stale == b"old"
    assert bus.writes == [b"ab", b"", b""]


@pytest.mark.parametrize("port, code", [("esp32", errno.ENODEV), ("busio", errno.EIO)])
def test_data_nack_raises_elsewhere(port, code):
    assert errno_of(open_bus(port, Device(accepts=2)).writeto, 0x34, b"abcd") == code


@pytest.mark.parametrize("port", ["rp2", "esp32"])
def test_a_transfer_is_cut_off_after_50_ms(port):
    device = Device()
    bus = I2C(device, port=port, freq=100_000)
    assert bus.writeto(0x34, bytes(554)) == 554
    assert errno_of(bus.writeto, 0x34, bytes(555)) == errno.ETIMEDOUT
    assert len(bus.writes[-1]) == 554
    assert device.events[-2:] == ["abort", "stop"]


def test_soft_i2c_has_no_limit_on_a_transfer():
    assert I2C(Device(), port="soft", freq=100_000).writeto(0x34, bytes(900)) == 900


@pytest.mark.parametrize("port, ms", [("rp2", 50), ("soft", 50), ("esp32", 50), ("busio", 1000)])
def test_a_stuck_bus_times_out(port, ms):
    device, clock = Device(), Clock()
    bus = open_bus(port, device, clock=clock)
    bus.stuck = True
    assert errno_of(bus.writeto, 0x34, b"a") == errno.ETIMEDOUT
    assert (clock(), device.events) == (ms * 1000, [])
    assert bus.scan() == []


@pytest.mark.parametrize("port", ["rp2", "busio"])
def test_max_write_refuses_before_any_byte(port):
    device = Device()
    bus = open_bus(port, device, max_write=4)
    assert errno_of(bus.writeto, 0x34, bytes(5)) == errno.EINVAL
    assert device.events == []
    bus.writeto(0x34, bytes(4))


@pytest.mark.parametrize("port", ["rp2", "soft", "esp32", "busio"])
@pytest.mark.parametrize(
    "how, raised", [("error", OSError), ("runtime", RuntimeError), ("interrupt", KeyboardInterrupt)]
)
@pytest.mark.parametrize(
    "fault, events",
    [
        ({"when": "before"}, []),
        ({"when": "midway"}, ["W", 1, 2, "abort", "stop"]),
        ({"when": "midway", "at": 1}, ["W", 1, "abort", "stop"]),
        ({"when": "midway", "at": 9}, ["W", 1, 2, 3, "abort", "stop"]),
        ({"when": "after"}, ["W", 1, 2, 3, 4, "abort", "stop"]),
    ],
)
def test_injected_exceptions(port, how, raised, fault, events):
    device = Device()
    bus = open_bus(port, device)
    bus.fail(how=how, **fault)
    with pytest.raises(raised):
        bus.writeto(0x34, b"\x01\x02\x03\x04")
    assert device.events == events
    assert bus.writes == [bytes(event for event in events if isinstance(event, int))]
    bus.writeto(0x34, b"\x05")
    assert bus.failures == 1


@pytest.mark.parametrize(
    "when, count, landed", [("before", 0, b""), ("midway", 2, b"ab"), ("after", 3, b"abcd")]
)
def test_injected_short_count(when, count, landed):
    bus = I2C(Device())
    bus.fail(when=when, how="short")
    assert bus.writeto(0x34, b"abcd") == count
    assert bus.writes == [landed]


@pytest.mark.parametrize(
    "port, method", [("esp32", "writeto"), ("busio", "writeto"), ("rp2", "readfrom_into")]
)
def test_short_falls_back_to_an_error_where_there_is_no_count(port, method):
    bus = open_bus(port, Device())
    bus.fail(when="midway", how="short")
    with pytest.raises(OSError):
        getattr(bus, method)(0x34, bytearray(4))


@pytest.mark.parametrize(
    "half, when, events, read",
    [
        (0, "after", ["W", 7, "abort", "stop"], b"\0\0"),
        (1, "before", ["W", 7, "abort", "stop"], b"\0\0"),
        (1, "midway", ["W", 7, "R", "abort", "stop"], b"\xa5\0"),
    ],
)
def test_either_half_of_a_register_read_can_fail(half, when, events, read):
    device, buffer = Device(), bytearray(2)
    bus = I2C(device)
    bus.fail(half, when=when)
    assert errno_of(bus.readfrom_mem_into, 0x34, 7, buffer) == errno.EIO
    assert (device.events, buffer) == (events, read)


def test_faults_wait_repeat_and_heal():
    bus = I2C(Device())
    bus.fail(1, how="short", count=2)
    bus.fail(4, how="short", count=99)
    assert [bus.writeto(0x34, b"a") for _ in range(6)] == [1, 0, 0, 1, 0, 0]
    bus.heal()
    assert (bus.writeto(0x34, b"a"), bus.failures) == (1, 4)


@pytest.mark.parametrize(
    "bad", [{"transfer": -1}, {"when": "later"}, {"how": "badly"}, {"count": 0}, {"at": 1}]
)
def test_a_bad_fault_is_named(bad):
    with pytest.raises(ValueError, match=f"^{next(iter(bad))} "):
        I2C().fail(**bad)


def test_bad_buffers_never_reach_the_wire():
    device = Device()
    bus = I2C(device)
    for call, buffer in [(bus.writeto, [1]), (bus.writeto, 3), (bus.readfrom_into, b"ab")]:
        with pytest.raises(TypeError):
            call(0x34, buffer)
    assert device.events == []


def test_busio_needs_its_lock():
    bus = BusioI2C(Device())
    with pytest.raises(RuntimeError, match="lock"):
        bus.writeto(0x34, b"a")
    assert (bus.try_lock(), bus.try_lock(), bus.locked) == (True, False, True)
    assert bus.writeto(0x34, b"a") is None
    assert not any(hasattr(bus, name) for name in ("writevto", "readfrom", "readfrom_mem_into"))


def test_busio_works_under_adafruit_bus_device():
    bus, buffer = BusioI2C(Device()), bytearray(3)
    with I2CDevice(bus, 0x34) as device:
        device.write(b"abcd", start=1, end=3)
        device.write_then_readinto(b"xyz", buffer, out_end=1, in_start=1)
    assert (bus.writes, buffer, bus.locked) == ([b"", b"bc", b"x"], b"\0\xa5\xa5", False)
    with pytest.raises(ValueError, match="No I2C device"):
        I2CDevice(bus, 0x35)
