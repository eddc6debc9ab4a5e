"""Fit, crop, stretch and pixel art."""

import pytest
from PIL import Image

LEVELS = {".": 0, "a": 50, "b": 100, "c": 150, "d": 200}


def levels(drawing):
    return [LEVELS[letter] for letter in drawing if letter != " "]


def size_of(drawing):
    return len(drawing.split()[0]), len(drawing.split())


@pytest.mark.parametrize(
    "source, options, expected",
    [
        ("ab cd", "", ".ab. .cd."),
        ("ab", "", ".. ab .."),
        ("acbd acbd", "", ".bc."),
        ("dddddddd", "", ". d ."),
        ("abcd", "--scale=crop", "bc"),
        ("abcd", "--scale=crop", "abc"),
        ("a b c", "--scale=crop", "b"),
        ("dd", "--scale=stretch", "d d d"),
        ("ab", "--pixel-art", "aabb. aabb. ....."),
        ("aabb aabb", "--pixel-art", "ab"),
        ("abc", "--pixel-art --scale=crop", "abbc abbc"),
        ("ab", "--pixel-art --scale=crop", "aab"),
        ("ab", "--pixel-art --scale=stretch", "aaabbb"),
    ],
)
def test_scaling(convert, saved, source, options, expected):
    data = saved("PNG", Image.frombytes("L", size_of(source), bytes(levels(source))))
    size = "%dx%d" % size_of(expected)
    (frame,) = convert(data, size, *options.split(), name="out.pgm").frames
    assert frame == pytest.approx(levels(expected), abs=6 if source == "acbd acbd" else 0)


def test_a_thin_line_survives_shrinking_and_lights_nothing_far_from_it(convert, saved):
    picture = Image.new("L", (90, 10))
    picture.paste(255, (43, 0, 45, 10))
    (frame,) = convert(saved("PNG", picture), "9x1", name="out.pgm").frames
    assert frame[4] > 50 and not any(frame[:3] + frame[5:])
