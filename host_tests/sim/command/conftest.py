import textwrap

import pytest

from is31fl_sim import cli
from is31fl_sim.simulation import Simulation


@pytest.fixture
def bench():
    with Simulation() as simulation:
        yield simulation


@pytest.fixture
def program(tmp_path):
    """Write a program's file, and return its path."""

    def write(source, name="main.py"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(textwrap.dedent(source))
        return path

    return write


@pytest.fixture
def sim(program, capsys, tmp_path, monkeypatch):
    """Run `is31fl-sim` on some source in an empty folder. Return (status, output, errors)."""
    monkeypatch.chdir(tmp_path)

    def run(source, options=""):
        try:
            status = cli.main([str(program(source)), *options.split()])
        except SystemExit as error:
            status = error.code
        return status, *capsys.readouterr()

    return run
