"""The shim's framebuf, compared with MicroPython's own."""

import json
import random
import runpy
import sys
from pathlib import Path

import pytest

from is31fl_sim import shim
from is31fl_sim.shim import framebuf
from support.micropython import needs_micropython, run_micropython

RUNNER = Path(__file__).with_name("framebuf_operations.py")
BITS = {
    "MONO_VLSB": 1,
    "MONO_HLSB": 1,
    "MONO_HMSB": 1,
    "GS2_HMSB": 2,
    "GS4_HMSB": 4,
    "GS8": 8,
    "RGB565": 16,
}


def surface(rng, format, width=None, height=None):
    width, height = width or rng.randint(1, 19), height or rng.randint(1, 13)
    stride = width + rng.choice([0, 0, 1, 5])
    size = (stride + 7) * (height + 7) * BITS[format] // 8
    return [list(rng.randbytes(size)), width, height, format, stride]


def operation(rng, format):
    def numbers(count, low=-8, high=24):
        return [rng.randint(low, high) for _ in range(count)]

    def source(*args):
        return {rng.choice(["tuple", "framebuf"]): surface(rng, *args)}

    colour = rng.choice([0, 1, 2, -1, 256, 0x12345, rng.getrandbits(16)])
    filled = rng.choice([[], [False], [True], [True]])
    corners = {"array": numbers(rng.randint(0, 13), -12, 18)}
    indexed = rng.choice([name for name in BITS if BITS[name] <= 4])
    key = rng.randint(-1, 3)
    name, arguments = rng.choice(
        [
            ("fill", lambda: [colour]),
            ("pixel", lambda: numbers(2, -2, 14)),
            ("pixel", lambda: [*numbers(2, -2, 14), colour]),
            ("hline", lambda: [*numbers(3), colour]),
            ("vline", lambda: [*numbers(3), colour]),
            ("line", lambda: [*numbers(4), colour]),
            ("rect", lambda: [*numbers(4), colour, *filled]),
            ("fill_rect", lambda: [*numbers(4), colour]),
            ("ellipse", lambda: [*numbers(2), *numbers(2, 0, 14), colour, *filled]),
            ("ellipse", lambda: [*numbers(4, -1, 5), colour, any(filled), rng.randrange(32)]),
            ("poly", lambda: [*numbers(2, -3, 12), corners, colour, *filled]),
            ("scroll", lambda: numbers(2, -3, 3)),
            ("scroll", lambda: numbers(2, -20, 20)),
            ("blit", lambda: ["self", *numbers(2, -3, 3)]),
            ("blit", lambda: [source(rng.choice(list(BITS))), *numbers(2), key]),
            ("blit", lambda: [source(indexed), *numbers(2, -5, 5), key, source(format, 16, 1)]),
        ]
    )
    return name, arguments()


@pytest.fixture
def compare(tmp_path, monkeypatch, capsys):
    def compare(cases):
        path = tmp_path / "cases.json"
        path.write_text(json.dumps(cases))
        monkeypatch.setattr(sys, "argv", [str(RUNNER), str(path)])
        with shim.install():
            runpy.run_path(str(RUNNER))
        ours = capsys.readouterr().out.splitlines()
        real = run_micropython(RUNNER, path).splitlines()
        steps = [(target[1:], step) for target, operations in cases for step in operations]
        assert len(ours) == len(real) == len(steps)
        for step, our_line, real_line in zip(steps, ours, real):
            assert our_line == real_line, step
        return real

    return compare


@needs_micropython
@pytest.mark.parametrize("format", BITS)
def test_random_drawing_gives_the_same_bytes(format, compare):
    rng = random.Random(format)
    compare(
        [(surface(rng, format), [operation(rng, format) for _ in range(40)]) for _ in range(40)]
    )


@needs_micropython
def test_the_same_buffers_are_too_small(compare):
    sizes = [(5, 3, 5), (3, 9, 6), (9, 2, 11), (4, 2, 3), (0, 1, 1)]
    cases = [
        ([[0] * length, width, height, format, stride], [("fill", [1])])
        for format in BITS
        for width, height, stride in sizes
        for length in range(1, 104)
    ]
    assert 0 < compare(cases).count("refused") < len(cases)


def test_a_subclass_cannot_disturb_the_drawing():
    class Display(framebuf.FrameBuffer):
        def __init__(self, buffer):
            super().__init__(buffer, 3, 1, framebuf.GS8)
            self.width = self.buffer = self._surface = self.pixel = self.fill_rect = None

    buffer = bytearray(3)
    Display(buffer).hline(1, 0, 5, 7)
    assert buffer == b"\0\7\7"


def test_what_a_board_refuses_is_refused():
    canvas = framebuf.FrameBuffer(bytearray(4), 2, 2, framebuf.GS8)
    for call in (
        lambda: canvas.pixel(0.0, 0, 1),
        lambda: canvas.pixel(0, 0, None),
        lambda: canvas.rect(0, 0, 1, 1, 1, f=True),
        lambda: canvas.poly(0, 0, [0, 0, 1, 1], 1),
        lambda: framebuf.FrameBuffer(bytes(4), 2, 2, framebuf.GS8),
    ):
        with pytest.raises(TypeError):
            call()


def drawn(text, x=0, y=0, *colour):
    buffer = bytearray(24 * 8)
    framebuf.FrameBuffer(buffer, 24, 8, framebuf.GS8).text(text, x, y, *colour)
    return [bytes(buffer[at : at + 24]) for at in range(0, len(buffer), 24)]


def test_text_has_a_glyph_of_its_own_for_each_character():
    glyphs = {tuple(drawn(chr(code))) for code in range(32, 128)}
    assert len(glyphs) == 96 and not any(any(row[8:]) for glyph in glyphs for row in glyph)
    assert drawn("L", 8, 0, 7)[6] == bytes(9) + b"\7" * 6 + bytes(9)
    assert drawn("ab", -8, -1)[:7] == drawn("b")[1:]


@needs_micropython
def test_text_fills_the_same_cells_as_micropythons(tmp_path, capsys):
    path = tmp_path / "cells.py"
    path.write_text(
        "import framebuf\n"
        "for text in ('a b', '\\xb0a', 'a\\0b', '\\n', '', b' a'):\n"
        "    data = bytearray(32)\n"
        "    framebuf.FrameBuffer(data, 32, 8, framebuf.MONO_VLSB).text(text, 0, 0)\n"
        "    print([any(data[at : at + 8]) for at in range(0, 32, 8)])\n"
    )
    with shim.install():
        runpy.run_path(str(path))
    assert capsys.readouterr().out == run_micropython(path)
