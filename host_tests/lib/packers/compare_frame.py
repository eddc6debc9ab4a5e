"""The frame's viper kernels against their plain twins. A MicroPython program."""

import random

from is31fl._packers import frame_plain as plain
from is31fl._packers import frame_viper as viper
from is31fl._packers.frame import Format, Frame, Sender
from lib.packers.guarded import LENGTHS, Guarded, compare, levels_of, noise


def both(target, call):
    return compare(viper, plain, target, call)


def bytes_and_levels(length):
    start = random.randint(0, length)
    end = random.randint(start, length)
    target, other = bytearray(noise(length)), bytearray(noise(length))
    for at in 0, length - (end - start):
        yield both(target, lambda twin, to, at=at: twin.copy(to, at, other, start, end - start))
    for mask in 0xFF, 0x0F, 0xF0:
        yield both(target, lambda twin, to, m=mask: twin.keep_lower(to, other, start, end, m))
    for place in 0, min(start, length - 1), length - 1:
        near = bytearray(target)
        near[place] ^= 0x40
        yield both(target, lambda twin, new, old=near: twin.first_change(new, old, start, end))
    for bits in 8, 16:
        yield from levels(length, end, bits)


def levels(length, count, bits):
    target, source, wide = levels_of(length, bits), levels_of(length, bits), bits > 8
    yield both(target, lambda twin, to: twin.fill(to, count, source[0], wide))


def failures(length):
    for error in OSError(length), KeyboardInterrupt():

        def fail(error=error):
            raise error

        assert viper.failure_of(fail) is plain.failure_of(fail) is error
    assert viper.failure_of(lambda: length) is plain.failure_of(lambda: length) is None
    yield 1


def packets(twin, new, old, page, on_spi):
    """Return what is sent for a frame of two blocks, a page each."""
    frame, size, sent = Frame(Format(8), len(new), []), len(new) // 2, []
    frame.new[:], frame.old[:] = new, old
    spans = (0x01, 2, size), (0x101, size + 2, 2 * size)
    turns = (b"a", b"0"), (b"a", b"1")
    sender = Sender(frame, spans, turns, lambda packet: sent.append(bytes(packet)), on_spi)
    stage = Guarded(sender.stage)
    sender.bursts = [stage.view[1 - on_spi : 2 + size] for size in sender.sizes[:-1]]
    sender.stage = stage.view
    sender.stage[0] = page
    twin.send_changes(sender)
    stage.result()

    for packet in sent:
        if len(packet) == 1:
            page = packet[0]
        else:
            at = (page & 1) * size + 1 + packet[on_spi]
            frame.old[at : at + len(packet) - 1 - on_spi] = packet[1 + on_spi :]
    assert frame.old == frame.new == new, "a change was not sent"
    return sent


def sending(length):
    if length > 255:
        return
    old = b"\x10\x01" + noise(length) + b"\x11\x01" + noise(length)
    places = [at for at in range(len(old)) if at % (length + 2) > 1]
    choices = [{at for at in places if not random.randrange(n)} for n in (1, 2, 12, 40, 100_000)]
    for changed in choices + [places[:1], places[length - 1 : length + 1], places[-1:]]:
        new = bytes([byte ^ 0x80 if at in changed else byte for at, byte in enumerate(old)])
        for page, on_spi in (0, False), (0x10, False), (0x11, True):
            ours, theirs = [packets(twin, new, old, page, on_spi) for twin in (viper, plain)]
            assert ours == theirs, (length, changed, ours, theirs)
            yield 1


random.seed(1)
print(sum(sum(cases(n)) for n in LENGTHS for cases in (bytes_and_levels, failures, sending)))
