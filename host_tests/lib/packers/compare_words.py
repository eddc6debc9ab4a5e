"""The viper packer of two-byte levels against its plain twin. A MicroPython program."""

import random

from is31fl._packers import words_plain as plain
from is31fl._packers import words_viper as viper
from is31fl._packers.frame import Format, Frame
from lib.packers.guarded import LENGTHS, compare, levels_of, noise

# Low byte first, alone and beside a kept bit; high byte first and left-justified.
FORMATS = [Format(bits, 2) for bits in (8, 10, 16)] + [Format(b, 2, keep=0x10) for b in (8, 12)]
FORMATS += [Format(bits, 2, 16 - bits, backwards=True) for bits in (8, 12, 16)]


def packing(length):
    first = length // 3 + 1
    runs = [(0, first, 2 * length + 3 - 2 * first), (first, length - first, 1)][: 1 + (length > 1)]
    for form in FORMATS:

        def pack(twin, new, form=form, source=levels_of(length, form.bits)):  # noqa: B008
            frame = Frame(form, 0, runs)
            frame.new = new
            twin.pack_words(frame, source)

        yield compare(viper, plain, bytearray(noise(2 * length + 3)), pack)


random.seed(1)
print(sum(sum(packing(length)) for length in LENGTHS))
