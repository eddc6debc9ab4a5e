"""`python -m bench` and its page, with made-up sections in place of the emulator."""

import pytest

from bench import __main__ as command
from bench import page
from pico import firmware

TEXT = """Intro
<!-- bench one -->

old

<!-- end of bench one -->
Reasons
<!-- bench two -->
<!-- end of bench two -->
"""


def test_the_real_page_has_markers_for_every_section():
    for section in command.SECTIONS:
        page.read(command.PAGE, section)  # which raises without them


@pytest.fixture
def path(tmp_path, monkeypatch):
    path = tmp_path / "page.md"
    path.write_text(TEXT)
    sections = {"one": lambda lab: r"1 \g<0> µs", "two": lambda lab: " ".join(lab.runtimes)}
    monkeypatch.setattr(command, "PAGE", path)
    monkeypatch.setattr(command, "SECTIONS", sections)
    monkeypatch.setattr(firmware, "find", lambda runtime: None)
    return path


def test_it_prints_what_is_asked_for_and_leaves_the_page(path, capsys):
    assert command.main(["two", "--runtime", "circuitpython"]) == 0
    assert capsys.readouterr().out == "## two\n\ncircuitpython\n\n"
    assert path.read_text() == TEXT


def test_sections_can_run_in_other_processes(monkeypatch, capsys):
    monkeypatch.setattr(firmware, "find", lambda runtime: None)
    assert command.main(["wall", "--runtime", "circuitpython", "--jobs", "2"]) == 0
    assert "needs MicroPython" in capsys.readouterr().out


def test_write_replaces_only_its_sections(path):
    assert command.main(["one", "--write"]) == 0
    assert path.read_text(encoding="utf-8") == TEXT.replace("old", r"1 \g<0> µs")


def test_check_shows_what_is_stale_until_it_is_written(path, capsys):
    assert command.main(["--check"]) == 1
    complaint = capsys.readouterr().err
    assert "\n-old\n+1 " in complaint and "--write one two" in complaint
    assert path.read_text() == TEXT
    command.main(["--write"])
    assert command.main(["--check"]) == 0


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
    ["three", "--jobs 0", "--write --quick", "--check --runtime micropython", "--write --check"],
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
