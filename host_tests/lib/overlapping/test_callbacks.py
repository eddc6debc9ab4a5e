"""A callback makes any call during any other: after each transfer, or before any line."""

from random import Random

import pytest

from lib.overlapping.meeting import BUSY, Meeting, pairs
from lib.overlapping.scenes import SCENES
from lib.overlapping.tracing import interrupt, stops_in

every_scene = pytest.mark.parametrize("scene", SCENES)


def at_transfer(run, number):
    """Make the run's first call, with its second after that transfer. Return their number."""
    seen = []

    def count(transfer):
        seen.append(transfer)
        if len(seen) == number:
            run.second()

    for rig in run.scene.rigs:
        rig.bus.on_transfer = count
    run.first()
    return len(seen)


def stops_of(meeting):
    meeting.start().first()  # so that no import is among them
    return stops_in(meeting.start().first)


def check_lines(meeting, stops):
    for count, place in stops:
        run = meeting.start()
        interrupt(run.first, count, run.second)
        fault = meeting.fault_in(run)
        assert not fault, f"{meeting}, at {place}: {fault}"


def check_transfers(meeting, choose=list):
    for number in choose(range(1, at_transfer(meeting.start(), 0) + 1)):
        run = meeting.start()
        at_transfer(run, number)
        fault = meeting.fault_in(run)
        assert not fault, f"{meeting}, after transfer {number}: {fault}"


@every_scene
def test_a_show_or_a_setting_after_every_transfer_of_a_show(scene):
    on_display = "display" in SCENES[scene]
    show = "show a picture" if on_display else "show both ends"
    for second in ("paint", "more current") if on_display else ("draw", "configure"):
        check_transfers(Meeting(scene, show, second))
    check_transfers(Meeting(scene, show, show))


@pytest.mark.parametrize("scene", ["3717", "3758", "one SPI bus"])
@pytest.mark.parametrize("first", ["wake", "read"])
def test_a_show_after_every_transfer_of_a_longer_call(scene, first):
    check_transfers(Meeting(scene, first, "show one"))


@every_scene
def test_a_sample_of_all_pairs_at_transfers_and_at_lines(scene):
    random = Random(scene)
    for first, second in random.sample(pairs(scene), 12):
        meeting = Meeting(scene, first, second)
        check_transfers(meeting, lambda numbers: random.sample(numbers, min(len(numbers), 2)))
        check_lines(meeting, random.choices(stops_of(meeting), k=3))


@pytest.mark.parametrize(
    "scene, first, second",
    [
        ("3717", "show one", "show both ends"),
        ("3717", "show one", "draw"),
        ("3717", "current", "phase_delay"),
        ("3717", "recover", "resend"),
        ("Pixels", "show a pixel", "show a picture"),
        ("Pixels", "show nothing", "show other dimming"),
        ("Pixels", "limit", "dimming"),
        ("limit dimmed by current", "dimming", "limit"),
        ("limit dimmed by current", "show dimmer", "more current"),
        ("limit dimmed by current", "show a picture", "reset"),
        ("limit dimmed by current", "reset", "show dimmer"),
    ],
)
def test_every_line(scene, first, second):
    meeting = Meeting(scene, first, second)
    check_lines(meeting, {stop[1]: stop for stop in stops_of(meeting)}.values())


@pytest.mark.parametrize("scene", [name for name in SCENES if "display" not in SCENES[name]])
@pytest.mark.parametrize("read", ["read", "recover", "find_faults"])
def test_a_read_that_cannot_have_the_bus_says_so(scene, read):
    run = Meeting(scene, "show one", read).start()
    at_transfer(run, 1)
    assert run.answers == [None, BUSY]


def test_a_chip_can_be_constructed_while_another_is_using_its_bus():
    run = Meeting("one SPI bus", "show both ends", "draw").start()
    other = run.scene.rigs[1]

    def construct():
        other.start(rows=1, bits=12).fill(7)
        other.chip.show()

    run.second = construct
    at_transfer(run, 1)
    assert set(other.levels()) == {7} and run.answers[0] is None


def test_a_failure_in_what_a_callback_left_is_raised_by_the_call_that_sends_it():
    run = Meeting("one SPI bus", "show one", "show one").start()
    ours, theirs = run.scene.rigs
    ours.bus.fail(1)
    at_transfer(run, 1)
    assert "IS31FL3749" in str(run.answers[0]) and run.answers[1] is None
    theirs.chip.show()
    assert [rig.levels() for rig in (ours, theirs)] == [list(ours.chip), list(theirs.chip)]
