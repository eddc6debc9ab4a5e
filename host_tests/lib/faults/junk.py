"""Wrong values, and a judge of how they are refused. Runs on CPython and on MicroPython."""

from array import array

NAN, INF = float("nan"), float("inf")
# Each is a small number once it has been cut to 8, 16, 32 or 64 bits.
HUGE = [2**32 + 1, 2**64 + 1, -(2**32) + 1, 2**100]
NOT_NUMBERS = ["1", "", b"", object(), {}, {1: 1}, {1}, [], (), ..., 1j, NAN, INF, -INF, len]
NOT_INTEGERS = NOT_NUMBERS + [0.5, 1.0, [1], b"\x01"]
NOT_FLAGS = NOT_INTEGERS + HUGE + [None, 2, -1, "False"]
NOT_FRACTIONS = NOT_NUMBERS + HUGE + [None, True, -0.001, 1.001, 255]


def outside(low, high):
    """What an argument that takes the integers from `low` to `high` must refuse, but for None."""
    return NOT_INTEGERS + HUGE + [low - 1, high + 1, high + 257, high + 65537, -256]


def wrong_indexes(grid, lowest=0):
    """Keys that are not one of a chip's LEDs, or of Pixels."""
    keys = outside(lowest, len(grid) - 1)[:-1] + [None, (0,), (0, 0, 0), [0, 0]]
    keys += [(x, 0) for x in outside(0, grid.width - 1) + [None]]
    keys += [(0, y) for y in outside(0, grid.height - 1) + [None]]
    return keys + [(-1, 1), (grid.width, -1)]


def buffers(values):
    """The values as an array of each item size that holds them, and as a view of each."""
    found = []
    for code, bits in zip("bBhHiIqQ", (7, 8, 15, 16, 31, 32, 63, 64)):
        if (0 if code.isupper() else -(1 << bits)) <= min(values) and max(values) < 1 << bits:
            found += [array(code, values), memoryview(array(code, values))]
    return found


def wrong_frames(count, most):
    """What is not `count` levels up to `most`. The flaw is last, to catch a partial load."""
    ones = [1] * count
    frames = NOT_NUMBERS + [None, 1, count, "a" * count, ones[1:], ones + [1]]
    frames += [bytes(count - 1), bytearray(count + 1), memoryview(bytes(2 * count))]
    frames += buffers(ones[: count // 2]) + buffers(ones + ones)  # some have the right byte count
    frames += [array("f", ones), array("d", ones), memoryview(array("f", ones))]
    frames += [iter(ones), (one for one in ones), set(range(count)), dict(enumerate(ones))]
    frames += [ones[1:] + [flaw] for flaw in outside(0, most) + [None]]
    for flaw in (-1, most + 1, 2**32 + 1):
        frames += buffers(ones[1:] + [flaw])
    return frames


class Judge:
    """Collects complaints. `observe()` returns all that a refused call must leave as it was."""

    def __init__(self, bus, observe):
        self.complaints = []
        self._bus = bus
        self._observe = observe

    def refuses(self, kind, what, action, values):
        """Expect `action(value)` to raise `kind`, to change nothing and to send nothing."""
        before = self._observe()
        self._bus.clear()
        for value in values:
            try:
                action(value)
                self.complain(what, value, "was accepted")
            except Exception as error:
                if type(error) is not kind:
                    self.complain(what, value, "raised %r" % error)
        if self._bus.transfers:
            self.complaints.append(what + ": a refused call used the bus")
        if self._observe() != before:
            self.complaints.append(what + ": a refused call changed something")

    def refuses_keywords(self, what, function, wrong):
        """`wrong` maps each keyword of a function to the values that are a ValueError."""
        for name, values in wrong.items():
            self.refuses(ValueError, "%s(%s=)" % (what, name), by_keyword(function, name), values)
        self.refuses(TypeError, what + "(mistyped=)", by_keyword(function, "mistyped"), [1])

    def complain(self, what, value, problem):
        self.complaints.append("%s with %s %s" % (what, repr(value)[-60:], problem))


def by_keyword(function, name):
    return lambda value: function(**{name: value})


def by_attribute(target, name):
    return lambda value: setattr(target, name, value)


def by_key(target, value):
    def assign(key):
        target[key] = value

    return assign


def by_value(target, key):
    def assign(value):
        target[key] = value

    return assign
