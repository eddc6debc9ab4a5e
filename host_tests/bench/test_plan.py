"""Stages run on copies of a board. Here a board is a list of the stages that have run on it."""

import os

import pytest

from bench import lab, plan
from bench.plan import Stage
from pico import BoardError


def stage(section, name, stays=False):
    def measure(board):
        board.append(name)
        return {name: "".join(board)}

    return Stage(section, measure, stays)


@pytest.fixture
def run(monkeypatch):
    monkeypatch.setattr(lab.Lab, "boot", lambda self, board: [])

    def run(stages, sections, jobs=2):
        monkeypatch.setattr(plan, "STAGES", {lab.MICRO: stages})
        return plan.measure(lab.Lab(), sections, ["micropython"], False, jobs).get(lab.MICRO)

    return run


STAGES = [
    stage("ram", "A", stays=True),
    stage("early", "b"),
    stage("ram", "C", stays=True),
    stage("late", "d"),
    stage("last", "e"),
]


@pytest.mark.parametrize("jobs", [1, 3])
def test_a_stage_sees_only_the_earlier_ones_that_stay(run, jobs):
    figures = run(STAGES, ["ram", "early", "late", "last"], jobs)
    assert figures == {"A": "A", "b": "Ab", "C": "AC", "d": "ACd", "e": "ACe"}


@pytest.mark.parametrize(
    "section, figures",
    [
        ("early", {"A": "A", "b": "Ab"}),
        ("last", {"A": "A", "C": "AC", "e": "ACe"}),
        ("other", None),
    ],
)
def test_a_section_alone_runs_only_what_it_starts_from(run, section, figures):
    assert run(STAGES, [section]) == figures


@pytest.mark.parametrize("stays", [False, True])
def test_a_boards_error_reaches_the_caller(run, stays):
    def fail(board):
        raise BoardError("MemoryError")

    with pytest.raises(BoardError, match="MemoryError"):
        run([stage("one", "a"), Stage("one", fail, stays), stage("one", "b")], ["one"], jobs=1)


def test_a_process_that_dies_is_reported(run):
    with pytest.raises(ChildProcessError, match="without a result"):
        run([Stage("one", lambda board: os._exit(1))], ["one"])


def test_every_stage_belongs_to_a_section():
    named = {each.section for stages in plan.STAGES.values() for each in stages}
    assert named == set(plan.SECTIONS) - {"frozen"}
