"""Runs of frames, the same every time: `size` bytes each, row by row."""

import random
from collections.abc import Callable
from typing import NamedTuple

TURNS = 3  # measured frames, after one that sets the scene


class Shape(NamedTuple):
    """A picture's pixels across and down, and the bytes in each."""

    width: int
    height: int
    depth: int = 1

    @property
    def size(self) -> int:
        return self.width * self.height * self.depth


def everywhere(shape: Shape) -> list[bytes]:
    """Dim and bright noise in turn, so that every LED changes even after gamma."""
    noise = random.Random(1)
    return [
        bytes(192 - turn % 2 * 128 + byte % 64 for byte in noise.randbytes(shape.size))
        for turn in range(TURNS + 1)
    ]


def scrolls(shape: Shape) -> list[bytes]:
    """A banner with a third of its pixels lit, like text, that moves left a pixel a frame."""
    noise = random.Random(2)
    banner = [
        [bytes([255 * (noise.random() < 1 / 3)]) * shape.depth for _ in range(shape.width + TURNS)]
        for _ in range(shape.height)
    ]
    return [
        b"".join(pixel for row in banner for pixel in row[left : left + shape.width])
        for left in range(TURNS + 1)
    ]


def sparkles(shape: Shape) -> list[bytes]:
    """One pixel in fifty is lit, and at least one. They are different ones in each frame."""
    pixels = shape.width * shape.height
    count = max(1, pixels // 50)
    chosen = random.Random(3).sample(range(pixels), count * (TURNS + 1))
    return [
        b"".join(bytes([255 * (pixel in lit)]) * shape.depth for pixel in range(pixels))
        for lit in (chosen[turn :: TURNS + 1] for turn in range(TURNS + 1))
    ]


def still(shape: Shape) -> list[bytes]:
    """The same frame again and again."""
    return everywhere(shape)[:1] * (TURNS + 1)


KINDS: dict[str, Callable[[Shape], list[bytes]]] = {
    "everywhere": everywhere,
    "scrolls": scrolls,
    "sparkles": sparkles,
    "still": still,
}


def film(count: int = 30) -> bytes:
    """A grey 40x9 animation as a file for `Player`. Every LED changes in every frame."""
    frames = everywhere(Shape(40, 9))
    header = b"P5\n# delay 40 ms\n40 9\n255\n"
    return b"".join(header + frames[number % len(frames)] for number in range(count))
