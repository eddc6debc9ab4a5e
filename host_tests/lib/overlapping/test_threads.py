"""Two threads, of which either may stop at any line while the other goes on."""

import sys
import threading
from random import Random

import pytest

from lib.overlapping.meeting import Meeting, pairs
from lib.overlapping.racing import RACES, race
from lib.overlapping.scenes import SCENES
from lib.overlapping.tracing import stops_in, take_turns


def check_turns(meeting, random, runs):
    warm = meeting.start()  # a thread that stops within an import would hold up the other
    warm.first(), warm.second()
    stops = stops_in(meeting.start().first), stops_in(meeting.start().second)
    for _ in range(runs):
        switches = [
            {count for count, _ in random.sample(each, min(len(each), 2))} for each in stops
        ]
        run = meeting.start()
        take_turns([run.first, run.second], switches)
        fault = meeting.fault_in(run, threads=True)
        assert not fault, f"{meeting}, giving way after {switches} lines: {fault}"


@pytest.mark.parametrize("scene", SCENES)
def test_a_sample_of_all_pairs(scene):
    random = Random(scene + " in threads")
    for first, second in random.sample(pairs(scene), 6):
        check_turns(Meeting(scene, first, second), random, 4)


@pytest.mark.parametrize(
    "scene, first, second",
    [
        ("3717", "show one", "show both ends"),
        ("3717", "current", "phase_delay"),
        ("Pixels", "show a pixel", "show a pixel"),
        ("limit dimmed by current", "show brighter", "more current"),
    ],
)
def test_the_commonest_pairs(scene, first, second):
    check_turns(Meeting(scene, first, second), Random(1), 80)


@pytest.mark.parametrize("name", RACES)
def test_threads_that_run_freely(name):
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        race(name, 60, lambda run, arguments: threading.Thread(None, run, args=arguments).start())
    finally:
        sys.setswitchinterval(usual)
