"""Habits that are right on a board, and wrong on plain CPython."""

import pytest

TASKS = """\
import asyncio, time
async def say(word, ms):
    await asyncio.sleep_ms(ms); print(word, time.ticks_ms())
async def fail():
    await asyncio.sleep_ms(5); 1 / 0
"""


@pytest.mark.parametrize(
    "ending",
    ["asyncio.run(say('b', 20))", "asyncio.get_event_loop().run_until_complete(say('b', 20))"],
)
def test_a_task_can_be_created_before_the_loop_runs(sim, ending):
    assert sim(TASKS + "asyncio.create_task(say('a', 10))\n" + ending)[1].startswith("a 10\nb 20\n")


def test_a_task_that_nobody_awaits_reports_its_error(sim):
    source = "async def main():\n kept = asyncio.create_task(fail()); await say('on', 20)\n"
    status, output, errors = sim(TASKS + source + "asyncio.run(main())")
    assert (status, errors.count("Traceback")) == (1, 1) and output.startswith("on 20")
    assert "A task raised" in errors


@pytest.mark.parametrize(
    "waiting", ["task", "asyncio.gather(task)", "asyncio.wait_for_ms(task, 99)"]
)
def test_an_error_that_is_awaited_is_the_programs_own(sim, waiting):
    source = (
        "async def main():\n task = asyncio.create_task(fail())\n"
        f" try: await {waiting}\n except ZeroDivisionError: print('caught')\nasyncio.run(main())"
    )
    status, output, errors = sim(TASKS + source)
    assert status == 0 and output.startswith("caught") and "Traceback" not in errors


def test_a_stopwatch_counts_whole_seconds(sim):
    source = "import time\nt = time.time(); time.sleep(61); print(f'{time.time() - t:03d}')"
    assert sim(source, "--seconds 99")[1].startswith("061\n")


def test_native_needs_no_import(sim):
    assert sim("@micropython.native\ndef one(): return 1\nprint(one())")[1].startswith("1\n")


def test_a_handler_can_ask_for_its_edge(sim):
    source = """
        from umachine import Pin
        names = {Pin.IRQ_FALLING: "down", Pin.IRQ_RISING: "up"}
        Pin(2, Pin.IN, Pin.PULL_UP).irq(lambda pin: print(names[pin.irq().flags()]))
    """
    assert sim(source, "--press 2:0.1 --press 2:0.5 --seconds 1")[1].startswith("down\nup\n" * 2)


def test_a_circuitpython_clock(sim):
    source = """
        import board, rtc, supervisor, time
        rtc.RTC().datetime = time.struct_time((2024, 2, 28, 23, 59, 59, 0, -1, -1))
        time.sleep(2)
        print(tuple(time.localtime()), rtc.RTC().datetime.tm_mday, supervisor.ticks_ms())
    """
    assert sim(source, "--seconds 9")[1].startswith("(2024, 2, 29, 0, 0, 1, 3, 60, -1) 29 2000\n")


@pytest.mark.parametrize("level", [False, True])
def test_circuitpython_keys(sim, level):
    source = f"""
        import board, keypad, time
        keys = keypad.Keys((board.GP14, board.GP15), value_when_pressed={level})
        time.sleep(0.5)
        while True:
            if event := keys.events.get():
                print(event.key_number, event.pressed, event.timestamp)
    """
    output = sim(source, "--press 15:0.1 --press 14:0.51,9 --seconds 0.52")[1]
    assert output.startswith("1 True 100\n1 False 300\n0 True 510\nStopped")


@pytest.mark.parametrize(
    "source, words",
    [
        ("from machine import UART", "'UART' from 'machine'\nis31fl-sim: a board may have this"),
        ("import machine; machine.UART", "module 'machine' has no attribute 'UART'\nis31fl-sim: a"),
        ("import machine; machine.Pin.board", "'board'\nis31fl-sim: a board may have this"),
        ("import machine; machine.RTC().init", "'init'\nis31fl-sim: a board may have this"),
        ("import network", "network is not simulated"),
        ("@micropython.viper\ndef fast(): pass", "cannot run viper"),
    ],
)
def test_what_is_not_simulated_is_said_to_be(sim, source, words):
    status, _, errors = sim(source)
    assert status == 1 and words in errors


def test_the_programs_own_missing_name_gets_no_hint(sim):
    status, _, errors = sim("import wiring; wiring.open_chip().shwo()")
    assert status == 1 and "is31fl-sim:" not in errors
