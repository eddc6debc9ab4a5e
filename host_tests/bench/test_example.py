"""examples/benchmark.py under the simulator. The emulated Pico runs it on real firmware."""

import runpy
import sys

import pytest

from is31fl_sim import Bench, Model3237, Model3758, shim
from pico import ROOT


@pytest.mark.parametrize("board", ["pico", "circuitpython"])
@pytest.mark.parametrize("make_model, leds", [(Model3758, 360), (Model3237, 36)])
def test_it_reports_each_kind_of_content_and_ends(board, make_model, leds, monkeypatch, capsys):
    bench = Bench()
    model = bench.add_i2c(make_model(clock=bench.clock))
    with shim.install(bench):
        wiring = type(sys)("wiring")
        open_chip = runpy.run_path(str(ROOT / "boards" / f"{board}.py"))["open_chip"]
        wiring.open_chip = lambda: open_chip(model.name)
        monkeypatch.setitem(sys.modules, "wiring", wiring)
        runpy.run_path(str(ROOT / "examples" / "benchmark.py"))
    first, *rows = capsys.readouterr().out.splitlines()
    assert first.startswith(f"{leds} LEDs")
    assert [row.split()[0] for row in rows] == ["everywhere", "scrolls", "sparkles", "still"]
    assert model.updates > leds and not model.running
