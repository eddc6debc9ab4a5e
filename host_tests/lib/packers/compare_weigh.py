"""The power limit's viper kernels against their plain twins. A MicroPython program."""

import random

from is31fl._packers import weigh_plain as plain
from is31fl._packers import weigh_viper as viper
from lib.packers.guarded import LENGTHS, compare, levels_of, random_spans


def cases(count, bits):
    levels, others, weights = levels_of(count, bits), levels_of(count, bits), levels_of(count, 16)

    def both(name, *arguments):
        return compare(viper, plain, levels, lambda twin, to: getattr(twin, name)(to, *arguments))

    yield both("lower_to", others, count, bits)
    for spans in random_spans(count):
        yield both("weigh", weights, spans, bits)
        yield both("weigh_lit", weights, spans, bits)
        for keep_lit in False, True:
            scale = random.choice((0, 1, 4095, random.getrandbits(12)))
            yield both("dim", spans, bits, scale, keep_lit)


random.seed(1)
print(sum(sum(cases(count, bits)) for count in LENGTHS for bits in (8, 12, 16)))
