"""What the command refuses, and that it loses nothing of the user's."""

import io
import random
import struct
import sys

import pytest
from PIL import Image

from is31fl import __version__
from is31fl_image import _convert
from is31fl_image.cli import main

DOT = b"P5 1 1 255 \x80"
GIF_FRAME = b",\0\0\0\0\1\0\1\0\0\2\2D\1\0"


def gif(width, height, frames=1):
    screen = struct.pack("<HHBBB", width, height, 0x80, 0, 0) + bytes(6)
    return b"GIF89a" + screen + GIF_FRAME * frames + b";"


@pytest.fixture
def source(tmp_path):
    (tmp_path / "dot.pgm").write_bytes(DOT)
    return tmp_path / "dot.pgm"


def write(source, output, *options):
    return main([str(source), "--size=2x2", "-o", str(output), *options])


@pytest.mark.parametrize(
    "option, message",
    [
        ("--size=100000x100000", "over the limit of 32,767 pixels"),
        ("--size=0x9", "such as 13x9, not '0x9'"),
        ("--size=13", "such as 13x9"),
        ("--size=1.5x9", "such as 13x9"),
        ("--delay=0", "whole milliseconds from 1 to"),
        ("--delay=0.1", "whole milliseconds from 1 to"),
        ("--output=small.png", "name a .ppm file"),
    ],
)
def test_a_bad_option(source, capsys, option, message):
    with pytest.raises(SystemExit, match="2"):
        write(source, source.with_name("out.ppm"), option)
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    "data, message",
    [
        (b"", "this is not a picture"),
        (b"<svg/>", "this is not a picture"),
        (gif(8000, 8000), "the picture is 8000 x 8000, and the limit is 50 million pixels"),
        (gif(65535, 65535), "the picture is over the limit of 50 million pixels"),
        (DOT + b"P5 9000 9000 255 ", "the picture is 9000 x 9000"),
        (gif(1, 1, 50_001), "the animation is over the limit of 50,000 frames"),
        (DOT + b"P5 2 2 255 \0", "the file is damaged or incomplete"),
        (DOT + b"junk", "the file is damaged or incomplete: there is no frame at byte 12"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file(convert, data, message):
    assert convert(data, "2x2").error.startswith(message)


@pytest.mark.parametrize("kind", ["GIF", "PNG", "WEBP", "JPEG"])
def test_damage_never_gives_a_traceback_or_half_a_file(convert, saved, kind):
    chance = random.Random(kind)
    frames = [Image.frombytes("L", (16, 16), chance.randbytes(256)) for _ in range(3)]
    whole = saved(kind, *frames[: 1 if kind == "JPEG" else 3])
    assert convert(whole[:-40], "2x2").error.startswith("the file is damaged or incomplete")
    for _ in range(30):
        data = bytearray(whole)
        data[chance.randrange(10, len(data))] ^= 1 << chance.randrange(8)
        result = convert(data, "2x2")
        assert bool(result.frames) != bool(result.error)


def test_the_input_is_never_the_output(source):
    source.with_name("link.pgm").symlink_to(source)
    assert write(source, source, "--force") == 1
    assert write(source, source.with_name("link.pgm"), "--force") == 1
    assert source.read_bytes() == DOT


def test_only_its_own_files_are_overwritten_unless_forced(source, capsys):
    output = source.with_name("photo.ppm")
    output.write_bytes(DOT)
    assert write(source, output) == 1
    assert "--force" in capsys.readouterr().err and output.read_bytes() == DOT
    assert write(source, output, "--force") == write(source, output) == 0
    with Image.open(output) as picture:
        assert picture.tobytes() == b"\x80" * 12


def test_an_earlier_file_survives_a_bad_frame_and_an_interrupt(source, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    output = source.with_name("out.ppm")
    write(source, output)
    earlier = output.read_bytes()
    source.write_bytes(DOT + b"P5 2 2 255 \0")
    assert write(source, output) == 1
    monkeypatch.setattr(_convert, "scale", interrupt)
    assert write(source, output) == 130
    assert output.read_bytes() == earlier
    assert sorted(source.parent.iterdir()) == [source, output]


def test_a_missing_file(tmp_path, capsys):
    assert write(tmp_path / "absent.png", tmp_path / "out.ppm") == 1
    assert capsys.readouterr().err.endswith("absent.png: No such file or directory\n")


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(convert, monkeypatch, terminal):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(_convert, "_QUIET_SECONDS", 0)
    assert len(convert(gif(1, 1, 7), "1x1").frames) == 7
    assert ("0/7" in screen.getvalue()) == terminal


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"is31fl-image {__version__}\n"
