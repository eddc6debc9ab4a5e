"""Copying, mip, freezing and .mpy builds, as far as they go without a board."""

import json
import runpy
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from builds import LIB, ROOT, modules, package
from support.micropython import needs_micropython, run_micropython

# The codes in a .mpy header, from MicroPython's py/persistentcode.h.
NATIVE_CODES = {"armv6m": 4, "armv7emsp": 7, "xtensawin": 10, "rv32imc": 11}


@pytest.fixture
def run_from(tmp_path, light_an_led):
    """Light an LED under MicroPython with `folder` in place of lib/.

    Returns the file that is31fl came from, and the packers that it chose.
    """

    def run(folder):
        script = tmp_path / "main.py"
        script.write_text(
            f"import sys; sys.path[sys.path.index({str(LIB)!r})] = {str(folder)!r}"
            + light_an_led()
            + "print(*{name.split('_')[-1] for name in sys.modules} & {'viper', 'plain'})"
        )
        return run_micropython(script).splitlines()

    return run


@pytest.fixture
def project_url(project):
    handler = partial(SimpleHTTPRequestHandler, directory=project)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@needs_micropython
def test_a_copy_of_lib_works_alone(tmp_path, run_from):
    copy = shutil.copytree(LIB, tmp_path / "lib")
    assert run_from(copy) == [f"{copy}/is31fl/__init__.py", "viper"]


def test_package_json_is_up_to_date():
    assert (ROOT / "package.json").read_text() == package.source_listing(), "run `make package`"


@needs_micropython
def test_mip_installs_every_module(tmp_path, project_url, run_from):
    target, script = tmp_path / "lib", tmp_path / "install.py"
    script.write_text("import mip, sys; mip.install(sys.argv[1], target=sys.argv[2])")
    run_micropython(script, f"{project_url}/package.json", target)
    installed = {path.relative_to(target): path.read_bytes() for path in target.rglob("*.*")}
    assert installed == {path.relative_to(LIB): path.read_bytes() for path in LIB.rglob("*.py")}
    assert run_from(target) == [f"{target}/is31fl/__init__.py", "viper"]


def test_the_manifest_names_the_library():
    frozen = []
    functions = {
        "metadata": dict,
        "package": lambda name, base_path: frozen.append(ROOT / base_path / name),
    }
    runpy.run_path(ROOT / "manifest.py", functions)
    assert frozen == [LIB / "is31fl"]


def test_make_dist_compiles_viper_for_each_processor(project, make):
    stale = project / "dist/armv6m/is31fl/removed.mpy"
    stale.parent.mkdir(parents=True)
    stale.touch()
    assert make("dist").returncode == 0
    for architecture, code in NATIVE_CODES.items():
        folder = project / "dist" / architecture
        files = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*.mpy")}
        assert sorted(files) == [module[:-2] + "mpy" for module in modules()]
        listed = json.loads((folder / "package.json").read_text())["urls"]
        assert listed == [[name, name] for name in sorted(files)]
        for name, path in files.items():
            # Version 6.3, which MicroPython 1.23 and later load. Bytecode suits every processor.
            flags = code << 2 | 3 if name.endswith("_viper.mpy") else 0
            assert path.read_bytes()[:3] == bytes((ord("M"), 6, flags)), name


def test_make_dist_names_a_module_that_does_not_compile(project, make):
    (project / "lib/is31fl/_bad.py").write_text("@micropython.viper\ndef f(x: float): pass\n")
    result = make("dist")
    assert result.returncode
    assert "is31fl/_bad.py does not compile for armv6m" in result.stderr


@needs_micropython
def test_a_build_for_another_processor_uses_the_plain_packers(compiled, run_from):
    folder = compiled("xtensawin")
    assert run_from(folder) == [f"{folder}/is31fl/__init__.mpy", "plain"]
