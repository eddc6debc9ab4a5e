"""Compare one viper packer with its plain twin, under MicroPython: compare_packers.py FUNCTION."""

import random
import sys
from array import array

from is31fl import _pack_plain, _pack_viper

GUARD = 16
LENGTHS = (0, 1, 2, 3, 4, 7, 8, 9, 31, 32, 33, 96, 255, 256, 257, 700)
# One byte; low byte first, alone and beside a kept bit; high byte first, at 12 and 16 bits.
WORDS = (
    (b"\x01\x00\x00", 8),
    (b"\x02\x00\x00", 16),
    (b"\x02\x00\x10", 12),
    (b"\x00\x04\x00", 12),
    (b"\x00\x00\x00", 16),
)


def noise(length):
    return bytes([random.getrandbits(8) for _ in range(length)])


class Guarded:
    """An argument to pass as a view between guard bytes, which differ from buffer to buffer."""

    def __init__(self, data, writable=False):
        self.whole = noise(GUARD) + bytes(data) + noise(GUARD)
        self.writable = writable


def outcome(function, arguments):
    passed, buffers = [], []
    for argument in arguments:
        if isinstance(argument, Guarded):
            buffers.append((argument, bytearray(argument.whole)))
            argument = memoryview(buffers[-1][1])[GUARD:-GUARD]
        passed.append(argument)
    result = function(*passed)
    for argument, after in buffers:
        if argument.writable:
            assert after[:GUARD] == argument.whole[:GUARD], "wrote before a buffer"
            assert after[-GUARD:] == argument.whole[-GUARD:], "wrote past a buffer"
        else:
            assert after == argument.whole, "wrote to an input"
    return result, [after for _, after in buffers]


def spans(length):
    start = random.randint(0, length)
    return (0, length), (start, length), (0, start), (start, random.randint(start, length))


def next_change(length):
    old = noise(length)
    for one_in in (1, 2, 12, 40, 100_000):
        new = bytes([byte if random.randrange(one_in) else byte ^ 0x80 for byte in old])
        for start, end in spans(length):
            for gap in (1, 12, 32):
                yield Guarded(new), Guarded(old), start, end, gap
    for changed in {0, length - 1} if length else ():
        new = bytearray(old)
        new[changed] ^= 1
        yield Guarded(new), Guarded(old), 0, length, 12


def copy(length):
    for start, end in spans(length):
        for at in (0, length - (end - start)):
            yield Guarded(noise(length), True), at, Guarded(noise(length)), start, end - start


def store(count):
    for word, bits in WORDS:
        pitch = 1 if bits == 8 else 2
        low_byte = 1 if word[0] == 0 else 0
        places = sorted(range(count), key=lambda place: place * 37 % 101)
        offsets = array("H", [pitch * place + low_byte for place in places])
        levels = [random.getrandbits(bits) for _ in range(count)]
        sources = [(level, 0) for level in (0, 1, (1 << bits) - 1)]
        sources += [(Guarded(noise(count)), 1), (levels, 2), (array("H", levels), 2)]
        for source, kind in sources:
            yield Guarded(noise(pitch * count), True), offsets, count, source, kind, word


def main(name):
    random.seed(1)
    compared = 0
    for length in LENGTHS * 3:
        for arguments in globals()[name](length):
            viper = outcome(getattr(_pack_viper, name), arguments)
            plain = outcome(getattr(_pack_plain, name), arguments)
            assert viper == plain, (length, arguments, viper, plain)
            compared += 1
    print(compared)


main(sys.argv[1])
