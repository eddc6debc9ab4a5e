"""Copying, mip, freezing and .mpy builds, as far as they go without a board."""

import json
import runpy
import shutil

import pytest

from builds import LIB, ROOT, modules, package, sources, write_files
from install.earlier import COPIES, RELEASED, contents, earlier_copy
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


@needs_micropython
@pytest.mark.parametrize("old", [None, *COPIES])
def test_a_copy_of_lib_works_alone_and_over_an_earlier_one(tmp_path, run_from, old):
    write_files(tmp_path / "lib", earlier_copy(old) if old else {})
    copy = shutil.copytree(LIB, tmp_path / "lib", dirs_exist_ok=True)
    assert run_from(copy) == [f"{copy}/is31fl/__init__.py", "viper"]


def test_the_lists_are_up_to_date():
    lists = {f"packages/{path.name}": path.read_bytes() for path in ROOT.glob("packages/*.*")}
    lists["package.json"] = (ROOT / "package.json").read_bytes()
    assert lists == package.listings("lib/"), "run `make package`"
    assert set(RELEASED) <= {*modules(), *package.retired()}


def test_make_package_follows_a_rename(project, make):
    (project / "lib/is31fl/font3x5.py").rename(project / "lib/is31fl/font3.py")
    assert make("package").returncode == 0
    for name in "package.json", "packages/graphics.json":
        text = (project / name).read_text()
        assert "font3.py" in text and "font3x5" not in text
    retired = (project / "tools/builds/retired.txt").read_text().splitlines()[1:]
    assert set(retired) == package.retired() | {"is31fl/font3x5.py"}


@needs_micropython
@pytest.mark.parametrize("old", [None, "released source", "released compiled"])
def test_mip_installs_every_module(tmp_path, mip, run_from, old):
    target, before = tmp_path / "lib", earlier_copy(old) if old else {}
    write_files(target, before)
    mip("package.json", target)
    assert contents(target) == before | sources()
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
        assert {name[:-3] + "py" for name in files} == set(modules()) - {"is31fl/__init__.py"}
        listed = json.loads((folder / "package.json").read_text())["urls"]
        assert sorted(listed) == [[name, name] for name in sorted([*files, "is31fl/__init__.py"])]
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
@pytest.mark.parametrize("old", [None, "released compiled", "recent compiled"])
def test_parts_of_a_build_for_another_processor(tmp_path, compiled, mip, run_from, old):
    target = tmp_path / "lib"
    write_files(target, earlier_copy(old) if old else {})
    for part in "3717", "graphics":
        mip(f"packages/{part}.json", target, compiled("xtensawin"))
    assert run_from(target) == [f"{target}/is31fl/__init__.py", "plain"]


@needs_micropython
@pytest.mark.parametrize("old", ["released source", "recent source"])
def test_a_build_over_source_says_what_to_delete(tmp_path, compiled, mip, run_from, old):
    target = tmp_path / "lib"
    write_files(target, earlier_copy(old))
    mip("packages/3717.json", target, compiled("xtensawin"))
    with pytest.raises(pytest.fail.Exception, match=f"ImportError: .* delete {target}/is31fl and"):
        run_from(target)
