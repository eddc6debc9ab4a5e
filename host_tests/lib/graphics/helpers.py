"""What several test files share. Runs on CPython and on MicroPython."""

import is31fl
from support.rigs import make_rig

SURFACES = ("Canvas", "Pixels")

# A chip for each way in which levels are laid out in a frame.
FORMATS = [
    ("IS31FL3237", {"bits": 8}),
    ("IS31FL3237", {"bits": 10}),
    ("IS31FL3237", {"bits": 12}),
    ("IS31FL3237", {"bits": 16}),
    ("IS31FL3717", {}),
    ("IS31FL3749", {"bits": 8}),
    ("IS31FL3749", {"bits": 12}),
    ("IS31FL3749", {"bits": 16, "chips": 2, "rows": 2}),
    ("IS31FL3751", {"bits": 8}),
    ("IS31FL3751", {"bits": 12}),
    ("IS31FL3758", {}),
    ("IS31FL3758", {"bus": "spi", "rows": 0}),
]


def format_id(chip_format):
    name, keywords = chip_format
    return "-".join([name[-4:]] + ["%s=%s" % item for item in sorted(keywords.items())])


def rig_of(chip_format, **keywords):
    return make_rig(chip_format[0], **dict(chip_format[1], **keywords))


class Dice:
    """Random numbers that are the same on every runtime."""

    def __init__(self, seed):
        self._state = seed

    def below(self, limit):
        self._state = (self._state * 0x5DEECE66D + 11) & 0xFFFFFFFFFFFF
        return (self._state >> 17) % limit

    def bytes(self, count):
        return bytes([self.below(256) for _ in range(count)])

    def shuffled(self, items):
        items = list(items)
        for at in range(len(items) - 1, 0, -1):
            other = self.below(at + 1)
            items[at], items[other] = items[other], items[at]
        return items


def display_of(surface, layout, **keywords):
    """A Canvas or Pixels, by name, whose levels are linear unless told otherwise."""
    return getattr(is31fl, surface)(layout, **dict({"gamma": 1}, **keywords))


def grey_panel(surface, width=12, height=7, **keywords):
    """A rig, and a grey display whose pixel (x, y) is sink x of row y."""
    rig = make_rig("IS31FL3758", "spi", rows=height)
    return rig, display_of(surface, is31fl.Layout(rig.chip, sinks=range(width)), **keywords)


def lit(rig):
    """The level of each (sink, row) that the models do not have at 0."""
    width = rig.model.width
    return {(at % width, at // width): level for at, level in enumerate(rig.levels()) if level}


def dots(art, x=0, y=0):
    """The (x, y) of each "#" in rows that are separated by white space."""
    rows = enumerate(art.split())
    return {(x + at, y + row) for row, line in rows for at, dot in enumerate(line) if dot == "#"}


def load(display, frame):
    if hasattr(display, "buffer"):
        display.buffer[:] = frame
    else:
        display.load(frame)


def picture(display):
    """A copy of what has been drawn."""
    return bytes(display.buffer) if hasattr(display, "buffer") else list(display)


def scribble(display, dice):
    """Draw a random picture, and return its bytes."""
    size = display.width * display.height * display.layout.colors
    frame = dice.bytes(len(display.buffer) if hasattr(display, "buffer") else size)
    load(display, frame)
    return frame


def fill_white(display):
    display.fill(display.rgb(255, 255, 255) if hasattr(display, "rgb") else 0xFFFFFF)


def values_of(display, frame, x, y):
    """The 8-bit value of each colour of a pixel, given the bytes of the picture."""
    colors, at = display.layout.colors, y * display.width + x
    if colors == 1 or not hasattr(display, "buffer"):
        return list(frame[at * colors : (at + 1) * colors])
    bits = "{:016b}".format(frame[2 * at] + 256 * frame[2 * at + 1])
    return [int((field * 2)[:8], 2) for field in (bits[:5], bits[5:11], bits[11:])]


def total_ma(rigs):
    return sum(rig.total_ma() for rig in rigs)


def check_at_the_limit(limit, rigs):
    """The models draw no more than `limit`, and less only by 1% and one level on each LED."""
    step = 0
    for model in [model for rig in rigs for model in rig.models]:
        peaks = [model.peak_ma(x, y) for x in range(model.width) for y in range(model.height)]
        step += sum(peaks) / model.height / (model.max_level + 1)
    assert 0.99 * limit - step < total_ma(rigs) <= limit, (total_ma(rigs), limit, step)
