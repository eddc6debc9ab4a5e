"""Fail each transfer of each operation in turn, and compare with a run in which nothing failed.

Every transfer fails on every bus. The ways of failing take turns along the longer operations;
set IS31FL_EVERY_FAULT=1 to try them all at each transfer, which takes several minutes.
"""

import errno
import os
from collections import namedtuple
from pathlib import Path

import pytest

from lib.faults.operations import OPERATIONS
from lib.faults.scenes import (
    EVERY_BUS,
    EVERY_PROTOCOL,
    assert_bus_is_free,
    label,
    outcome,
    scene,
    start,
    wire,
)
from support.micropython import needs_micropython, run_micropython

Failure = namedtuple("Failure", "transfer when how")

_WHENS = ("before", "midway", "after")
_FEW_TRANSFERS = 3


def failures(variant, transfers):
    hows = ["error", "interrupt"] + (["short"] if variant.bus in ("i2c", "soft") else [])
    ways = [(when, how) for how in hows for when in _WHENS]
    for transfer in range(transfers):
        if transfers <= _FEW_TRANSFERS or os.environ.get("IS31FL_EVERY_FAULT"):
            chosen = ways
        else:
            # A chip's I2C buses are neighbours in the list, so they differ in `when`.
            chosen = [ways[(transfer + EVERY_BUS.index(variant)) % len(ways)]]
        for way in chosen:
            yield Failure(transfer, *way)


def errno_of(rig, failure):
    unanswered = rig.kind == "busio" and failure.when == "before"
    lost = rig.kind in ("soft", "esp32") and failure.how != "short"
    return errno.ENODEV if unanswered or lost else errno.EIO


def run_failing(rig, failure, action, rescues=False, before_read=False):
    """Run `action` into a failure, and check how that is reported.

    An action that `rescues` answers its first I2C error with an edge on SDB, so it gets two.
    A short count `before_read` is hidden, and takes a second read, and so a third, to show.
    """
    count = 1
    if rescues and rig.sdb and not rig.cs and failure.how != "interrupt":
        count = 3 if before_read and failure.how == "short" else 2
    rig.bus.fail(failure.transfer, when=failure.when, how=failure.how, count=count)
    for model in rig.models:
        # SDB goes low even if the write that turns the 3749's de-ghost off is lost.
        model.strict = not (rig.sdb and rig.name == "IS31FL3749")
    with pytest.raises(KeyboardInterrupt if failure.how == "interrupt" else OSError) as caught:
        action()
    for model in rig.models:
        model.strict = True
        assert all("de-ghost" in violation for violation in model.violations), failure
    assert rig.bus.failures == count, failure
    if failure.how != "interrupt":
        # SoftI2C has no count to be short on a read, so there it raises.
        last = rig.bus.log[failure.transfer + count - 1]
        reading = last.kind == "read" and failure.how == "short"
        expected = errno_of(rig, failure._replace(how="error") if reading else failure)
        assert caught.value.errno == expected, failure
        assert label(rig) in str(caught.value), failure
    assert_bus_is_free(rig)


def cases(variants):
    return [
        pytest.param(variant, operation, id=f"{variant}-{name}")
        for variant in variants
        for name, operation in OPERATIONS[variant.name].items()
    ]


def fault_free(variant, operation, awake):
    """Return an operation's result, its count of transfers, and the outcome."""
    rig = scene(variant, awake)
    result = operation(rig.chip)
    return result, rig.bus.transfers, outcome(rig)


@pytest.mark.parametrize("awake", [True, False], ids=["awake", "asleep"])
@pytest.mark.parametrize("variant, operation", cases(EVERY_BUS))
def test_the_next_show_makes_good(variant, operation, awake):
    _, transfers, expected = fault_free(variant, operation, awake)
    assert transfers or not awake
    rescuers = ["reset", "recover"] + ([] if awake else ["wake"])
    rescues = operation in [OPERATIONS[variant.name][name] for name in rescuers]
    clean = scene(variant, awake)
    operation(clean.chip)
    reads = [number for number, each in enumerate(clean.bus.log) if each.kind == "read"]
    for failure in failures(variant, transfers):
        rig = scene(variant, awake)
        before_read = failure.transfer + 1 in reads
        run_failing(rig, failure, lambda rig=rig: operation(rig.chip), rescues, before_read)
        rig.chip.show()
        assert outcome(rig) == expected, failure


@pytest.mark.parametrize("variant, operation", cases(EVERY_PROTOCOL))
def test_one_retry_hides_one_failure(variant, operation):
    result, transfers, expected = fault_free(variant, operation, True)
    for transfer in range(transfers):
        rig = scene(variant, retries=1)
        rig.bus.fail(transfer, when=_WHENS[transfer % 3])
        assert operation(rig.chip) == result, transfer
        assert rig.bus.failures == 1
        assert outcome(rig) == expected, transfer


@pytest.mark.parametrize("variant", EVERY_BUS, ids=repr)
def test_constructing_again_makes_good(variant):
    def left_running():
        rig = wire(variant)
        rig.device.scramble(5, awake=True, page=1)
        return rig

    clean = left_running()
    start(clean, variant)
    for failure in failures(variant, clean.bus.transfers):
        rig = left_running()
        run_failing(rig, failure, lambda rig=rig: start(rig, variant), rescues=True)
        start(rig, variant)
        assert outcome(rig) == outcome(clean), failure


@pytest.mark.parametrize("show", ["show_whole", "show_one", "show_both_ends"])
@pytest.mark.parametrize("variant", EVERY_BUS, ids=repr)
def test_going_back_to_the_previous_frame(variant, show):
    operation = OPERATIONS[variant.name][show]
    _, transfers, _ = fault_free(variant, operation, True)
    for failure in failures(variant, transfers):
        rig = scene(variant)
        levels, expected = rig.levels(), outcome(rig)
        run_failing(rig, failure, lambda rig=rig: operation(rig.chip))
        rig.chip.load(levels)
        rig.chip.show()
        assert outcome(rig) == expected, failure


@pytest.mark.parametrize("when", _WHENS)
@pytest.mark.parametrize("half", [0, 1], ids=["unlock", "select"])
@pytest.mark.parametrize("page", [0, 1])
def test_either_half_of_a_page_switch(page, half, when):
    variant = next(each for each in EVERY_BUS if each.name == "IS31FL3758")
    rig = scene(variant)
    levels, expected = rig.levels(), outcome(rig)
    rig.chip.read_register(0x01, page=1 - page)
    rig.chip[page * (len(levels) - 1)] ^= 0x55
    rig.bus.clear()
    run_failing(rig, Failure(half, when, "error"), rig.chip.show)
    assert when != "after" or rig.bus.writes[-1] == (b"\xe8\xc5", bytes((0xE7, page)))[half]
    rig.chip.load(levels)
    rig.chip.show()
    assert outcome(rig) == expected


@pytest.mark.parametrize("then", ["recover", "resend", "wake", "find_faults"])
@pytest.mark.parametrize("variant", EVERY_PROTOCOL, ids=repr)
def test_the_frame_of_a_failed_show_is_owed_but_later_drawing_is_not(variant, then):
    operations = OPERATIONS[variant.name]
    _, _, expected = fault_free(variant, operations["show_whole"], True)
    rig = scene(variant)
    run_failing(rig, Failure(0, "midway", "error"), lambda: operations["show_whole"](rig.chip))
    rig.chip.fill(7)
    operations[then](rig.chip)
    assert outcome(rig) == expected
    assert rig.chip[0] == 7


@pytest.mark.parametrize("variant", EVERY_PROTOCOL, ids=repr)
def test_a_repair_that_fails_is_made_again_and_then_no_more(variant):
    operation = OPERATIONS[variant.name]["current"]
    _, _, expected = fault_free(variant, operation, True)
    _, transfers, _ = fault_free(variant, OPERATIONS[variant.name]["resend"], True)
    for failure in failures(variant, transfers):
        rig = scene(variant)
        run_failing(rig, Failure(0, "before", "error"), lambda rig=rig: operation(rig.chip))
        assert rig.chip.current == pytest.approx(0.75, abs=0.01)
        rig.bus.clear()
        run_failing(rig, failure, rig.chip.show)
        rig.chip.show()
        assert outcome(rig) == expected, failure
        rig.bus.clear()
        rig.chip.show()
        assert rig.bus.transfers == 0


@needs_micropython
def test_a_failing_show_on_micropython():
    assert run_micropython(Path(__file__).with_name("failing_on_micropython.py")) == "done\n"
