"""Every driver, through the firmware's own I2C and SPI, against its chip's model."""

import random

import pytest

from pico import BoardError
from pico.chips import IS31FL3758_I2C, Hookup

DEEPEST = {
    Hookup("IS31FL3237", "I2C"): 16,
    Hookup("IS31FL3749", "SPI", chips=2): 16,
    Hookup("IS31FL3751", "I2C"): 12,
}
FREQUENCY = {
    "IS31FL3237": 4000,
    "IS31FL3717": 8000,
    "IS31FL3749": 62500,
    "IS31FL3751": 16000,
    "IS31FL3758": 66000,
}
SDB = 6
SDB_PIN = {
    "micropython": f"import machine; sdb = machine.Pin({SDB})",
    "circuitpython": f"import board, digitalio; sdb = digitalio.DigitalInOut(board.GP{SDB})",
}


def show_random_frame(board, wired):
    levels = list(random.Random(1).randbytes(len(wired.levels())))
    board.run(f"chip.load(bytes.fromhex({bytes(levels).hex()!r})); chip.show()")
    return levels


def states(wired):
    return [model.state() for model in wired.models]


def test_whole_and_partial_frames(board, hookup):
    wired = board.start(hookup)
    assert all(model.running for model in wired.models)
    assert not any(wired.levels())
    levels = show_random_frame(board, wired)
    assert wired.levels() == levels

    levels[1], levels[-1] = levels[1] ^ 0x80, levels[-1] ^ 1
    board.run("chip[1, 0] ^= 0x80; chip[len(chip) - 1] ^= 1; chip.show()")
    assert wired.levels() == levels

    sent = board.i2c.bytes + board.spi.bytes
    board.run("chip.show()")
    assert board.i2c.bytes + board.spi.bytes == sent


@pytest.mark.parametrize("hookup", DEEPEST, ids=lambda hookup: hookup.name)
def test_frames_at_full_depth(board, hookup):
    bits = DEEPEST[hookup]
    wired = board.start(hookup, f"bits={bits}")
    generator = random.Random(2)
    levels = [generator.getrandbits(bits) for _ in wired.levels()]
    board.run(f"from array import array; chip.load(array('H', {levels})); chip.show()")
    assert wired.levels() == levels

    levels[2] ^= 0x101
    board.run("chip[2] ^= 0x101; chip.show()")
    assert wired.levels() == levels


def test_settings_reach_the_chip(board, hookup):
    frequency = FREQUENCY[hookup.name]
    wired = board.start(hookup, "current=1.0")
    full_ma = [model.peak_ma(0, 0) for model in wired.models]
    assert wired.models[0].pwm_hz != pytest.approx(frequency, rel=0.1)
    board.run(f"chip.current = 0.5; chip.pwm_frequency = {frequency}")
    assert board.value("chip.pwm_frequency") == frequency
    for model, full in zip(wired.models, full_ma):
        assert model.peak_ma(0, 0) == pytest.approx(full / 2, rel=0.02)
        assert model.pwm_hz == pytest.approx(frequency, rel=0.05)

    before = states(wired)
    with pytest.raises(BoardError, match="ValueError: pwm_frequency must be"):
        board.run("chip.pwm_frequency = 12345")
    assert states(wired) == before


def test_faults_are_found_and_all_state_is_put_back(board, hookup):
    wired = board.start(hookup)
    show_random_frame(board, wired)
    before = states(wired)
    nearest, farthest = wired.models[0], wired.models[-1]
    right = farthest.width - 1
    nearest.open_leds.add((1, 0))
    farthest.short_leds.add((right, farthest.height - 1))
    board.run("faults = chip.find_faults()")
    assert board.value("faults.open") == [(1, 0)]
    assert board.value("faults.short") == [(right, farthest.height * hookup.chips - 1)]
    assert states(wired) == before


def test_recover_after_a_power_cut(board, hookup):
    wired = board.start(hookup)
    levels = show_random_frame(board, wired)
    before = states(wired)
    assert board.value("chip.recover()") is False
    wired.models[-1].power_cycle()
    assert wired.levels() != levels
    assert board.value("chip.recover()") is True
    assert states(wired) == before


def test_a_missing_chip_is_named(board, hookup):
    # A write on SPI cannot fail, so there it takes a read to notice.
    where = "on SPI" if hookup.bus == "SPI" else "at 0x"
    errno = 19 if (board.runtime, hookup.bus) == ("circuitpython", "I2C") else 5
    with pytest.raises(BoardError, match=rf"OSError: \[Errno {errno}\] .*{hookup.name} {where}"):
        board.run(hookup.construct() + "chip.recover()")


def test_sdb_shuts_down_and_waking_restores_the_frame(board):
    wired = IS31FL3758_I2C.attach(board)
    board.attach_sdb(wired.device, SDB)
    edges = []
    board.watch(SDB, edges.append)
    board.run(SDB_PIN[board.runtime] + "\n" + IS31FL3758_I2C.construct("sdb=sdb"))
    levels = show_random_frame(board, wired)
    board.run("chip.enabled = False")
    assert not wired.device.running
    board.run("chip.enabled = True")
    assert wired.device.running
    assert wired.levels() == levels
    assert edges == [1, 0, 1]
