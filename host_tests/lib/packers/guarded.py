"""What the comparisons of the frame, paint and weigh kernels share. MicroPython only."""

import random
from array import array

GUARD = 16
LENGTHS = (1, 2, 3, 4, 7, 8, 9, 31, 32, 33, 96, 97, 98, 200, 255, 256, 257, 700)


def noise(length):
    return bytes([random.getrandbits(8) for _ in range(length)])


def levels_of(count, bits):
    """Random levels, with plenty at both ends of the range."""
    most = (1 << bits) - 1
    values = [random.choice((0, 1, most, random.getrandbits(bits))) for _ in range(count)]
    return array("H", values) if bits > 8 else bytearray(values)


def random_spans(count):
    """Spans that are whole, empty, at either end, and scattered."""
    yield array("H", (0, count, 0, 0))
    yield array("H", (0, 0))
    yield array("H", (count - 1, count, 0, 0))
    edges = sorted({random.randint(0, count) for _ in range(count // 3 + 2)})
    yield array("H", edges[: len(edges) & ~1] + [0, 0])


class Guarded:
    """A copy of a buffer with spare items on both sides, which must stay as they are."""

    def __init__(self, data):
        code = "H" if len(bytes(data)) > len(data) else "B"
        guard = [0xA5] * GUARD
        self._whole = array(code, guard + list(data) + guard)
        self.view = memoryview(self._whole)[GUARD:-GUARD]

    def result(self):
        assert set(self._whole[:GUARD]) == set(self._whole[-GUARD:]) == {0xA5}, "wrote outside"
        return list(self.view)


def compare(viper, plain, target, call):
    """`call(twin, copy of target)` must return, and leave in the copy, the same on both."""
    guarded, unguarded = Guarded(target), target[:]
    ours, theirs = (call(viper, guarded.view), guarded.result()), call(plain, unguarded)
    assert ours == (theirs, list(unguarded)), (target, ours, theirs, unguarded)
    return 1
