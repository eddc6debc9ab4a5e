"""Wrong arguments to Layout, Canvas, Pixels and text. Runs on CPython and on MicroPython."""

import is31fl
from lib.faults.junk import (
    HUGE,
    NAN,
    NOT_FLAGS,
    NOT_FRACTIONS,
    NOT_INTEGERS,
    NOT_NUMBERS,
    Judge,
    buffers,
    by_attribute,
    by_key,
    by_value,
    outside,
    wrong_frames,
    wrong_indexes,
)
from support.rigs import make_rig

# A kind of display, and the order of its layout.
DISPLAYS = [("Canvas", None), ("Canvas", "RGB")]
DISPLAYS += [("Pixels", order) for order in (None, "RGB", "GRBW")]

_NOT_CHIPS = NOT_NUMBERS + [None, 0]
_NOT_TEXT = [None, 5, b"hi", ["h"], NAN, object()]
_NOT_FONTS = NOT_NUMBERS + [5, "font5x7"]
_TURNS = {
    "rotation": NOT_NUMBERS + HUGE + [None, True, 45, -90, 360],
    "flip_x": NOT_FLAGS,
    "flip_y": NOT_FLAGS,
}


def _rig():
    return make_rig("IS31FL3717", rows=5, r_iset=10000)


def _lit(kind, order):
    """Return a rig, a display that shows a picture, and a judge that watches them."""
    rig = _rig()
    display = getattr(is31fl, kind)(is31fl.Layout(rig.chip, order))
    display.draw_text("F")
    if kind == "Pixels":
        display.auto_write = True  # so that any change is sent

    def observe():
        display.show()
        picture = list(display) if kind == "Pixels" else bytes(display.buffer)
        tone = display.gamma, display.brightness, display.white_balance, display.power_limit_ma
        return picture, tone, rig.state()

    return rig, display, Judge(rig.bus, observe)


def _wrong_colors(display):
    if not hasattr(display, "bpp"):
        return outside(0, 0xFF if display.layout.colors == 1 else 0xFFFF) + [(1, 2, 3)]
    colors = outside(0, 0xFFFFFF) + ["red", "#FF0000", (1, 2), (1,) * 5, iter((1, 2, 3))]
    colors += [{1, 2, 3}, {1: 0, 2: 0, 3: 0}] + buffers([1, 2, 256])
    colors += [(1, 2, flaw) for flaw in NOT_NUMBERS + HUGE + [None, -1, 256]]
    return colors + [(1, 2, 3, 256 if display.bpp == 4 else 4)]


def layouts():
    rig = _rig()
    chip, layout = rig.chip, is31fl.Layout
    judge = Judge(rig.bus, lambda: list(chip))
    judge.refuses(ValueError, "Layout", layout, _NOT_CHIPS)
    choices = [5, 0.5, object(), [], [0, 0], "01"]
    choices += [[0, flaw] for flaw in outside(0, 7) + [None]]
    wrong = dict(_TURNS, sinks=choices, rows=choices, serpentine=NOT_FLAGS, width=outside(1, 40))
    wrong["order"] = NOT_NUMBERS + [3, "RG", "RRB", "RGBX", b"RGB"]
    wrong["along"] = NOT_NUMBERS + [None, 0, "columns"]
    judge.refuses_keywords("Layout", lambda **keywords: layout(chip, **keywords), wrong)
    # Sinks that are left over from the last whole pixel are not used, but must exist.
    spare = [[0, 1, 2, 99], [0, 1, 2, "x"], [0, 1]]
    judge.refuses(ValueError, "RGB sinks", lambda sinks: layout(chip, "RGB", sinks=sinks), spare)

    grids = _NOT_CHIPS + [chip, [chip], [[]], [[chip], []], [[chip, chip]]]
    grids += [[[chip, flaw]] for flaw in _NOT_CHIPS] + [[[chip, layout(_rig().chip, "RGB")]]]
    judge.refuses(ValueError, "tile", layout.tile, grids)
    judge.refuses_keywords("tile", lambda **keywords: layout.tile([[chip]], **keywords), _TURNS)

    led = (1, 1, None, chip, 0, 0)
    tables = _NOT_CHIPS + [led, [led[:5]], [led + (0,)], [led, led], [(999, 999) + led[2:]]]
    places = outside(0, 0x7FFF) + [None]
    flaws = (places, places, NOT_NUMBERS + [0, "X"], _NOT_CHIPS, outside(0, 7), outside(0, 4))
    for at, values in enumerate(flaws):
        tables += [[led[:at] + (flaw,) + led[at + 1 :]] for flaw in values]
    judge.refuses(ValueError, "table", layout.table, tables)
    wrong = dict(_TURNS, width=outside(2, 0x7FFF), height=outside(2, 0x7FFF))
    judge.refuses_keywords("table", lambda **keywords: layout.table([led], **keywords), wrong)
    return judge.complaints


def tone(kind, order):
    _, display, judge = _lit(kind, order)
    rest = (0.5,) * (display.layout.colors - 1)
    tables = [[0], [0] * 257, [0, 256], [0, -1], [0, NAN], [0, None], iter([0, 1]), {0: 0, 1: 1}]
    wrong = {
        "brightness": NOT_FRACTIONS,
        "gamma": NOT_NUMBERS + HUGE + [None, True, 0, -2.2, 11, frozenset((0, 1))] + tables,
        "white_balance": NOT_NUMBERS + [rest + (1, 1)] + [rest + (bad,) for bad in NOT_FRACTIONS],
        "power_limit_ma": NOT_NUMBERS + HUGE + [True, 0, -5],
    }
    if kind == "Pixels":
        wrong["auto_write"] = NOT_FLAGS
    for name, values in wrong.items():
        judge.refuses(ValueError, name, by_attribute(display, name), values)
    make = type(display)
    judge.refuses_keywords(kind, lambda **keywords: make(display.layout, **keywords), wrong)
    judge.refuses(ValueError, kind, make, _NOT_CHIPS + [display])
    unmetered = make(make_rig("IS31FL3717").chip)
    judge.refuses(ValueError, "no r_iset", by_attribute(unmetered, "power_limit_ma"), [100])
    return judge.complaints


def drawing(kind, order):
    _, display, judge = _lit(kind, order)
    if kind == "Canvas":  # the rest of its drawing is framebuf's own
        for at in range(3):

            def mix(part, at=at):
                return display.rgb(*[part if each == at else 0 for each in range(3)])

            judge.refuses(ValueError, "rgb", mix, outside(0, 255) + [None])
        return judge.complaints

    colors, keys = _wrong_colors(display), wrong_indexes(display, -len(display))
    judge.refuses(ValueError, "fill", display.fill, colors + [None])
    judge.refuses(ValueError, "pixels[0] =", by_value(display, 0), colors + [None])
    judge.refuses(ValueError, "pixel", lambda color: display.pixel(0, 0, color), colors)
    judge.refuses(IndexError, "pixels[key] =", by_key(display, 1), keys)
    judge.refuses(IndexError, "pixels[key]", lambda key: display[key], keys)
    judge.refuses(IndexError, "pixel x", lambda x: display.pixel(x, 0, 1), NOT_NUMBERS + [None])
    judge.refuses(IndexError, "pixel y", lambda y: display.pixel(0, y), NOT_NUMBERS + [None])
    judge.refuses(IndexError, "pixels[:stop]", lambda stop: display[:stop], NOT_INTEGERS)
    judge.refuses(IndexError, "pixels[::step]", lambda step: display[::step], [0, 0.5])

    places = NOT_NUMBERS + [None, [1]]
    shape = {"x": 0, "y": 0, "w": 2, "h": 2, "color": 0xFFFFFF}
    for method, right, wrong in (
        ("line", {"x1": 0, "y1": 0, "x2": 1, "y2": 1, "color": 0xFFFFFF}, {}),
        ("rect", shape, {"fill": NOT_FLAGS}),
        ("scroll", {"xstep": 1, "ystep": 1}, {}),
        ("fade", {}, {"amount": outside(0, 256) + [None]}),
    ):

        def draw(method=method, right=right, **keywords):
            getattr(display, method)(**dict(right, **keywords))

        wrong.update({name: colors + [None] if name == "color" else places for name in right})
        judge.refuses_keywords(method, draw, wrong)

    def set_two(value):
        display[0:2] = value

    pairs = NOT_NUMBERS + [None, 1, [1], [1, 2, 3]] + [[9, flaw] for flaw in colors]
    judge.refuses(ValueError, "pixels[0:2] =", set_two, pairs)
    size = len(display) * display.layout.colors
    judge.refuses(ValueError, "load", display.load, wrong_frames(size, 0xFF))
    return judge.complaints


def text(kind, order):
    _, display, judge = _lit(kind, order)
    colors = _wrong_colors(display)

    def draw(text="H", **keywords):
        display.draw_text(text, **keywords)

    def measure(text="H", **keywords):
        display.text_width(text, **keywords)

    def scroll(display=display, text="H", **keywords):
        is31fl.Scroller(display, text, **keywords)

    wrong = {"text": _NOT_TEXT, "font": _NOT_FONTS}
    judge.refuses_keywords("text_width", measure, wrong)
    wrong.update(color=colors, y=NOT_NUMBERS)
    judge.refuses_keywords("draw_text", draw, dict(wrong, x=NOT_NUMBERS + [None]))
    wrong.update(display=_NOT_CHIPS + [display.layout], background=colors + [None], loop=NOT_FLAGS)
    wrong["direction"] = NOT_NUMBERS + [None, 0, "up", "LEFT"]
    wrong["speed"] = NOT_NUMBERS + HUGE + [None, True, 0, -1]
    judge.refuses_keywords("Scroller", scroll, wrong)

    scroller = is31fl.Scroller(display, "H")
    judge.refuses(ValueError, "scroller.text", by_attribute(scroller, "text"), _NOT_TEXT)
    if scroller.text != "H":
        judge.complain("scroller.text", scroller.text, "kept it")
    return judge.complaints


def far_away(kind, order):
    """A place that would land on the display if it were cut to a machine word draws nothing."""
    _, display, judge = _lit(kind, order)
    display.fill(0)
    for far in HUGE + [2**16, -(2**16)]:
        for x, y in ((far, 0), (0, far)):
            display.draw_text("H", x, y)
            if kind == "Pixels":
                display.pixel(x, y, 0xFFFFFF)
        scroller = is31fl.Scroller(display, "H", y=far, background=1)
        scroller.step()
        display.show()
        if any(display.layout.chips[0]):
            judge.complain("drawing", far, "lit an LED")
    return judge.complaints


CHECKS = (tone, drawing, text, far_away)
