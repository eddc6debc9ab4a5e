"""Player's viper kernels against their plain twins. A MicroPython program."""

import random

from is31fl._packers import picture_plain as plain
from is31fl._packers import picture_viper as viper

GUARD = b"\xa5" * 8


def noise(count):
    return bytearray(random.choice((0, 255, random.getrandbits(8))) for _ in range(count))


def compare(size, call):
    """`call(twin, target)` must fill `size` bytes alike on both, and touch none around them."""
    results = []
    for twin in plain, viper:
        whole = bytearray(GUARD + b"\x5a" * size + GUARD)
        call(twin, memoryview(whole)[len(GUARD) : len(GUARD) + size])
        assert whole[: len(GUARD)] == whole[-len(GUARD) :] == GUARD
        results.append(whole)
    assert results[0] == results[1], results


def scale(count, white):
    source = noise(count * (2 if white > 255 else 1))
    compare(count, lambda twin, target: twin.to_8_bits(source, target, count, white))


def convert(count, channels, depth):
    source = noise(count * channels)
    compare(count * depth, lambda twin, to: twin.convert(source, channels, to, depth, count))


random.seed(1)
cases = 0
for count in list(range(12)) + [117, 360]:
    for white in 1, 15, 254, 255, 256, 1000, 32768, 65535, random.randint(1, 65535):
        scale(count, white)
        cases += 1
    for channels in 1, 3:
        for depth in 1, 2, 3, 4:
            convert(count, channels, depth)
            cases += 1
for count in range(13):
    for differing in range(12):
        data = noise(12)
        start = bytes(data)
        data[differing] ^= 1 << count % 8
        expected = differing >= count
        assert plain.begins(data, start, count) is viper.begins(data, start, count) is expected
        cases += 1
print(cases)
