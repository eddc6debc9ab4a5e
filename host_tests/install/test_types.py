"""What an editor and a type checker see in the installed wheel."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import jedi
import pytest

from builds import ROOT
from install.environment import Environment
from released.library_names import KEYWORDS, SETTINGS

TYPED = Path(__file__).with_name("typed")
LINES = (TYPED / "program.py").read_text().splitlines()
FLAGGED = {number for number, line in enumerate(LINES, 1) if "# flagged" in line}
EVERY_SETTING = set().union(*SETTINGS.values())


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    environment = Environment(tmp_path_factory.mktemp("typed") / "environment")
    build = "-m", "build", "--wheel", "--no-isolation", "--outdir", environment.folder
    environment.run(sys.executable, *build, ROOT)
    environment.install(*environment.folder.glob("*.whl"))
    shutil.copytree(TYPED, environment.folder, dirs_exist_ok=True)
    return environment


@pytest.fixture(scope="module")
def complete(installed):
    """Gives what is offered at the end of some code, by name."""
    project = jedi.Project(installed.folder, sys_path=[str(installed.packages)])

    def offers(code):
        script = jedi.Script(code, project=project, environment=jedi.InterpreterEnvironment())
        return {offer.name: offer for offer in script.complete()}

    return offers


@pytest.mark.parametrize("name", SETTINGS)
def test_completion_offers_a_driver(complete, installed, name):
    for code in "from is31fl import ", "import is31fl\nis31fl.":
        (driver,) = complete(code)[name].infer()
        assert driver.module_path.is_relative_to(installed.packages)
        assert driver.docstring(raw=True)


@pytest.mark.parametrize("name, bus", KEYWORDS)
def test_completion_offers_its_keywords(complete, name, bus):
    offers = complete(f"from is31fl import {name}\n{name}(bus, ")
    keywords = {offer.removesuffix("=") for offer in offers if offer.endswith("=")}
    assert {*KEYWORDS[name, bus], "current", "peak_current_ma"} <= keywords


@pytest.mark.parametrize("name", SETTINGS)
def test_completion_describes_its_own_settings(complete, name):
    offers = complete(f"from is31fl import {name}\nchip = {name}(bus)\nchip.")
    assert set(offers) & EVERY_SETTING == set(SETTINGS[name])
    texts = {setting: offers[setting].docstring(raw=True) for setting in SETTINGS[name]}
    # A setting with no words of its own would show those of its descriptor's class.
    assert all(texts.values()) and len(set(texts.values())) == len(texts), texts


def check(installed, *command):
    environment = {name: value for name, value in os.environ.items() if "PYTHONPATH" != name}
    return subprocess.run(
        [sys.executable, "-m", *command, installed.folder / "bin/python", "program.py"],
        cwd=installed.folder,
        env=environment,
        capture_output=True,
        text=True,
    ).stdout


def test_mypy_flags_the_mistakes_alone(installed):
    output = check(installed, "mypy", "--strict", "--python-executable")
    assert {int(line) for line in re.findall(r":(\d+): error", output)} == FLAGGED, output


def test_pyright_flags_the_mistakes_alone(installed):
    output = check(installed, "pyright", "--outputjson", "--pythonpath")
    errors = [
        each for each in json.loads(output)["generalDiagnostics"] if each["severity"] == "error"
    ]
    assert {each["range"]["start"]["line"] + 1 for each in errors} == FLAGGED, output
