"""Compare a viper function with its twin, under MicroPython: compare_packers.py STEM FUNCTION."""

import random
import sys
from array import array

from is31fl._runtime import load

GUARD = 16
LENGTHS = (0, 1, 2, 3, 4, 7, 8, 9, 31, 32, 33, 96, 97, 98, 200, 255, 256, 257, 700)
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
    if isinstance(passed[0], Sender):
        result = passed[0].send(function, *passed[1:])
    else:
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


class Sender:
    """A frame of two blocks, a page each, that records what `send_changes` writes."""

    SIZES = (96, 48, 16, 8, 4)

    def __init__(self, length, page, gap):
        self.length, self.page, self.gap = length, page, gap

    def send(self, function, frame, shown, stage):
        size = self.length + 2
        blocks = [(0, at + 2, at + size, bytes(frame[at : at + size])) for at in (0, size)]
        bursts = [stage[: 2 + size] for size in self.SIZES]
        limits = bytes((self.gap,) + self.SIZES + (0,))
        turns = ((b"a", b"0"), (b"a", b"1"))
        sent = []
        stage[0] = self.page
        self._job = (frame, shown, blocks, turns, stage, bursts, limits, self.keep(sent))
        function(self)
        assert self.replay(sent, bytearray(shown)) == bytes(frame), "a change was not sent"
        return sent

    @staticmethod
    def keep(sent):
        return lambda packet: sent.append(bytes(packet))

    def replay(self, sent, image):
        for packet in sent:
            if len(packet) > 1:
                at = (packet[0] & 1) * (self.length + 2) + 2 + packet[1] - 1
                image[at : at + len(packet) - 2] = packet[2:]
        return image


def send_changes(length):
    if not 0 < length < 256:
        return
    old = b"\x10\x01" + noise(length) + b"\x11\x01" + noise(length)
    places = [at for at in range(len(old)) if at % (length + 2) > 1]
    choices = [[at for at in places if not random.randrange(n)] for n in (1, 2, 12, 40, 100_000)]
    for changed in choices + [places[:1], places[length - 1 : length + 1], places[-1:]]:
        new = bytes([byte ^ 0x80 if at in changed else byte for at, byte in enumerate(old)])
        for page, gap in (0, 12), (0x10, 1), (0x11, 32):
            yield Sender(length, page, gap), Guarded(new), Guarded(old), Guarded(noise(98), True)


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


def main(stem, name):
    random.seed(1)
    compared = 0
    for length in LENGTHS * 3:
        for arguments in globals()[name](length):
            viper = outcome(getattr(load("_packers." + stem + "_viper"), name), arguments)
            plain = outcome(getattr(load("_packers." + stem + "_plain"), name), arguments)
            assert viper == plain, (length, arguments, viper, plain)
            compared += 1
    print(compared)


main(*sys.argv[1:])
