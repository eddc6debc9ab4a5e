import os
import shlex
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from builds import ROOT, dist
from support.micropython import run_micropython

_LIGHT_AN_LED = """
import is31fl, is31fl_sim as sim
bus, model = sim.{bus}(), sim.Model3717()
bus.attach(model)
pixels = is31fl.Pixels(is31fl.IS31FL3717(bus), gamma=1)
pixels[0] = 1, 2, 3
pixels.show()
assert model.levels()[0][:4] == [1, 2, 3, 0], model.levels()
print(is31fl.__file__)
"""


@pytest.fixture
def light_an_led():
    """Gives a program that checks a frame on a model, then prints where is31fl came from."""
    return lambda bus="I2C": _LIGHT_AN_LED.format(bus=bus)


@pytest.fixture
def project(tmp_path):
    """A copy of the project that a test may change, with the litter that use leaves."""
    copy = tmp_path / "project"
    for folder in "lib", "tools", "boards", "examples":
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in filter(os.path.isfile, ROOT.iterdir()):
        if file.name != ".git":
            shutil.copy(file, copy)
    (copy / "lib/is31fl/__pycache__").mkdir()
    (copy / "lib/is31fl/__pycache__/_chip.cpython-311.pyc").touch()
    return copy


@pytest.fixture
def make(project):
    """Run make in `project`, whose virtualenv is a front for this one, and never runs pip."""
    python = project / ".venv/bin/python"
    python.parent.mkdir(parents=True)
    python.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} "$@"\n')
    python.chmod(0o755)

    def run(*arguments):
        return subprocess.run(
            ["make", "PIP=@true", *arguments],
            cwd=project,
            env={**os.environ, "MAKEFLAGS": ""},
            capture_output=True,
            text=True,
            timeout=600,
        )

    return run


@pytest.fixture(scope="session")
def compiled(tmp_path_factory):
    """Gives the folder of an architecture's .mpy build."""
    builds = tmp_path_factory.mktemp("dist")

    def folder(architecture):
        if not (builds / architecture).exists():
            dist.build(architecture, builds / architecture)
        return builds / architecture

    return folder


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture
def mip(tmp_path_factory):
    """Install a list with MicroPython's own mip, from a web server that holds `served`."""
    script = tmp_path_factory.mktemp("mip") / "install.py"
    script.write_text("import mip, sys; mip.install(sys.argv[1], target=sys.argv[2])")

    def install(listing, target, served=ROOT):
        with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=served)) as server:
            threading.Thread(target=server.serve_forever, args=(0.01,)).start()
            try:
                url = f"http://127.0.0.1:{server.server_port}/{listing}"
                assert run_micropython(script, url, target).split()[-1] == "Done"
            finally:
                server.shutdown()

    return install
