"""Time under the shim: virtual for the program, real for the host."""

import asyncio
import queue
import time
from time import monotonic_ns

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from is31fl_sim import shim

HOUR_US = 3_600_000_000


@pytest.fixture
def bench():
    with shim.install() as bench:
        yield bench


def test_sleeps_move_the_clock_and_call_the_hook_first(bench):
    seen = []
    bench.on_sleep = lambda us: seen.append((bench.clock(), us))
    time.sleep(3600)
    time.sleep_ms(2)
    time.sleep_us(3)
    assert seen == [(0, HOUR_US), (HOUR_US, 2000), (HOUR_US + 2000, 3)]


def test_every_reading_of_the_time_is_the_benchs(bench):
    bench.poll_us = 0
    start = time.time_ns()
    bench.clock.sleep(2)
    assert (time.ticks_ms(), time.ticks_us(), time.monotonic()) == (2000, 2_000_000, 2.0)
    assert time.time_ns() - start == 2_000_000_000
    assert monotonic_ns() == 2_000_000_000  # imported before the shim was installed


def test_reading_the_time_takes_some(bench):
    assert [time.ticks_us() for _ in range(3)] == [10, 20, 30]


def test_ticks_wrap(bench):
    bench.clock.advance(2**30 - 15)
    before, after = time.ticks_us(), time.ticks_us()
    assert (before, after) == (2**30 - 5, 5)
    assert (time.ticks_diff(after, before), time.ticks_diff(before, after)) == (10, -10)
    assert (time.ticks_add(before, 10), time.ticks_add(0, -1)) == (5, 2**30 - 1)
    with pytest.raises(OverflowError):
        time.ticks_add(0, 2**29)


def test_sleep_ms_refuses_a_float_as_a_board_does(bench):
    with pytest.raises(TypeError):
        time.sleep_ms(0.5)


def test_asyncio_runs_on_the_clock(bench):
    woken = []

    async def wake(ms):
        await asyncio.sleep_ms(ms)
        woken.append(round(bench.clock(), -4))

    async def main():
        await asyncio.gather(wake(3_600_000), wake(20))

    asyncio.run(main())
    asyncio.get_event_loop().run_until_complete(wake(1000))
    assert woken == [20_000, HOUR_US, HOUR_US + 1_000_000]


def test_a_task_that_only_yields_does_not_stop_time(bench):
    async def main():
        sleeper = asyncio.create_task(asyncio.sleep(0.01))
        for _ in range(2000):
            await asyncio.sleep(0)
        return sleeper.done()

    assert asyncio.run(main())


def test_the_hook_can_stop_an_asyncio_program(bench):
    class Stop(BaseException):
        pass

    def stop(us):
        raise Stop

    bench.on_sleep = stop
    with pytest.raises(Stop):
        asyncio.run(asyncio.sleep(1))


def test_a_program_called_code_is_not_taken_for_the_standard_library(bench):
    exec("import time; time.sleep(0.001)", {"__name__": "code", "__file__": "code.py"})
    assert bench.clock() == 1000


def test_the_host_keeps_real_time(bench):
    @settings(max_examples=5, deadline=60_000, database=None)
    @given(st.integers())
    def sleep_an_hour(_):
        time.sleep(3600)

    sleep_an_hour()
    with pytest.raises(queue.Empty):
        queue.Queue().get(timeout=0.001)
    assert bench.clock() == 5 * HOUR_US


def test_a_function_taken_from_the_shim_outlives_it():
    with shim.install() as bench:
        from time import sleep, sleep_ms
    start = time.perf_counter()
    sleep(0.01)
    sleep_ms(10)
    assert time.perf_counter() - start >= 0.02
    assert bench.clock() == 0


def test_real_time_waits_and_still_moves_the_clock():
    with shim.install(virtual_time=False) as bench:
        start = time.perf_counter()
        time.sleep_ms(30)
        assert time.perf_counter() - start >= 0.029
        assert bench.clock() >= 30_000


def test_led_animations_keep_the_benchs_time(bench):
    from adafruit_led_animation.animation.blink import Blink

    class Strip(list):
        shown = 0

        def fill(self, colour):
            pass

        def show(self):
            self.shown += 1

    strip = Strip()
    blink = Blink(strip, speed=1, color=0xFF0000)
    for _ in range(50):
        blink.animate()
        time.sleep(0.1)
    assert strip.shown == 5


def test_an_rtc_that_outlives_the_shim_has_the_date_of_the_host():
    with shim.install():
        rtc = __import__("machine").RTC()
    before = time.localtime()[:3]
    assert before <= rtc.datetime()[:3] <= time.localtime()[:3]
