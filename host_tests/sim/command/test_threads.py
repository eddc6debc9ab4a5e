"""A program's threads share simulated time, and end with it."""

import threading

import pytest

from is31fl_sim import simulation

START = """\
import _thread, machine, time, wiring
seen = []
def start(function, *args): _thread.start_new_thread(function, args)
def note(name, ms):
    while True: time.sleep_ms(ms); seen.append((name, time.ticks_ms()))
"""


@pytest.fixture
def run(bench, program, monkeypatch):
    """Run some lines after START, and return the list that they fill."""
    monkeypatch.setattr(simulation, "_STALL_SECONDS", 20)

    def run(source, seconds=0.1, **limits):
        bench.run(program(START + source), seconds=seconds, **limits)
        return bench.program.seen

    return run


def test_sleeps_overlap(run):
    seen = run("_thread.stack_size(4096); start(note, 'a', 30); note('b', 40)")
    assert seen == [("a", 30), ("b", 40), ("a", 60), ("b", 80), ("a", 90)]


@pytest.mark.parametrize("busy", ["while True: pass", "while True: time.ticks_us()", "pass"])
@pytest.mark.parametrize("ending", ["start(busy); note('a', 30)", "start(note, 'a', 30); busy()"])
def test_a_busy_or_finished_thread_holds_no_other_up(run, busy, ending):
    assert run(f"def busy():\n {busy}\n{ending}") == [("a", 30), ("a", 60), ("a", 90)]


def test_a_lock_excludes_and_is_fair(run):
    source = (
        "lock = _thread.allocate_lock()\n"
        "def work(name):\n while True:\n  with lock:\n"
        "   seen.append(name); time.sleep_ms(10); seen.append(lock.acquire(0))\n"
        "start(work, 'b'); work('a')"
    )
    assert run(source)[:8] == ["a", False, "b", False] * 2


def test_a_thread_that_only_shows_is_paused_between_frames(run, bench):
    source = (
        "chip = wiring.open_chip('IS31FL3717')\n"
        "def draw():\n for n in range(1, 256):\n  chip.fill(n)\n  chip.show()\n"
        "start(draw); time.sleep(99)"
    )
    run(source, 9, frames=5)
    assert bench.frames == bench.models[0].level(0, 0) == bench.models[0].level(7, 7) == 5


def test_threads_end_with_the_program(run, bench):
    before = threading.active_count()
    seen = run("def work():\n try: time.sleep(9)\n finally: seen.append(1)\nstart(work); work()")
    bench.stop()
    assert seen == [1] and threading.active_count() <= before + 1  # the runner's may linger


def test_a_thread_can_restart_the_board(run, capsys):
    run("print(machine.reset_cause()); start(machine.deepsleep, 900); time.sleep(9)", 1.5)
    assert capsys.readouterr() == ("1\n4\n", "")


def test_a_threads_error_is_printed_and_fails_the_run(sim):
    status, output, errors = sim(START + "start(lambda: 1 / 0); time.sleep(1); print('on')")
    assert status == 1 and output.startswith("on") and "A thread raised" in errors
