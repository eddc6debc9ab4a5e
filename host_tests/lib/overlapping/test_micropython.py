"""The same rule with MicroPython's own scheduler, threads, heap lock and viper code."""

from pathlib import Path

import pytest

from lib.overlapping.racing import RACES
from lib.overlapping.scenes import SCENES
from support.micropython import needs_micropython, run_micropython

pytestmark = needs_micropython
SCRIPT = Path(__file__).with_name("on_micropython.py")


def check(*arguments):
    assert run_micropython(SCRIPT, *arguments, timeout=120).split() == ["done"]


@pytest.mark.parametrize(
    "scene, first, second",
    [
        ("3717", "show one", "draw"),
        ("3758", "show both ends", "show both ends"),
        ("one SPI bus", "show one", "current"),
        ("limit dimmed by current", "show a picture", "show dimmer"),
    ],
)
def test_a_callback_at_every_turn_of_the_scheduler(scene, first, second):
    check("scheduler", scene, 0, first, second)


@pytest.mark.parametrize(
    "scene", ["3749", "3751", "limit on two buses", "Canvas dimmed by current"]
)
def test_a_sample_of_all_pairs(scene):
    check("scheduler", scene, 6)


@pytest.mark.parametrize(
    "scene", [name for name in SCENES if name not in ("3717", "one busio SPI bus")]
)
def test_a_show_during_a_show_allocates_nothing(scene):
    check("heap", scene)


@pytest.mark.parametrize("name", RACES)
def test_threads(name):
    check("threads", name, 100)
