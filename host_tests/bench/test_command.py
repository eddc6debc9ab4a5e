"""`python -m bench` and its page, with made-up sections in place of the emulator."""

import pytest

from bench import __main__ as command
from bench import frozen, lab, page, plan
from bench.meter import Figure
from bench.plan import Stage
from bench.report import Report, Results
from bench.tables import Table, at_most, ms
from cpus import Unavailable
from pico import firmware

TEXT = """Intro
<!-- bench one -->

old

<!-- end of bench one -->
Reasons
<!-- bench two -->
<!-- end of bench two -->
"""
README = "<!-- bench one -->\n<!-- end of bench one -->\n"
ONE = "|a|b|\n|---|--:|\n|1 \\g<0>|µs|"


def test_the_real_pages_have_markers_for_every_section():
    for section in command.SECTIONS:
        page.read(command.PAGE, section)  # which raises without them
    for section in command.IN_README:
        page.read(command.README, section)


def one(results):
    table = Table(("a", "b"), [(r"1 \g<0>", "µs")])
    return Report(table, at_most("slow", ms, 2000, 1000), readme=Table(("headline",), [("7",)]))


def two(results):
    return Report(Table(("boards",), [(board.name,) for board in results]))


def stage(pico):
    return {"time": Figure(5)}


@pytest.fixture
def path(tmp_path, monkeypatch):
    path = tmp_path / "page.md"
    path.write_text(TEXT)
    (tmp_path / "README.md").write_text(README)
    boards = lab.MICRO, lab.PROGRAM_SOURCE, lab.CIRCUIT
    monkeypatch.setattr(command, "PAGE", path)
    monkeypatch.setattr(command, "README", tmp_path / "README.md")
    monkeypatch.setattr(command, "IN_README", ("one",))
    monkeypatch.setattr(command, "SECTIONS", {"one": one, "two": two})
    monkeypatch.setattr(plan, "STAGES", {board: [Stage("two", stage)] for board in boards})
    monkeypatch.setattr(lab.Lab, "boot", lambda self, board: [])
    monkeypatch.setattr(firmware, "find", lambda runtime: None)
    return path


@pytest.mark.parametrize(
    "arguments, boards",
    [
        ("", ["MicroPython", "the README's program from source", "CircuitPython"]),
        ("--runtime circuitpython", ["CircuitPython"]),
        ("--runtime micropython --quick", ["MicroPython"]),
    ],
)
def test_it_prints_what_is_asked_for_and_leaves_the_page(path, capsys, arguments, boards):
    assert command.main(["two", *arguments.split()]) == 0
    title, _, _header, _rule, *rows = capsys.readouterr().out.strip().splitlines()
    assert (title, [row.strip("| ") for row in rows]) == ("## two", boards)
    assert path.read_text() == TEXT


def test_the_released_sections_are_still_there():
    assert {"frame", "pixel", "chips", "ram", "wall"} <= set(command.SECTIONS)


def test_a_section_with_no_board_to_run_prints_no_figures(monkeypatch, capsys):
    monkeypatch.setattr(firmware, "find", lambda runtime: None)
    assert command.main(["wall", "--runtime", "circuitpython", "--jobs", "2"]) == 0
    output = capsys.readouterr().out
    assert "–" in output and "nan" not in output and "met" not in output


@pytest.mark.parametrize("section", sorted(set(plan.SECTIONS) - {"frozen"}))
def test_nothing_is_judged_that_was_not_measured(section):
    report = plan.SECTIONS[section](Results())
    assert report.targets == []
    assert "nan" not in report.printed()
    assert (report.readme is not None) == (section in command.IN_README)


def test_write_replaces_only_its_sections_and_keeps_targets_off_the_pages(path, capsys):
    assert command.main(["one", "--write"]) == 0
    assert path.read_text(encoding="utf-8") == TEXT.replace("old", ONE)
    assert page.read(command.README, "one") == "|headline|\n|---|\n|7|"
    output = capsys.readouterr().out
    assert "**missed**" in output and "0 of 1 targets" in output


def test_check_shows_what_is_stale_until_it_is_written(path, capsys):
    assert command.main(["--check"]) == 1
    complaint = capsys.readouterr().err
    assert "\n-old\n+|a|b|" in complaint and "--write one two" in complaint
    assert path.read_text() == TEXT
    command.main(["--write"])
    assert command.main(["--check"]) == 0


def test_check_holds_the_readme_too(path, capsys):
    command.main(["--write"])
    command.README.write_text(command.README.read_text().replace("|7|", "|6|"))
    assert command.main(["--check"]) == 1
    assert "\n-|6|\n+|7|" in capsys.readouterr().err


@pytest.mark.parametrize("action", ["--check", "--write"])
def test_without_qemu_the_frozen_table_is_skipped_and_kept(path, monkeypatch, capsys, action):
    def build_frozen(processor):
        raise Unavailable("no QEMU here")

    monkeypatch.setattr(frozen.cpus, "build_frozen", build_frozen)
    monkeypatch.setattr(command, "IN_README", ())
    monkeypatch.setattr(command, "SECTIONS", {"one": frozen.report})
    assert command.main([action]) == 0
    assert "Skipped: no QEMU here" in capsys.readouterr().out
    assert path.read_text() == TEXT


@pytest.mark.parametrize(
    "text",
    [
        TEXT.replace("<!-- end of bench two -->", ""),
        TEXT + "<!-- bench two -->",
        TEXT.replace("<!-- bench two -->", "") + "<!-- bench two -->",
    ],
    ids=["missing", "twice", "reversed"],
)
def test_bad_markers_stop_the_run_before_it_measures(path, capsys, text):
    path.write_text(text)
    assert command.main(["--write"]) == 1
    output = capsys.readouterr()
    assert output.out == "" and "<!-- bench two -->" in output.err
    assert path.read_text() == text


@pytest.mark.parametrize(
    "arguments",
    [
        "three",
        "--jobs 0",
        "--write --quick",
        "--check --runtime micropython",
        "--write --check",
        "one --library nowhere",
        f"one --write --library {lab.LIBRARY / 'bringup'}",
    ],
)
def test_wrong_arguments_are_refused(path, arguments):
    with pytest.raises(SystemExit, match="2"):
        command.main(arguments.split())
    assert path.read_text() == TEXT


def test_missing_firmware_is_reported(path, monkeypatch, capsys):
    def find(runtime):
        raise firmware.NoFirmware(f"no {runtime} here")

    monkeypatch.setattr(firmware, "find", find)
    assert command.main([]) == 1
    assert capsys.readouterr() == ("", "no micropython here\n")
