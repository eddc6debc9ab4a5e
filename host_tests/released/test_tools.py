"""The simulator, the commands and the Makefile keep what they have released."""

import importlib
import re
from pathlib import Path

import pytest
import tomllib

import is31fl_sim as sim
from is31fl_sim.simulation import Simulation
from released import tool_names as names
from released.signatures import breaks

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize("name", names.MODULES)
def test_a_module(name):
    assert breaks(importlib.import_module(name), names.MODULES[name]) == []


@pytest.mark.parametrize("number", [3237, 3717, 3749, 3751, 3758])
def test_a_model(number):
    assert breaks(getattr(sim, f"Model{number}")(), names.EVERY_MODEL) == []


@pytest.mark.parametrize("name", names.OBJECTS)
def test_an_object(name):
    arguments = [[sim.Model3749()]] if name == "Cascade" else []
    assert breaks(getattr(sim, name)(*arguments), names.OBJECTS[name]) == []


def test_a_simulation():
    assert breaks(Simulation(), names.SIMULATION) == []


@pytest.mark.parametrize("name", names.COMMANDS)
def test_a_commands_flags(name, capsys):
    with pytest.raises(SystemExit):
        importlib.import_module(name).main(["--help"])
    entries = re.findall(r"(?m)^  (-\S.*?)(?:  |$)", capsys.readouterr().out)
    assert set(names.COMMANDS[name].split()) <= set(re.findall(r"-[\w-]+", " ".join(entries)))


def test_the_commands_are_installed():
    scripts = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["scripts"]
    assert names.SCRIPTS.items() <= scripts.items()


def test_the_makefile():
    text = (ROOT / "Makefile").read_text()
    assert set(names.MAKE_TARGETS.split()) <= set(re.findall(r"(?m)^([a-z-]+):", text))
    variables = dict(re.findall(r"(?m)^(\w+) [:?]= ?(.*)$", text))
    assert names.MAKE_VARIABLES.items() <= variables.items()
