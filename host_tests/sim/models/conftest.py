"""A clock and raw bus ports, so that these tests depend on nothing but the models."""

import pytest

from is31fl_sim.models import Cascade, Model3749


class Clock:
    def __init__(self):
        self.now = 0

    def __call__(self):
        return self.now


class I2CPort:
    def __init__(self, chip):
        self.chip = chip

    def write(self, *transfers, cut=False):
        """Send each string of hex bytes as one transfer."""
        for transfer in transfers:
            assert self.chip.i2c_start(False)
            for byte in bytes.fromhex(transfer):
                assert self.chip.i2c_write(byte)
            if cut:
                self.chip.abort()
            self.chip.i2c_stop()

    def read(self, address, count=1):
        self.chip.i2c_start(False)
        self.chip.i2c_write(address)
        self.chip.i2c_start(True)
        data = bytes(self.chip.i2c_read() for _ in range(count))
        self.chip.i2c_stop()
        return data.hex(" ").upper()


class SPIPort:
    def __init__(self, device):
        self.device = device
        self.vsb = getattr(device, "vsb", False)

    def shift(self, data):
        """Clock bytes without touching CS or LAT. An undriven byte comes back as "--"."""
        replies = [self.device.spi_byte(byte) for byte in bytes.fromhex(data)]
        return " ".join("--" if byte is None else f"{byte:02X}" for byte in replies)

    def write(self, *frames):
        """Send and latch each frame. Returns what came back during the last."""
        for frame in frames:
            self.device.select(0)
            reply = self.shift(frame)
            self.device.select(1)
            if self.vsb:
                self.device.select(0)
        return reply

    def read(self, command):
        count = len(self.device.models)
        return self.write(command * count, "00" * 6 * count)


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def on_i2c(clock):
    def build(model, **options):
        chip = model(clock=clock, **options)
        return chip, I2CPort(chip)

    return build


@pytest.fixture
def on_spi():
    return SPIPort


@pytest.fixture
def chain(clock):
    def build(count=1, quirks=(), **wiring):
        chips = [Model3749(clock=clock, quirks=quirks) for _ in range(count)]
        return (*chips, SPIPort(Cascade(chips, **wiring)))

    return build
