"""Running, pausing and stopping programs, as the fixture's users do."""

import asyncio
import subprocess
import sys
import threading
import time

import pytest

from is31fl_sim import Violation, simulation

START = "import time, wiring\nchip = wiring.open_chip('IS31FL3717')\nn = 0\n"
STEP = "n += 1; chip[0] = n % 256; chip.show()"
COUNTER = f"{START}while True: {STEP}; time.sleep(0.1)"


def test_a_program_pauses_and_goes_on(bench, program):
    bench.run(program(COUNTER), seconds=1)
    assert (bench.clock(), bench.models[0].level(0, 0), bench.running) == (1_000_000, 10, True)
    bench.advance(frames=5)
    assert bench.models[0].level(0, 0) == bench.program.n == bench.frames == 15


@pytest.mark.parametrize(
    "loop",
    [
        f"while True: {STEP}",
        "while True: chip.show()",
        "while True: time.ticks_ms()",
        "while True: n += 1; chip.current = 0.25 + n % 2 / 4",
        "while True:\n try: time.sleep(9)\n except: pass",
        "while True: pass",
        "while True:\n try: chip.show()\n except BaseException: pass",
    ],
)
def test_every_endless_loop_ends(bench, program, loop, monkeypatch):
    monkeypatch.setattr(simulation, "_STALL_SECONDS", 0.1 if loop == "while True: pass" else 60)
    bench.run(program(START + loop), seconds=0.05)
    assert bench.running and 50_000 <= bench.clock() < 310_000
    bench.stop()
    assert not bench.running


def test_the_pause_is_exact_however_the_threads_interleave(bench, program, monkeypatch):
    monkeypatch.setattr(simulation, "_TICK_SECONDS", 0)
    monkeypatch.setattr(bench, "_is_stalled", lambda: threading.Event().wait(0.005))
    bench.run(program(COUNTER), frames=3)
    assert bench.frames == 3


def test_a_slow_import_takes_no_simulated_time(bench, program, monkeypatch):
    monkeypatch.setattr(simulation, "_STALL_SECONDS", 0.2)
    slow = program("import threading; threading.Event().wait(0.5)", "site-packages/slow.py")
    monkeypatch.syspath_prepend(slow.parent)
    source = "import slow, sys, time; del sys.modules['slow']; at = time.ticks_ms()"
    bench.run(program(source), frames=1)
    assert bench.program.at == 0


def test_stop_lets_the_program_clean_up(bench, program):
    bench.run(program(f"{START}with chip:\n {STEP}\n time.sleep(99)"), seconds=1)
    assert bench.pixels()[0][0] > 0
    bench.stop()
    assert bench.pixels()[0][0] == 0


@pytest.mark.parametrize("show", ["wall.show()", "asyncio.run(wall.show_async())"])
def test_a_tiled_frame_is_whole_and_counts_once(bench, program, show):
    source = f"""
        import asyncio, wiring
        from is31fl import Canvas, Layout
        chips = [wiring.open_chip("IS31FL3717", address=at) for at in (0x34, 0x35)]
        wall = Canvas(Layout.tile([chips]), gamma=1)
        for level in range(1, 256):
            wall.fill(level)
            {show}
    """
    bench.run(program(source), frames=3)
    assert [model.level(0, 0) for model in bench.models] == [3, 3]


def test_a_pause_waits_for_the_end_of_an_async_frame(bench, program):
    source = """
        import asyncio, wiring
        from is31fl import Canvas, Layout
        chips = [wiring.open_chip("IS31FL3717", address=at) for at in (0x34, 0x35)]
        wall = Canvas(Layout.tile([chips]), gamma=1)
        async def main():
            for level in range(1, 256):
                wall.fill(level)
                await wall.show_async()
        asyncio.run(main())
    """
    bench.run(program(source), frames=1)
    for _ in range(9):
        bench.advance(0.001)
        assert [model.level(7, 7) for model in bench.models] == [bench.frames] * 2


def test_faults_between_stretches_reach_the_program(bench, program):
    bench.run(program(f"{START}while True: chip.recover(); {STEP}; time.sleep(0.1)"), seconds=1)
    bench.models[0].power_cycle()
    assert bench.pixels()[0][0] == 0
    bench.advance(0.2)
    assert bench.pixels()[0][0] > 0
    bench.buses[0].fail()
    with pytest.raises(OSError, match="IS31FL3717"):
        bench.advance(1)
    assert not bench.running


def test_a_violation_that_the_program_swallows_is_still_raised(bench, program):
    path = program(f"{START}try: wiring.open_i2c().writeto(0x34, b'\\xee1')\nexcept Exception: n")
    with pytest.raises(Violation, match="reserved"):
        bench.run(path, seconds=1)


def test_time_passes_after_a_program_ends(bench, program):
    bench.run(program("import sys; sys.exit()"), seconds=7)
    assert (bench.running, bench.clock()) == (False, 7_000_000)


def test_waiting_for_a_frame_that_never_comes(bench):
    with pytest.raises(TimeoutError):
        bench.run(lambda: time.sleep(1e6), frames=1)


def test_an_async_function(bench):
    async def count(ticks):
        while True:
            ticks.append(time.ticks_ms())
            await asyncio.sleep_ms(400)

    bench.run(count, ticks := [], seconds=1)
    assert ticks == [0, 400, 800]


def test_load_imports_afresh_and_leaves_no_trace(program):
    program("import wiring\nchip = wiring.open_chip()", "lib/panel.py")
    path = program("from panel import chip\nif __name__ == '__main__': 1 / 0")
    search_path = list(sys.path)
    for _ in range(2):
        with simulation.Simulation() as bench:
            chip = bench.load(path).chip
            chip.fill(5)
            bench.run(chip.show, seconds=1)
            assert bench.models[0].level(0, 0) == 5
    assert sys.path == search_path and not {"panel", "wiring"} & set(sys.modules)


@pytest.mark.parametrize(
    "limits", [{}, {"seconds": -1}, {"seconds": float("nan")}, {"frames": 0}, {"frames": 1.5}]
)
def test_wrong_limits(bench, limits):
    with pytest.raises(ValueError, match="seconds|frames"):
        bench.run(print, **limits)


def test_the_plugin_is_light_and_changes_nothing(pytestconfig):
    check = (
        "import sys, time, pytest; before = set(sys.modules); import is31fl_sim.pytest_plugin;"
        "heavy = {'PIL', 'is31fl', 'asyncio', 'machine', 'is31fl_sim.shim'};"
        "sys.exit(bool(heavy & set(sys.modules) - before or hasattr(time, 'ticks_ms')))"
    )
    subprocess.run([sys.executable, "-c", check], cwd=pytestconfig.rootpath / "tools", check=True)
