"""Timers and pins interrupt a program as they do on a board."""

import sys

import pytest

from is31fl_sim import simulation

START = """\
import asyncio, machine, micropython, time, wiring
from machine import Pin, Timer
seen = []
def note(source):
    seen.append(time.ticks_ms())
"""
BUTTON = "button = Pin(14, Pin.IN, Pin.PULL_UP)\n"


@pytest.fixture
def run(bench, program, monkeypatch):
    """Run some lines after START, and return the list that they fill."""
    monkeypatch.setattr(simulation, "_STALL_SECONDS", 20)

    def run(source, seconds=1.0):
        bench.run(program(START + source), seconds=seconds)
        return bench.program.seen

    return run


@pytest.mark.parametrize(
    "waiting",
    [
        "time.sleep(9)",
        "while True: pass",
        "while True:\n pass",
        "while len(seen) < 9: pass",
        "while True: time.ticks_us()",
        "while True: machine.idle()",
        "while True: machine.lightsleep()",
        "asyncio.run(asyncio.Event().wait())",
        "",
    ],
)
def test_a_timer_keeps_time_whatever_the_program_does(run, waiting):
    assert run("Timer(period=30, callback=note)\n" + waiting, 0.1) == [30, 60, 90]


def test_one_shot_frequency_deinit_and_a_shared_id(run, bench):
    source = (
        "Timer(mode=Timer.ONE_SHOT, period=5, callback=note)\n"
        "Timer(1, period=7, callback=note)\n"
        "timer = Timer(1); timer.init(freq=4, callback=note)\n"
        "time.sleep(0.6); timer.deinit()"
    )
    assert run(source) == [5, 250, 500] and not bench.running


def test_a_callback_comes_between_the_transfers_of_a_show(run, bench):
    source = (
        "chip = wiring.open_chip(); chip.fill(9)\n"
        "Timer(mode=Timer.ONE_SHOT, period=1, callback=lambda t: seen.append(count()))\n"
        "count = lambda: machine.bench.buses[0].transfers\n"
        "before = count(); chip.show(); after = count()"
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys.modules["machine"], "bench", bench, raising=False)
        (during,) = run(source)
    assert bench.program.before < during < bench.program.after


@pytest.mark.parametrize("work", ["time.sleep_ms(25)", "for _ in range(8000): pass"])
def test_callbacks_never_nest(run, work):
    source = (
        f"def slow(timer):\n seen.append('in')\n {work}\n seen.append('out')\n"
        "Timer(period=10, callback=slow)"
    )
    assert run(source, 0.2)[:6] == ["in", "out"] * 3


def test_masked_callbacks_wait_in_a_queue_of_eight(run):
    source = (
        "timer = Timer(period=1, callback=note); state = machine.disable_irq()\n"
        "time.sleep_ms(50); timer.deinit()\nmachine.enable_irq(state)\nseen.append('next')"
    )
    assert run(source) == [50] * 8 + ["next"]


def test_schedule_waits_for_the_callback_that_asked(run):
    source = (
        "def first(timer):\n micropython.schedule(seen.append, 2)\n seen.append(1)\n"
        "Timer(mode=Timer.ONE_SHOT, period=1, callback=first)"
    )
    assert run(source) == [1, 2]


def test_a_callbacks_error_misses_the_program_but_fails_the_run(run, bench):
    source = (
        "Timer(period=100, callback=lambda timer: 1 / 0)\n"
        "try: time.sleep(0.35)\nexcept ZeroDivisionError: seen.append('caught')\nprint('on')"
    )
    with pytest.raises(ZeroDivisionError):
        run(source)
    assert bench.running and bench.program.seen == []


def test_the_command_prints_a_callbacks_error_once(sim):
    source = START + "Timer(period=100, callback=lambda timer: 1 / 0)\ntime.sleep(0.5); print('on')"
    status, output, errors = sim(source, "--seconds 1")
    assert (status, errors.count("Traceback")) == (1, 1) and output.startswith("on")
    assert 'main.py", line 6' in errors and "is31fl_sim/" not in errors


@pytest.mark.parametrize(
    "pull, trigger, times",
    [
        ("UP", "Pin.IRQ_FALLING", [100]),
        ("UP", "Pin.IRQ_RISING", [400]),
        ("DOWN", "Pin.IRQ_RISING", [100]),
        ("UP", "Pin.IRQ_RISING | Pin.IRQ_FALLING", [100, 400]),
    ],
)
def test_a_press_works_against_the_pull(run, bench, pull, trigger, times):
    bench.press(14, 0.3, after=0.1)
    assert run(f"Pin(14, Pin.IN, Pin.PULL_{pull}).irq(note, {trigger})") == times


@pytest.mark.parametrize(
    "source",
    [
        BUTTON + "while button.value(): pass",
        BUTTON + "flag = asyncio.ThreadSafeFlag(); button.irq(lambda pin: flag.set())\n"
        "asyncio.run(flag.wait())",
        "import board, digitalio\nbutton = digitalio.DigitalInOut(board.GP14)\n"
        "while button.value: pass",
    ],
)
def test_waiting_for_a_button(run, bench, source):
    bench.press(14, after=0.02)
    assert run(source + "\nnote(None)", 0.1) == [20]


def test_a_chips_fault_pin_interrupts(run, bench):
    seen = run("wiring.open_chip('IS31FL3749', fault=Pin(7)); Pin(7).irq(note, Pin.IRQ_FALLING)")
    bench.models[0].iset_shorted = True
    bench.advance(1)
    assert seen == [1000]


def test_a_test_can_set_a_timer_itself_and_leaves_no_hook():
    hook = sys.gettrace()
    with simulation.Simulation() as bench:
        from machine import Timer

        seen = []
        Timer(period=400, callback=lambda timer: seen.append(bench.clock()))
        bench.advance(1)
    assert seen == [400_000, 800_000] and sys.gettrace() == hook


def test_another_trace_hook_still_sees_the_program(run):
    source = (
        "import sys\nlines = set()\n"
        "def hook(frame, event, argument):\n"
        " if frame.f_code.co_name == 'wait': lines.add(frame.f_lineno); return hook\n"
        "def wait():\n while not seen:\n  pass\n seen.append(len(lines))\n"
        "sys.settrace(hook); Timer(mode=Timer.ONE_SHOT, period=5, callback=note); wait()"
    )
    assert run(source) == [5, 4]


@pytest.mark.parametrize(
    "mistake, words",
    [
        ("Timer(callback=note)", "give freq"),
        ("Timer(freq=0, callback=note)", "above 0"),
        ("Timer(period=1, callback=5)", "function"),
        ("Timer(period=1, mode=7)", "ONE_SHOT"),
        ("Pin(1).irq(5)", "function"),
        ("Pin(1).irq(note, 1)", "IRQ_FALLING"),
        ("machine.WDT(timeout=9000)", "8388"),
    ],
)
def test_a_wrong_argument_is_named(run, mistake, words):
    with pytest.raises((TypeError, ValueError), match=words):
        run(mistake)


def test_the_options_press_and_turn(sim):
    source = START + BUTTON + "knob = machine.ADC(0)\nfor _ in range(4):\n"
    source += " print(button.value(), knob.read_u16()); time.sleep(1)"
    options = "--press 14:0.9 --press GP14:2.5,1 --adc 26:1,1 --adc 26:0,3 --seconds 9"
    status, output, _ = sim(source, options)
    assert (status, output.split("\n")[:4]) == (0, ["1 32776", "0 65535", "1 65535", "0 0"])
    for option in ("--press 15:0", "--adc 27:0"):
        status, _, errors = sim(source, option + " --seconds 1")
        assert status == 2 and "has not read" in errors
