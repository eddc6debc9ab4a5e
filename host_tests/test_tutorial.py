"""Follows docs/tutorial.md: saves its programs, types its commands, and compares its pictures."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image, ImageChops, ImageSequence

DOCS = Path(__file__).resolve().parents[1] / "docs"
PAGE = (DOCS / "tutorial.md").read_text(encoding="utf-8")
PROGRAMS = dict(re.findall(r"(?s)this\s+as\s+`(\w+\.py)`:\n\n```python\n(.*?)```", PAGE))
# Each simulator command, with the picture or the printed lines that come after it.
PICTURES = re.findall(r"(?m)^(is31fl-sim .*)\n```\n\n!\[.*\]\((.*)\)", PAGE)
PRINTOUTS = re.findall(r"(?m)^(is31fl-sim .*)\n```\n\n\w.*\n\n```text\n([^`]*)```", PAGE)


@pytest.fixture
def type_in(tmp_path):
    for name, source in PROGRAMS.items():
        (tmp_path / name).write_text(source, encoding="utf-8")

    def run(command):
        main = "import sys; from is31fl_sim.cli import main; sys.exit(main())"
        words = [sys.executable, "-c", main, *shlex.split(command)[1:]]
        return subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)

    return run


def frames_of(path):
    """The LEDs of each frame, without the captions, whose font depends on Pillow's build."""
    with Image.open(path) as image:
        box = (0, 30, image.width, image.height - 48)
        return [frame.convert("L").crop(box) for frame in ImageSequence.Iterator(image)]


def test_no_command_or_program_is_left_out():
    assert len(PICTURES + PRINTOUTS) == PAGE.count("\nis31fl-sim ") > 0
    assert set(re.findall(r"(?m)^(?:is31fl-sim|mpremote \w+) (\w+\.py)", PAGE)) == set(PROGRAMS)


@pytest.mark.parametrize("command, picture", PICTURES, ids=[path for _, path in PICTURES])
def test_a_command_makes_the_picture_below_it(type_in, tmp_path, command, picture):
    result = type_in(command)
    assert result.returncode == 0 and "warning" not in result.stderr.lower(), result.stderr
    made, shown = frames_of(tmp_path / command.split()[-1]), frames_of(DOCS / picture)
    assert [frame.size for frame in made] == [frame.size for frame in shown]
    assert max(ImageChops.difference(*pair).getextrema()[1] for pair in zip(made, shown)) < 32


@pytest.mark.parametrize("command, lines", PRINTOUTS, ids=[command for command, _ in PRINTOUTS])
def test_a_command_prints_the_lines_below_it(type_in, command, lines):
    result = type_in(command)
    assert lines in result.stdout and result.returncode == ("FAILED" in lines)


def test_the_check_passes_a_good_board(type_in):
    result = type_in("is31fl-sim check.py --seconds 60")
    assert result.returncode == 0 and "result:   passed" in result.stdout
