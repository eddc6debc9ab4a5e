"""pip, into a fresh virtualenv outside the checkout. Nothing is downloaded."""

import os
import subprocess
import sys
import sysconfig
import venv
import zipfile

import pytest

from is31fl import __version__

TABLE = "x,y,colour,chip,SW,CS\n0,0,R,U1 IS31FL3717,SW1,CS1\n"


class Environment:
    def __init__(self, folder):
        self.folder = folder
        venv.create(folder, symlinks=True)
        (self.packages,) = folder.glob("lib/*/site-packages")

    def run(self, program, *arguments):
        """Run one of its commands, or a program given by its full path."""
        result = subprocess.run(
            [self.folder / "bin" / program, *arguments],
            cwd=self.folder,
            env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
            capture_output=True,
            text=True,
        )
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    def install(self, source):
        pip = "-m", "pip", "--python", self.folder / "bin/python", "install"
        offline = "--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed"
        self.run(sys.executable, *pip, *offline, source)

    def check(self, program):
        assert self.run("python", "-c", program).strip() == f"{self.packages}/is31fl/__init__.py"
        assert "PROGRAM" in self.run("is31fl-sim", "--help")
        assert "Ran " in self.run("is31fl-sim", "--demo")
        (self.folder / "table.csv").write_text(TABLE)
        assert "def build(u1" in self.run("is31fl-layout", "table.csv")


@pytest.fixture
def environment(tmp_path):
    return Environment(tmp_path / "environment")


def test_a_wheel_on_plain_cpython(project, environment, light_an_led):
    environment.run(sys.executable, "-m", "build", "--no-isolation", project)  # by way of an sdist
    wheel = project / f"dist/is31fl-{__version__}-py3-none-any.whl"
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        metadata = archive.read(f"is31fl-{__version__}.dist-info/METADATA").decode()
    assert metadata.endswith((project / "README.md").read_text(encoding="utf-8"))
    packages = {name.split("/")[0] for name in names if ".dist-info" not in name}
    assert packages == {"is31fl", "is31fl_sim", "is31fl_layout", "is31fl_image", "is31fl_common"}
    assert not [name for name in names if "__pycache__" in name]
    environment.install(wheel)
    environment.check(light_an_led())


def test_a_git_url_beside_blinka(project, environment, light_an_led):
    identity = "-c", "user.name=Test", "-c", "user.email=test@example.invalid"
    for command in ["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]:
        subprocess.run(["git", *identity, *command], cwd=project, check=True, capture_output=True)
    # Lends Blinka, pytest and the build backend. The editable is31fl there stays out of sight.
    (environment.packages / "lent.pth").write_text(sysconfig.get_path("purelib"))
    environment.install(f"git+{project.as_uri()}")
    blinka = "import adafruit_blinka, micropython"
    environment.check(blinka + light_an_led("BusioI2C"))

    (environment.folder / "test_user.py").write_text("def test_fixture(is31fl_bench): pass")
    assert "1 passed" in environment.run("python", "-m", "pytest", "test_user.py")
