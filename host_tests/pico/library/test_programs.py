"""Examples, run as a user runs them."""

import re
import shutil
import subprocess
import sys
import time

import pytest

from pico import ROOT, Pico
from pico.chips import IS31FL3758_I2C
from pico.firmware import NoFirmware

PATIENCE = 1200  # host seconds

# mpremote gives a board ten seconds to answer, which a flash write can exceed on the emulator.
# So its clock is slowed to about the emulator's pace.
MPREMOTE = """
import runpy, time
real = time.monotonic
time.monotonic = lambda: real() / 30
runpy.run_module("mpremote", run_name="__main__")
"""


def test_mpremote_copies_the_library_and_runs_an_example(tmp_path):
    try:
        pico = Pico("micropython")
    except NoFirmware as error:
        pytest.skip(str(error))
    shutil.copytree(ROOT / "lib", tmp_path / "lib", ignore=shutil.ignore_patterns("__pycache__"))
    with pico:
        model = IS31FL3758_I2C.attach(pico).device
        with pico.serve() as port:
            mpremote = [sys.executable, "-c", MPREMOTE, "connect", f"socket://127.0.0.1:{port}"]
            for copy in ["-r", tmp_path / "lib", ":"], [ROOT / "boards" / "pico.py", ":wiring.py"]:
                subprocess.run([*mpremote, "cp", *copy], check=True, timeout=PATIENCE)

            # The example never ends, so watch for its bar on a dim background.
            example = subprocess.Popen([*mpremote, "run", ROOT / "examples" / "first_light.py"])
            deadline = time.monotonic() + PATIENCE
            try:
                while not all(row.count(255) == 1 and all(row) for row in model.levels()):
                    assert example.poll() is None, "the example stopped"
                    assert time.monotonic() < deadline, "the LEDs did not light"
                    time.sleep(0.02)
            finally:
                example.kill()
                example.wait()
        assert model.total_ma() > 0


def test_the_benchmark_example_reports_each_kind_of_content(board):
    model = IS31FL3758_I2C.attach(board).device
    source = (ROOT / "examples" / "benchmark.py").read_text()
    # Two frames of each, as the emulator is slow.
    output = board.run(re.sub(r"FRAMES = \d+", "FRAMES = 2", source), PATIENCE)
    assert re.match(r"360 LEDs; the driver takes [1-9]\d* bytes", output)
    kinds = re.findall(r"^(\w+) +[\d.]+ ms +\d+ frames/s +\d+ bytes allocated$", output, re.M)
    assert kinds == ["everywhere", "scrolls", "sparkles", "still"]
    assert board.i2c.bytes > 3 * 351
    assert not model.running
