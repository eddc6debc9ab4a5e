"""Every valid file is read rightly, and every broken one is named."""

import io
import random
from pathlib import Path

import pytest
from PIL import Image

from is31fl_image.cli import main

FILES = Path(__file__).with_name("files")
PICTURE = [(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255), (51, 102, 153), (0, 0, 0)]
GREEN = [(green,) * 3 for _, green, _ in PICTURE]
DOT = b"P6 1 1 255 abc"


def frames_of(pixels, player):
    return [list(pixels) for _ in iter(player.step, False)]


@pytest.mark.parametrize(
    "name, frames",
    [
        ("netpbm_two_frames.ppm", [PICTURE, PICTURE[::-1]]),
        ("netpbm_white_15.ppm", [PICTURE]),
        ("netpbm_white_1000.ppm", [PICTURE]),
        ("netpbm_green.pgm", [GREEN]),
        ("imagemagick_two_frames.ppm", [PICTURE, PICTURE[::-1]]),
        ("imagemagick_green.pgm", [GREEN]),
    ],
)
def test_files_that_other_programs_wrote(play, name, frames):
    assert frames_of(*play((FILES / name).read_bytes(), 3, 2, loop=False)) == frames


def test_files_that_pillow_writes_joined_together(play):
    colors = Image.frombytes("RGB", (3, 2), bytes(sum(PICTURE, ())))
    green, file = colors.getchannel("G"), io.BytesIO()
    for picture in colors, green, green.convert("I").point(lambda level: level * 257):
        picture.save(file, "PPM")
    assert frames_of(*play(file.getvalue(), 3, 2, loop=False)) == [PICTURE, GREEN, GREEN]


def test_a_file_that_the_command_writes(play, ticks, tmp_path):
    source, output = tmp_path / "in.gif", tmp_path / "out.ppm"
    first, *others = (Image.new("RGB", (8, 8), color) for color in PICTURE[:3])
    first.save(source, save_all=True, append_images=others, duration=[20, 300, 50])
    assert main([str(source), "--size=1x1", "-o", str(output)]) == 0
    pixels, player = play(output.read_bytes())
    changes = {}
    for ms in range(400):
        if player.update():
            changes[ms] = pixels[0]
        ticks.ms += 1
    assert changes == dict(zip((0, 20, 320, 370, 390), PICTURE[:3] * 2))


def random_film(chance, width, height):
    """A file in any style that the format allows, and each frame's pixels, delay and end."""

    def gap():
        comments = b"#\n", b"# 7 7 P5\r", b"#delayed 5\n", b"# \xff" + b"x" * 90 + b"\n"
        parts = [b" ", b"\n", b"\t", b"\r\n"] * 4 + [*comments]
        return b"".join(chance.choices(parts, k=chance.randint(1, 2)))

    data, frames, styles = b"", [], []
    for _ in range(chance.randint(1, 12)):
        channels = chance.choice((1, 3))
        white = chance.choice((255, 255, 65535, chance.randint(1, 255), chance.randint(256, 65535)))
        delay = chance.choice((None, chance.randint(1, 200)))
        gaps = [gap() for _ in range(3)]
        if delay:
            gaps[chance.randrange(3)] += chance.choice((b"# delay %d ms\n", b"#delay %d\r")) % delay
        header = b"P%d%s%d%s%d%s%d" % (
            *(6 if channels == 3 else 5, gaps[0], width, gaps[1], height, gaps[2], white),
        )
        styles.append((header + chance.choice((b"\n", b" ", b"\r")), channels, white, delay or 100))
        header, channels, white, delay = chance.choice(styles)  # often one that came before
        # Pixels that look like parts of a header are the likeliest to mislead.
        samples = [
            chance.choice((min(white, chance.choice(b" \n#P")), white, chance.randint(0, white)))
            for _ in range(width * height * channels)
        ]
        data += header + b"".join(each.to_bytes(1 + (white > 255), "big") for each in samples)
        levels = [255 * each / white for each in samples for _ in range(3 // channels)]
        frames.append((pytest.approx(levels, abs=0.52), delay, len(data)))
        data += chance.choice((b"", b"", b"\n", b" \r\n" * 40))
    return data, frames


def levels_of(pixels):
    return [level for pixel in pixels for level in pixel]


@pytest.mark.parametrize("seed", range(40))
def test_any_valid_file_shows_the_frame_that_is_due(play, ticks, seed):
    chance = random.Random(seed)
    size = chance.randint(1, 6), chance.randint(1, 4)
    data, frames = random_film(chance, *size)
    due = [levels for levels, delay, _ in frames for _ in range(delay)]
    pixels, player = play(data, *size)
    start = ticks.ms
    for _ in range(60):
        player.update()
        assert levels_of(pixels) == due[(ticks.ms - start) % len(due)]
        ticks.ms += chance.choice((1, chance.randint(0, 150), chance.randint(0, 5000)))


@pytest.mark.parametrize("seed", range(10))
def test_a_file_cut_anywhere_plays_its_whole_frames_and_then_says_so(play, seed):
    chance = random.Random(seed)
    data, frames = random_film(chance, 2, 1)
    for cut in chance.sample(range(1, len(data)), min(len(data) - 1, 40)):
        whole = [frame for frame in frames if frame[2] <= cut]
        shown, error = [], ""
        try:
            pixels, player = play(data[:cut], 2, 1, loop=False)
            while player.step():
                shown.append(levels_of(pixels))
        except ValueError as caught:
            error = str(caught)
        assert shown == [levels for levels, _, _ in whole]
        if data[whole[-1][2] if whole else 0 : cut].strip():
            assert error.startswith(f"frame {len(whole) + 1} of ") and "is cut short" in error
        else:
            assert not error


@pytest.mark.parametrize("seed", range(10))
def test_any_damage_is_played_or_named(play, seed):
    chance = random.Random(seed)
    whole, frames = random_film(chance, 2, 1)
    for _ in range(30):
        data, at = bytearray(whole), chance.randrange(len(whole))
        data[at : at + chance.randint(0, 2)] = chance.choices(b"\0\xff#\n 09P-", k=2)
        try:
            assert 1 <= len(frames_of(*play(data, 2, 1, loop=False))) <= len(frames)
        except ValueError as error:
            assert str(error).startswith("frame ") and "film.ppm" in str(error)


@pytest.mark.parametrize(
    "data, message",
    [
        (b"", "film.ppm is empty"),
        (b"GIF89a", "is not binary PPM or PGM: convert pictures with is31fl-image"),
        (b"P4 1 1 \0", "is not binary PPM or PGM"),
        (b"P3 1 1 255 0 0 0", "is in plain text"),
        (b"P6 13 9 255 ", "is 13 x 9, but the display is 1 x 1: convert it with --size 1x1"),
        (b"P6 60000 60000 255 ", "is 60000 x 60000, but"),
        (b"P6 " + b"9" * 100_000, "needs a width from 1 to 65535"),
        (b"P6 1 -1 255 abc", "needs a height"),
        (b"P6 1x1 255 abc", "needs a width"),
        (b"P6 1 1 0 abc", "needs a maximum value"),
        (b"P6 1 1 65536 abcdef", "needs a maximum value"),
        (b"P6 # delay 0.5 s\n1 1 255 abc", "needs its delay in whole milliseconds"),
        (b"P6 # delay 2 s\n1 1 255 abc", "needs its delay in whole milliseconds"),
        (b"P6 1 1 255 a", "frame 1 of .*film.ppm is cut short: the file lacks 2 of its bytes"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_first_frame_is_refused_at_once(play, data, message):
    with pytest.raises(ValueError, match=message):
        play(data)


@pytest.mark.parametrize("bad", [b"P6 2 1 255 abcdef", DOT[:-1], b"junk"])
def test_a_bad_later_frame_leaves_the_picture_alone(play, ticks, bad):
    pixels, player = play(DOT + bad)
    player.update()
    ticks.ms += 100
    for move in player.update, player.update, player.step:
        with pytest.raises(ValueError, match="frame 2 of"):
            move()
    assert pixels[0] == tuple(b"abc")


def test_a_file_that_shrinks_while_it_plays(play, tmp_path):
    frame = b"P6 13 9 255 " + b"a" * 351
    _, player = play(frame * 2000, 13, 9)
    (tmp_path / "film.ppm").write_bytes(frame * 1000 + frame[:100])
    with pytest.raises(
        ValueError, match="frame 1001 of .* is cut short: the file lacks 263 of its bytes"
    ):
        frames_of([], player)
