"""Deep sleep and the watchdog start the program again, and the chips keep their state."""

import pytest

from is31fl_sim import simulation

START = """\
import asyncio, machine, time, wiring
from machine import Pin
print(machine.reset_cause(), round(time.ticks_ms(), -2))
"""
LIGHT = "chip.fill(200); chip.show()\n"


@pytest.fixture
def run(bench, program, capsys, monkeypatch):
    """Run some lines after START, and return those that it prints."""
    monkeypatch.setattr(simulation, "_STALL_SECONDS", 20)

    def run(source, seconds):
        bench.run(program(START + source), seconds=seconds)
        output, errors = capsys.readouterr()
        assert "Traceback" not in errors
        return output.splitlines()

    return run


@pytest.mark.parametrize(
    "source",
    [
        "machine.deepsleep(900)",
        "with chip: machine.deepsleep(900)",
        "try: machine.deepsleep(900)\nfinally: chip.deinit()",
        "for _ in range(3):\n try: machine.deepsleep(900)\n except: print('caught')",
        "machine.Timer(period=1, callback=lambda timer: machine.deepsleep(900))",
        "async def nap(): machine.deepsleep(900)\n"
        "async def main():\n asyncio.create_task(nap())\n with chip: await asyncio.sleep(9)\n"
        "asyncio.run(main())",
        "async def nap(): machine.deepsleep(900)\nasync def idle():\n with chip: await"
        " asyncio.sleep(9)\nloop = asyncio.get_event_loop()\n"
        "loop.create_task(idle()); loop.create_task(nap()); loop.run_forever()",
    ],
)
def test_deep_sleep_runs_no_more_of_the_program(run, bench, source, caplog):
    assert run("chip = wiring.open_chip('IS31FL3717')\n" + LIGHT + source, 1.5) == ["1 0", "4 1000"]
    assert bench.pixels()[0][0] > 0 and not caplog.records


def test_modules_start_afresh_and_the_rtc_remembers(run, program):
    program("boots = []", "state.py")
    source = (
        "import state\nstate.boots.append(1); rtc = machine.RTC()\n"
        "rtc.memory(rtc.memory() + b'x'); print(state.boots, rtc.memory()); machine.deepsleep(1000)"
    )
    assert run(source, 1.5)[1::2] == ["[1] b'x'", "[1] b'xx'"]


def test_a_button_ends_an_endless_deep_sleep(run, bench):
    bench.press(14, after=5)
    source = "Pin(14, Pin.IN, Pin.PULL_UP).irq(print, Pin.IRQ_FALLING); machine.deepsleep()"
    assert run(source, 99) == ["1 0", "4 5100"]


@pytest.mark.parametrize("hold", [False, True])
def test_sdb_falls_unless_it_is_held(run, bench, hold):
    source = f"chip = wiring.open_chip(sdb=Pin(6))\n{LIGHT}Pin(6, hold={hold})\nmachine.deepsleep()"
    run(source, 1)
    assert bench.models[0].running == hold


def test_the_same_chip_is_found_again_on_a_software_bus(run, bench):
    source = "import is31fl\nis31fl.Pixels(is31fl.IS31FL3237(machine.SoftI2C(Pin(5), Pin(4))))\n"
    assert len(run(source + "machine.deepsleep(100)", 1)) > 2
    assert len(bench.models) == 1


@pytest.mark.parametrize("hang", ["time.sleep(9)", "while True: pass", ""])
def test_the_watchdog_bites_once_it_is_not_fed(run, bench, hang):
    source = "dog = machine.WDT(timeout=100)\nfor _ in range(4): time.sleep_ms(50); dog.feed()\n"
    assert run(source + hang, 0.5) == ["1 0", "3 400"]
    assert "watchdog" in bench.warnings[0]


@pytest.mark.parametrize("chip", ["3758", "3758,cs", "3749,cs", "3749,latch"])
def test_the_watchdog_may_bite_in_the_middle_of_a_frame(run, bench, chip):
    name, _, pin = chip.partition(",")
    bench.add_chip(name, **({pin: 9} if pin else {}))
    source = (
        "chip = wiring.open_chip(); machine.WDT(timeout=2)\n"
        "for n in range(9999): chip.fill(n % 256); chip.show()"
    )
    assert len(run(source, 0.3)) == 3 and not bench.models[0].violations
