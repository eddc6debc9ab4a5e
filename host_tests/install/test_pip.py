"""pip, from a wheel and from git."""

import subprocess
import sys
import sysconfig
import zipfile

import pytest

from builds import modules
from install.earlier import earlier_copy
from install.environment import Environment
from is31fl import __version__

TABLE = "x,y,colour,chip,SW,CS\n0,0,R,U1 IS31FL3717,SW1,CS1\n"


def check(environment, program):
    assert (
        environment.run("python", "-c", program).strip()
        == f"{environment.packages}/is31fl/__init__.py"
    )
    assert "PROGRAM" in environment.run("is31fl-sim", "--help")
    assert "Ran " in environment.run("is31fl-sim", "--demo")
    (environment.folder / "table.csv").write_text(TABLE)
    assert "def build(u1" in environment.run("is31fl-layout", "table.csv")


@pytest.fixture
def environment(tmp_path):
    return Environment(tmp_path / "environment")


def released_wheel(folder):
    """A wheel with the first release's version and file names."""
    about = {
        "METADATA": "Metadata-Version: 2.1\nName: is31fl\nVersion: 0.1.0\n",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "RECORD": "",
    }
    files = {f"is31fl-0.1.0.dist-info/{name}": text for name, text in about.items()}
    files |= earlier_copy("released source")
    files["is31fl-0.1.0.dist-info/RECORD"] = "".join(f"{name},,\n" for name in files)
    with zipfile.ZipFile(folder / "is31fl-0.1.0-py3-none-any.whl", "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return archive.filename


def test_a_wheel_replaces_the_first_release(project, environment, light_an_led):
    environment.run(sys.executable, "-m", "build", "--no-isolation", project)  # by way of an sdist
    wheel = project / f"dist/is31fl-{__version__}-py3-none-any.whl"
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        metadata = archive.read(f"is31fl-{__version__}.dist-info/METADATA").decode()
    assert metadata.endswith((project / "README.md").read_text(encoding="utf-8"))
    packages = {name.split("/")[0] for name in names if ".dist-info" not in name}
    assert packages == {"is31fl", "is31fl_sim", "is31fl_layout", "is31fl_image", "is31fl_common"}
    assert not [name for name in names if "__pycache__" in name]
    environment.install(released_wheel(environment.folder))
    environment.install(wheel)
    installed = environment.packages.glob("is31fl/**/*.py")
    assert {path.relative_to(environment.packages).as_posix() for path in installed} == {*modules()}
    check(environment, light_an_led())


def test_a_git_url_beside_blinka(project, environment, light_an_led):
    identity = "-c", "user.name=Test", "-c", "user.email=test@example.invalid"
    for command in ["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]:
        subprocess.run(["git", *identity, *command], cwd=project, check=True, capture_output=True)
    # Lends Blinka, pytest and the build backend. The editable is31fl there stays out of sight.
    (environment.packages / "lent.pth").write_text(sysconfig.get_path("purelib"))
    environment.install(f"git+{project.as_uri()}", "--ignore-installed")
    blinka = "import adafruit_blinka, micropython"
    check(environment, blinka + light_an_led("BusioI2C"))

    (environment.folder / "test_user.py").write_text("def test_fixture(is31fl_bench): pass")
    assert "1 passed" in environment.run("python", "-m", "pytest", "test_user.py")
