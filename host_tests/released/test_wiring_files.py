"""wiring/ holds the board files as released, which users have copied. Never edit them."""

from pathlib import Path

import pytest

from is31fl_sim.simulation import Simulation
from released.signatures import breaks

ROOT = Path(__file__).resolve().parents[2]
RELEASED = sorted(Path(__file__).parent.glob("wiring/*.py"))
NAMES = """
    open_i2c()
    open_spi()
    open_chip(name="IS31FL3758", **settings)
    CHIP, USE_SPI, SETTINGS, SDB, SDA, SCL, SCK, MOSI, MISO, CS
"""


@pytest.fixture(params=RELEASED, ids=lambda path: path.stem)
def wiring(request):
    return request.param


@pytest.fixture
def bench():
    with Simulation() as bench:
        yield bench


def test_todays_board_file_has_the_same_names(wiring, bench):
    assert breaks(bench.load(ROOT / "boards" / wiring.name), NAMES) == []


@pytest.mark.parametrize("example", ["first_light", "scrolling_text"])
def test_an_example_runs_with_a_released_file(wiring, bench, example):
    bench.run(ROOT / "examples" / f"{example}.py", seconds=0.3, wiring=wiring)
    assert bench.models[0].total_ma() > 0
