"""The harness itself: what the tests and the benchmark on the emulated Pico rely on."""

import io
import random
import subprocess
import sys
from pathlib import Path
from urllib.error import HTTPError

import pytest

from pico import BoardError, Pico, firmware, peer
from pico.__main__ import main
from pico.catch_all import Registers
from pico.fat import fat_image
from pico.timing import time_us

# The same names on both runtimes.
BUSES = {
    "micropython": """
from machine import I2C, SPI, Pin
i2c = I2C(0, sda=4, scl=5)
spi = SPI(0, 8_000_000, sck=18, mosi=19, miso=16)
def output(number, level):
    return Pin(number, Pin.OUT, value=level)
def read_registers(address, register, buffer):
    i2c.readfrom_mem_into(address, register, buffer)
""",
    "circuitpython": """
import board, busio, digitalio
i2c = busio.I2C(board.GP5, board.GP4)
spi = busio.SPI(board.GP18, board.GP19, board.GP16)
i2c.try_lock(), spi.try_lock()
def output(number, level):
    pin = digitalio.DigitalInOut(getattr(board, f"GP{number}"))
    pin.switch_to_output(level)
    return lambda level: setattr(pin, "value", level)
def read_registers(address, register, buffer):
    i2c.writeto_then_readfrom(address, bytes([register]), buffer)
""",
}


class Recorder:
    """Logs all that it sees, answers 1, 2, 3..., and NACKs the data byte 0xEE."""

    address = 0x34

    def __init__(self):
        self.log = []
        self.replies = 0

    def i2c_start(self, read):
        self.log.append("read" if read else "write")
        return True

    def i2c_write(self, byte):
        self.log.append(byte)
        return byte != 0xEE

    def i2c_read(self):
        self.replies += 1
        return self.replies & 0xFF

    def i2c_stop(self):
        self.log.append("stop")

    def select(self, level):
        self.log.append("high" if level else "low")

    def spi_byte(self, mosi):
        self.log.append(mosi)
        return self.i2c_read()

    def sdb(self, level):
        self.log.append(("sdb", level))


class Violation(Exception):
    pass


def violate(*_args):
    raise Violation("forbidden")


def mpremote(port, *args):
    command = [sys.executable, "-m", "mpremote", "connect", f"socket://127.0.0.1:{port}", *args]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, timeout=120).stdout


@pytest.fixture
def device(pico):
    recorder = Recorder()
    pico.attach_i2c(recorder)
    pico.attach_spi(recorder)
    pico.run(BUSES[pico.runtime] + "cs = output(17, 1)")
    return recorder


class TestRunning:
    def test_boots_the_runtime_asked_for(self, pico):
        assert pico.run("import sys; print(sys.implementation.name)") == pico.runtime + "\n"

    def test_long_code_and_output_arrive_whole(self, pico):
        text = "OK> é" * 600
        assert pico.run(f"print({text!r})") == text + "\n"

    def test_an_error_carries_traceback_and_output(self, pico):
        with pytest.raises(BoardError, match=r"(?s)^Traceback.*line 2.*ZeroDivision") as caught:
            pico.run("print('before')\n1 / 0")
        assert caught.value.output == "before\n"

    def test_globals_last_until_a_soft_reset(self, pico):
        pico.run("kept = 7")
        pico.run("")
        assert pico.run("print(kept)") == "7\n"
        pico.soft_reset()
        with pytest.raises(BoardError, match="NameError"):
            pico.run("kept")

    @pytest.mark.parametrize("code", ["while 1: pass", "while 1: print('OK')", "input()"])
    def test_the_board_survives_a_timeout(self, pico, code):
        with pytest.raises(TimeoutError):
            pico.run(code, timeout=0.3)
        assert pico.run("print(1)") == "1\n"

    def test_files_reach_the_board(self, pico, tmp_path):
        package = tmp_path / "package"
        (package / "__pycache__").mkdir(parents=True)
        (package / "__pycache__" / "stale.pyc").write_bytes(b"x")
        # Names on both sides of FAT's 13 characters an entry, and enough for several sectors.
        names = ["n" * length + ".py" for length in range(1, 30)]
        for name in names:
            (package / name).write_text(f"NAME = {name!r}")
        blob = random.Random(1).randbytes(5000)
        files = {"lib/A_package": package, "/a/b/blob.bin": blob, "empty": b""}
        with Pico(pico.runtime, files) as board:
            listing = board.run("import os; print(sorted(os.listdir('lib/A_package')))")
            assert listing == f"{sorted(names)}\n"
            assert board.run("from A_package.nn import NAME; print(NAME)") == "nn.py\n"
            assert (
                bytes.fromhex(board.run("print(open('a/b/blob.bin', 'rb').read().hex())")) == blob
            )
            assert board.run("print(os.stat('empty')[6])") == "0\n"

    def test_files_too_big_for_fat_are_refused(self):
        with pytest.raises(ValueError, match="do not fit"):
            fat_image({"big": bytes(1 << 20)}, 1 << 20)


class TestI2C:
    def test_a_long_write(self, pico, device):
        pico.run("i2c.writeto(0x34, bytes(range(200)) * 2)")
        assert device.log == ["write", *range(200), *range(200), "stop"]
        assert (pico.i2c.bytes, pico.i2c.transfers) == (401, 1)

    def test_a_read_uses_a_repeated_start(self, pico, device):
        output = pico.run("data = bytearray(40); read_registers(0x34, 9, data); print(list(data))")
        assert output == f"{list(range(1, 41))}\n"
        assert device.log == ["write", 9, "read", "stop"]
        assert (pico.i2c.bytes, pico.i2c.transfers) == (43, 1)

    def test_an_address_nack(self, pico, device):
        errno = {"micropython": 5, "circuitpython": 19}[pico.runtime]
        with pytest.raises(BoardError, match=rf"OSError: \[Errno {errno}\]"):
            pico.run("i2c.writeto(0x35, b'ab')")
        pico.run("i2c.writeto(0x34, b'c')")
        assert device.log == ["write", ord("c"), "stop"]

    def test_a_data_nack(self, pico, device):
        code = r"print(i2c.writeto(0x34, b'\x01\x02\xee\x03'))"
        if pico.runtime == "micropython":
            assert pico.run(code) == "2\n"
        else:
            with pytest.raises(BoardError, match="OSError"):
                pico.run(code)
        assert device.log == ["write", 1, 2, 0xEE, "stop"]

    def test_bit_banged_probes_find_devices(self, pico, device):
        pico.attach_i2c(Registers(0x5C))
        assert pico.run("print(i2c.scan())") == f"{[0x34, 0x5C]}\n"
        assert device.log == ["write", "stop"]

    def test_soft_i2c(self, micropython_pico):
        recorder = Recorder()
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


class TestDevices:
    def test_sdb_starts_low_and_follows_its_pin(self, pico, device):
        pico.attach_sdb(device, 6)
        pico.run("sdb = output(6, 0); sdb(1); sdb(1); sdb(0)")
        assert device.log == [("sdb", 0), ("sdb", 1), ("sdb", 0)]

    @pytest.mark.parametrize(
        "method", ["i2c_start", "i2c_write", "i2c_read", "i2c_stop", "select", "spi_byte"]
    )
    def test_an_exception_fails_the_run_even_if_the_code_carries_on(self, pico, device, method):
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

    def test_starting_over_forgets_devices_counts_and_pins(self, pico, device):
        pico.run("sdb = output(6, 1); cs(0); spi.write(b'a'); i2c.writeto(0x34, b'a')")
        pico.start_over()
        assert (pico.i2c.bytes, pico.spi.bytes) == (0, 0)
        device.log.clear()
        pico.attach_sdb(device, 6)
        with pytest.raises(BoardError, match="OSError"):
            pico.run(
                BUSES[pico.runtime] + "output(17, 0); spi.write(b'a'); i2c.writeto(0x34, b'a')"
            )
        assert device.log == [("sdb", 0)]


class TestTime:
    def test_the_firmware_clock_follows_the_emulated_one(self, pico, device):
        now = {"micropython": "time.ticks_us()", "circuitpython": "time.monotonic_ns() // 1000"}
        edges = []
        pico.watch(17, lambda _level: edges.append(pico.clock()))
        elapsed = pico.run(f"""
import time
cs(0); start = {now[pico.runtime]}
for _ in range(2000): pass
time.sleep(0.02)
cs(1); print({now[pico.runtime]} - start)
""")
        assert int(elapsed) > 20_000
        assert int(elapsed) == pytest.approx(edges[1] - edges[0], abs=200)

    def test_a_cycle_takes_8_ns_and_nothing_interrupts(self, micropython_pico):
        micropython_pico.run("""
@micropython.asm_thumb
def spin(r0):
    label(again)
    sub(r0, 1)
    bne(again)
""")
        short, long = (time_us(micropython_pico, f"spin({turns})") for turns in (1000, 11_000))
        assert long - short == pytest.approx(10_000 * 3 / 125, abs=0.1)  # three cycles a turn

    def test_time_us_counts_only_the_statement(self, pico):
        pico.run("work = lambda: sum(range(500))")
        once = time_us(pico, "work()")
        assert time_us(pico, "pass", prepare="work()") == pytest.approx(0, abs=0.5)
        assert time_us(pico, "work(); work()") == pytest.approx(2 * once, rel=0.05)
        assert once > 100


class TestMpremote:
    def test_copies_files_and_runs_scripts(self, micropython_pico, tmp_path):
        recorder = Recorder()
        micropython_pico.attach_i2c(recorder)
        module, script = tmp_path / "copied.py", tmp_path / "script.py"
        module.write_text("# padding\n" * 200 + "DATA = b'hi'")
        script.write_text(
            BUSES["micropython"] + "import copied; print(i2c.writeto(0x34, copied.DATA))"
        )
        with micropython_pico.serve() as port:
            mpremote(port, "cp", module, ":")
            assert mpremote(port, "run", script) == "2\n"
        assert recorder.log == ["write", *b"hi", "stop"]
        micropython_pico.run("import os; os.remove('copied.py')")

    def test_a_device_exception_is_raised_afterwards(self, micropython_pico):
        recorder = Recorder()
        recorder.i2c_stop = violate
        micropython_pico.attach_i2c(recorder)
        with pytest.raises(Violation), micropython_pico.serve() as port:
            mpremote(port, "exec", BUSES["micropython"] + "i2c.writeto(0x34, b'a')")


def test_the_command_runs_a_script_and_reports_its_error(pico, tmp_path, capsys):
    module, script = tmp_path / "module.py", tmp_path / "script.py"
    module.write_text("DATA = b'\\x07abc'")
    script.write_text(BUSES[pico.runtime] + """
import extra, os
i2c.writeto(0x5C, extra.DATA)
data = bytearray(2); read_registers(0x5C, 8, data)
print(bytes(data), os.listdir('lib'))
1 / 0
""")
    flags = ["--circuitpython"] if pico.runtime == "circuitpython" else []
    assert main([str(script), "--file", f"{module}:extra.py", *flags]) == 1
    output = capsys.readouterr()
    assert output.out == "b'bc' ['is31fl']\n"
    assert "ZeroDivisionError" in output.err


def test_the_peer_library_shows_a_frame(pico):
    frame = random.Random(3).randbytes(351)
    chip = peer.StandIn()
    with Pico(pico.runtime, peer.files(pico.runtime)) as board:
        board.attach_i2c(chip)
        board.run(peer.OPEN_BUS[pico.runtime] + peer.CONSTRUCT_RGB)
        board.run(f"peer.write(range(350, -1, -1), {frame!r})")
    assert chip.levels == frame[::-1]


class TestFirmware:
    @pytest.fixture(autouse=True)
    def server(self, monkeypatch, tmp_path):
        """An empty cache, and a mock server that gives the responses put in this list."""
        responses = []

        def urlopen(url, timeout):
            if not responses:
                raise HTTPError(url, 404, "Not Found", None, None)
            return responses.pop(0)

        monkeypatch.setattr("urllib.request.urlopen", urlopen)
        monkeypatch.setattr(Path, "home", lambda: tmp_path)
        for runtime in firmware.VERSIONS:
            monkeypatch.delenv(firmware.variable(runtime), raising=False)
        return responses

    def test_finding_never_downloads_and_says_how_to(self, server):
        server.append(io.BytesIO(b"image"))
        with pytest.raises(firmware.NoFirmware, match="pico.firmware.*IS31FL_MICROPYTHON_UF2"):
            firmware.find("micropython")

    def test_downloads_are_found_afterwards(self, server):
        server += [io.BytesIO(b"micro"), io.BytesIO(b"circuit")]
        assert firmware.main() == 0
        micro, circuit = firmware.find("micropython"), firmware.find("circuitpython")
        assert (micro.read_bytes(), circuit.read_bytes()) == (b"micro", b"circuit")
        assert micro.name.endswith("v1.25.0.uf2") and circuit.name.endswith("9.2.8.uf2")

    def test_failed_downloads_leave_nothing_behind(self, server, capsys):
        class Dropped(io.BytesIO):
            def read(self, size):
                raise ConnectionResetError

        server.append(Dropped())
        assert firmware.main() == 1
        assert capsys.readouterr().err.count("cannot download") == 2
        with pytest.raises(firmware.NoFirmware):
            firmware.find("micropython")

    def test_a_named_file_wins_and_must_exist(self, server, monkeypatch, tmp_path):
        server.append(io.BytesIO(b"cached"))
        firmware.download("circuitpython")
        named = tmp_path / "named.uf2"
        monkeypatch.setenv("IS31FL_CIRCUITPYTHON_UF2", str(named))
        with pytest.raises(FileNotFoundError, match="IS31FL_CIRCUITPYTHON_UF2"):
            firmware.find("circuitpython")
        named.touch()
        assert firmware.find("circuitpython") == named
