"""The emulated clock, and measuring with it."""

import pytest

from pico.timing import costs, time_us


def test_the_firmware_clock_follows_the_emulated_one(pico, device):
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


def test_a_cycle_takes_8_ns_and_nothing_interrupts(micropython_pico):
    micropython_pico.run("""
@micropython.asm_thumb
def spin(r0):
    label(again)
    sub(r0, 1)
    bne(again)
""")
    short, long = (time_us(micropython_pico, f"spin({turns})") for turns in (1000, 11_000))
    assert long - short == pytest.approx(10_000 * 3 / 125, abs=0.1)  # three cycles a turn


def test_time_us_counts_only_the_statement(pico):
    pico.run("work = lambda: sum(range(500))")
    once = time_us(pico, "work()")
    assert time_us(pico, "pass", prepare="work()") == pytest.approx(0, abs=0.5)
    assert time_us(pico, "work(); work()") == pytest.approx(2 * once, rel=0.05)
    assert once > 100


def test_costs_count_each_turns_own_traffic(pico, device):
    statement = "i2c.writeto(0x34, bytes(turn + 1)); cs(0); spi.write(b'abc'); cs(1)"
    turns = costs(pico, statement, prepare="i2c.writeto(0x34, bytes(50))", repeat=2)
    assert [(turn.bytes, turn.transfers) for turn in turns] == [(5, 2), (6, 2)]


def test_stock_usb_slows_the_firmware_only_inside_its_block(pico):
    def work():
        # Bytecode, as the firmware serves USB between instructions and not inside its C code.
        return time_us(pico, "for _ in range(300): pass", repeat=1)

    before = work()
    with pico.stock_usb():
        assert work() > 1.1 * before
    assert work() == pytest.approx(before, rel=0.05)
