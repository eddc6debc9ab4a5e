"""The painter's viper kernels against their plain twins. A MicroPython program."""

import random
from array import array

from is31fl._packers import paint_plain as plain
from is31fl._packers import paint_viper as viper
from is31fl._packers.paint import ONE, Curve, Curves, Painter
from lib.packers.guarded import LENGTHS, Guarded, compare, levels_of, noise, random_spans


def fraction():
    return random.choice((0, 1, ONE - 1, ONE, random.getrandbits(24), random.getrandbits(12)))


def products():
    for _ in range(200):
        a, b = fraction(), fraction()
        assert viper.times(a, b) == plain.times(a, b), (a, b)
        yield 1


def curve_tables(bits):
    light = array("I", [fraction() for _ in range(256)])
    for least, below, step in (0, 0, 1), (1, 0, 1), (0, 6, 7), (1, 254, 255), (0, 1, 2):
        curve = Curve()
        curve.full = random.randint(0, (1 << bits) - 1 << 8)
        curve.top = random.randint(0, curve.full)
        curve.least, curve.below, curve.step = least, below, step

        def make(twin, table, curve=curve):
            curves = Curves(0, bits > 8)
            curves.table = table
            twin.make_curve(curves, curve.least, light, curve)

        yield compare(viper, plain, levels_of(512, bits), make)


def painting(count, bits, rgb565, tinted, in_order):
    """Paint a picture, and then small and large changes, which the plain twin treats apart."""
    curves = Curves(3, bits > 8)
    curves.table, curves.tinted = levels_of(768, bits), tinted
    picture = bytearray(noise(2 * count + 2))
    places = range(count) if in_order else sorted(range(count), key=lambda at: at * 37 % 101)
    sources = array("H", [2 * at if rgb565 else at + 1 for at in places])
    if not in_order and random.getrandbits(1):
        sources[0] = sources[-1]  # two LEDs show one pixel
    kinds = bytes([random.randrange(3) for _ in range(count)])
    for spans in random_spans(count):
        theirs = levels_of(count, bits)
        ours = Guarded(theirs)
        rest = spans, sources, kinds, b"\x02\x00\x01" if rgb565 else b"", curves
        painters = Painter(picture, ours.view, *rest), Painter(picture, theirs, *rest)
        for changes in 0, 1, count // 10, count:
            for _ in range(changes):
                picture[random.randrange(len(picture))] = random.getrandbits(8)
            viper.paint(painters[0])
            plain.paint(painters[1])
            assert ours.result() == list(theirs), (count, bits, rgb565, tinted, spans, changes)
            yield 1


def copying(count, bits):
    target, source = levels_of(count, bits), levels_of(count, bits)
    for spans in random_spans(count):
        yield compare(
            viper, plain, target, lambda twin, to, s=spans: twin.copy_spans(to, source, s, bits > 8)
        )


def cases():
    yield from products()
    for bits in 8, 12, 16:
        yield from curve_tables(bits)
    for at, count in enumerate(LENGTHS):
        yield from copying(count, 8)
        yield from copying(count, 16)
        for way in range(at % 4, 16, 4) if count > 40 else range(16):
            yield from painting(count, 16 if way & 8 else 8, way & 4, bool(way & 2), way & 1)


random.seed(1)
print(sum(cases()))
