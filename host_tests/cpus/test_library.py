"""The library's own MicroPython test programs, on each processor.

A program is a path and its arguments, and fails by an exception. Only this file names them.
"""

import re
from pathlib import Path

import pytest

import cpus
from builds import LIB
from cpus.releases import BROKEN, RELEASES
from support.rigs import CHIPS, PROTOCOL_VARIANTS

TESTS = Path(__file__).resolve().parents[1] / "lib"
ON_CHIPS = TESTS / "chips" / "on_micropython.py"
ON_DISPLAYS = TESTS / "graphics" / "on_micropython.py"
PARTIAL_UPDATES = (Path(__file__).with_name("partial_updates.py"),)

# `heap` sends whole and partial frames in every mode, on every bus.
DRIVERS = [(ON_CHIPS, check, chip) for check in ("heap", "features") for chip in CHIPS]
DISPLAYS = [
    (ON_DISPLAYS, check, surface)
    for check in ("pictures", "power_limit", "text", "show_async", "heap")
    for surface in ("Canvas", "Pixels")
]

# compare_<stem>.py compares <stem>_viper.py with <stem>_plain.py, and prints the number of cases.
PACKERS = TESTS / "packers"
# Each program, and the stems that it compares.
COMPARISONS = {
    (path,): {path.stem.removeprefix("compare_")} for path in sorted(PACKERS.glob("compare_*.py"))
}


def name_of(program):
    return "-".join([program[0].stem, *program[1:]])


@pytest.fixture(scope="session")
def compiled(micropython, tmp_path_factory):
    """The library as each release of mpy-cross compiles it for this processor."""
    name = micropython.processor.name
    return {
        release: cpus.compile_library(release, name, tmp_path_factory.mktemp(f"{release}-"))
        for release in RELEASES
        if (release, name) not in BROKEN
    }


def compare(run_with_viper, micropython, program, library):
    lines, stems = run_with_viper(micropython, program, library)
    assert COMPARISONS[program] <= set(stems)
    if program[0].parent == PACKERS:
        assert re.search("[1-9]", lines[-1]), "it compared nothing"


def check_partial_updates(run_with_viper, micropython, library):
    lines, _ = run_with_viper(micropython, PARTIAL_UPDATES, library)
    assert lines == [f"{variant} right" for variant in PROTOCOL_VARIANTS]


def test_every_packer_has_a_comparison():
    stems = {path.stem.removesuffix("_viper") for path in LIB.rglob("*_viper.py")}
    assert stems == set().union(*COMPARISONS.values())


@pytest.mark.parametrize("program", COMPARISONS, ids=name_of)
def test_packers_from_source(run_with_viper, micropython, program):
    compare(run_with_viper, micropython, program, LIB)


@pytest.mark.parametrize("program", DRIVERS + DISPLAYS, ids=name_of)
def test_drivers_and_displays_from_source(run_with_viper, micropython, program):
    lines, _ = run_with_viper(micropython, program)
    assert lines[-1] == "done"


def test_partial_updates_from_source(run_with_viper, micropython):
    check_partial_updates(run_with_viper, micropython, LIB)


@pytest.mark.parametrize("program", COMPARISONS, ids=name_of)
def test_packers_from_each_mpy_cross(run_with_viper, micropython, compiled, program):
    # Releases often emit the very same machine code, which need run only once.
    distinct = {
        tuple(file.read_bytes() for file in sorted(library.rglob("*_viper.mpy"))): release
        for release, library in compiled.items()
    }
    for release in distinct.values():
        print("mpy-cross", release)
        compare(run_with_viper, micropython, program, compiled[release])


@pytest.mark.parametrize("release", RELEASES)
def test_partial_updates_from_mpy_cross(run_with_viper, micropython, compiled, release):
    if reason := BROKEN.get((release, micropython.processor.name)):
        pytest.skip(f"mpy-cross {release}: {reason}")
    check_partial_updates(run_with_viper, micropython, compiled[release])


def test_partial_updates_with_the_library_frozen(run_with_viper, micropython):
    check_partial_updates(run_with_viper, cpus.build_frozen(micropython.processor.name), None)
