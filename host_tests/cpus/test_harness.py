"""The harness reports what really happened, and says what is missing."""

import os
from importlib.metadata import version
from pathlib import Path

import pytest

import cpus
from cpus import install, releases, source
from cpus.__main__ import main

PARTIAL_UPDATES = Path(__file__).with_name("partial_updates.py")


@pytest.fixture
def script(tmp_path):
    def write(code):
        path = tmp_path / "my scripts, all" / "script.py"
        path.parent.mkdir(exist_ok=True)
        path.write_text(code)
        return path

    return write


def test_it_is_that_processor_with_a_boards_numbers(micropython, script):
    code = "import sys\nprint(sys.implementation._mpy >> 10, sys.maxsize, 1 + 1e-8 == 1)"
    mpy_code = {"armv7emsp": 7, "xtensawin": 10, "rv32imc": 11}[micropython.processor.name]
    assert micropython.run(script(code)).split() == [str(mpy_code), str(2**31 - 1), "True"]


def test_a_script_gets_its_arguments_and_its_neighbours(micropython, script):
    path = script("import sys, neighbour\nprint(sys.argv[1:], neighbour.x)\nsys.exit()")
    path.with_name("neighbour.py").write_text("x = 5")
    assert micropython.run(path, "a b", "c,d") == "['a b', 'c,d'] 5\n"


@pytest.mark.parametrize(
    "code, message",
    [
        ("assert False, 'the cause'", "AssertionError: the cause"),
        ("import sys\nsys.exit(7)", "exited with 7"),
        ("@micropython.viper\ndef f(): ptr8(-4)[0] = 1\nf()", "Segmentation fault|HardFault"),
    ],
)
def test_a_failure_is_reported(micropython, script, code, message):
    with pytest.raises(cpus.ScriptError, match=message):
        micropython.run(script(code))


def test_an_endless_script_is_stopped(micropython, script):
    with pytest.raises(cpus.ScriptError, match="did not end in 0.5 s"):
        micropython.run(script("while True: pass"), timeout=0.5)


def test_a_fall_back_to_the_plain_packers_is_noticed(run_with_viper, tmp_path):
    micropython = cpus.build("rv32imc")
    for_another = cpus.compile_library("1.29.0", "xtensawin", tmp_path)
    with pytest.raises(cpus.ScriptError, match="stood in for its viper twin"):
        run_with_viper(micropython, [PARTIAL_UPDATES], for_another)


def test_viper_that_is_never_called_is_noticed(run_with_viper, script):
    with pytest.raises(cpus.ScriptError, match="no machine code ran"):
        run_with_viper(cpus.build("rv32imc"), [script("@micropython.viper\ndef f(): pass")])


@pytest.mark.parametrize(
    "options, file",
    [
        ([], "/lib/is31fl/__init__.py"),
        (["--mpy-cross", "1.27.0"], "/is31fl/__init__.mpy"),
        (["--frozen"], " is31fl/__init__.py"),
    ],
)
def test_the_command_line(script, capfd, options, file):
    cpus.build("rv32imc")
    releases.compiler("1.27.0")
    path = script("import sys, is31fl\nprint(sys.argv[1], is31fl.__file__)\nsys.exit(3)")
    assert main([*options, "rv32imc", str(path), "--word"]) == 3
    printed = capfd.readouterr().out
    assert printed.startswith("--word ") and printed.endswith(file + "\n")


def test_the_pinned_mpy_cross_is_among_the_releases():
    assert version("mpy-cross") in releases.RELEASES.values()


def test_missing_tools_are_named(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(cpus.Unavailable, match="qemu-xtensa.*make cpu-tools"):
        cpus.build("xtensawin")
    with pytest.raises(SystemExit, match="no apt-get.* gcc-xtensa-lx106 .*qemu-user"):
        install.main()


def test_the_install_fetches_package_lists_first(monkeypatch, tmp_path):
    log = tmp_path / "log"
    (tmp_path / "apt-get").write_text(f'#!/bin/sh\necho "$@" >> "{log}"\n')
    (tmp_path / "apt-get").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    monkeypatch.setattr(install, "missing_packages", lambda: ["qemu-user"])
    install.main()
    update, then = log.read_text().splitlines()
    assert update.endswith("update") and " install " in then and then.endswith("qemu-user")


def test_a_named_source_folder_is_used_and_checked(monkeypatch, tmp_path):
    monkeypatch.setenv(source.VARIABLE, str(tmp_path))
    with pytest.raises(FileNotFoundError, match="not MicroPython's source"):
        source.find()
    (tmp_path / "py").mkdir()
    (tmp_path / "py" / "mkenv.mk").touch()
    assert source.find() == tmp_path.resolve()


ONE_LINE = """\
deb file:/vendor bookworm main
deb file:/security bookworm-security main
deb [arch=amd64] file:/debian bookworm main contrib
deb [arch=amd64] file:/debian bookworm-updates main
"""
STANZAS = """\
Types: deb
URIs: file:/security
Suites: bookworm-security
Components: main

Types: deb
URIs: file:/debian
Suites: bookworm
Components: main
"""


@pytest.mark.parametrize("name, text", [("a.list", ONE_LINE), ("a.sources", STANZAS)])
def test_the_mirror_comes_from_either_form_of_apts_configuration(monkeypatch, tmp_path, name, text):
    (tmp_path / "sources.list.d").mkdir()
    (tmp_path / "sources.list.d" / name).write_text(text)
    (tmp_path / "apt.conf").write_text(f'Dir::Etc "{tmp_path}"; Dir::Cache "{tmp_path}";')
    monkeypatch.setenv("APT_CONFIG", str(tmp_path / "apt.conf"))
    assert source.mirror("bookworm") == "file:/debian/"
    with pytest.raises(cpus.Unavailable, match="no Debian mirror"):
        source.mirror("noble")
