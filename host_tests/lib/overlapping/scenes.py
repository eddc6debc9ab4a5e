"""Programs in mid-run, and the calls that can meet in them. Runs on CPython and on MicroPython.

A call is `(draw, act)`, of which either may be None. Both take the scene and `who`: 0 for the
main program and 1 for whoever interrupts it. So a call can meet itself, with another value.
"""

import asyncio

import is31fl
from lib.current.watching import R_ISET
from support.rigs import Rig, random_levels

_MODES = {
    "3237": {"bits": 12},
    "3717": {"rows": 2},
    "3749": {"rows": 1, "bits": 12},
    "3751": {"rows": 5, "bits": 12},
    "3758": {"rows": 6},  # which reaches the second page
}


class Scene:
    """`parts` is a list of (chip, bus). `display` holds a surface's name and its keywords."""

    def __init__(self, parts, share=False, sdb=False, display=None, prepare=None):
        self.rigs = []
        for number, bus in parts:
            name = "IS31FL" + number
            shared = self.rigs[0] if share and self.rigs else None
            rig = Rig(name, bus, sdb, r_iset=R_ISET[name], share=shared)
            rig.bus.logging = False
            if prepare:
                prepare(rig)
            mode = {"rows": 1} if number in ("3751", "3758") and len(parts) > 1 else _MODES[number]
            rig.start(current=0.75, **mode).current = 0.5  # so that reset() raises it
            self.rigs.append(rig)
        self.chips = [rig.chip for rig in self.rigs]
        self.display = self.limit = None
        if display:
            keywords = dict(display, gamma=1)
            surface = getattr(is31fl, keywords.pop("surface"))
            # The sinks from the seventh on stay outside the layout.
            grids = [is31fl.Layout(chip, sinks=range(6), rows=[0]) for chip in self.chips]
            self.display = surface(is31fl.Layout.tile([grids]), **keywords)
            self.limit = self.display.power_limit_ma
            for x in range(6):
                self.paint(x, 250 - 20 * x)
        else:
            for chip in self.chips:
                chip.load(random_levels(chip, 1))
        self.show_all()

    def chip(self, who):
        """With two chips, the two callers each have their own."""
        return self.chips[who % len(self.chips)]

    def paint(self, x, grey):
        self.display.pixel(x % self.display.width, 0, grey)

    def show_all(self):
        for each in [self.display] if self.display else self.chips:
            each.show()

    def lit(self):
        """Return which LEDs of each chip are alight."""
        return [sorted(rig.model.currents()) for rig in self.rigs]

    def look(self):
        """Return what the models hold, and what the drivers say of themselves."""
        models = [(rig.model.running, rig.model.running and rig.state()) for rig in self.rigs]
        return models, [(chip.current, chip.phase_delay, chip.enabled) for chip in self.chips]


def _draw_ends(scene, who):
    chip = scene.chip(who)
    chip[who] = chip[len(chip) - 1 - who] = 100 + who


def _draw_one(scene, who):
    scene.chip(who)[2 + who] = 200 + who


def _show_chip(scene, who):
    scene.chip(who).show()


def _set_chip(name, *values):
    return None, lambda scene, who: setattr(scene.chip(who), name, values[who % len(values)])


def _call_chip(name):
    return None, lambda scene, who: repr(getattr(scene.chip(who), name)())


def _read(scene, who):
    chip = scene.chip(who)
    register = {"3237": 0x77, "3717": 0xA2, "3749": 0xA2, "3751": 0xC3, "3758": 0xF5}
    return chip.read_register(register[type(chip).__name__[-4:]])


def _configure(scene, who):
    chip = scene.chip(who)
    settings = {"scaling": (0.25, 0.75)[who]} if hasattr(chip, "scaling") else {}
    chip.configure(current=(1, 0.25)[who], phase_delay=True, **settings)


def _sleep(scene, who):
    scene.chip(who).enabled = False


CHIP_CALLS = {
    "draw": (_draw_one, None),
    "show one": (_draw_one, _show_chip),
    "show both ends": (_draw_ends, _show_chip),
    "show nothing": (None, _show_chip),
    "current": _set_chip("current", 0.25, 1),
    "phase_delay": _set_chip("phase_delay", True),
    "configure": (None, _configure),
    "shut down": (None, _sleep),
    "wake": (_sleep, _set_chip("enabled", True)[1]),
    "reset": _call_chip("reset"),
    "deinit": _call_chip("deinit"),
    "resend": _call_chip("resend"),
    "recover": _call_chip("recover"),
    "read": (None, _read),
    "find_faults": _call_chip("find_faults"),
}
READS = ("recover", "read", "find_faults", "recover all")


def _paint_one(scene, who):
    scene.paint(-1 - who, 255 - who)


def _move_the_light(scene, who):
    picture = [255 if (x > 2) != who else 0 for x in range(scene.display.width)]
    if hasattr(scene.display, "buffer"):
        scene.display.buffer[:] = bytes(picture)
    else:
        scene.display.load(bytes(picture))


def _show(scene, who):
    scene.display.show()


def _show_in_slices(scene, who):
    asyncio.run(scene.display.show_async(8))


def _set_display(name, *values):
    return lambda scene, who: setattr(scene.display, name, values[who % len(values)])


def _lower_the_limit(scene, who):
    scene.display.power_limit_ma = (8, 6)[who]


def _draw_outside(scene, who):
    scene.chip(who)[6 + who] = 1


DISPLAY_CALLS = {
    "paint": (_paint_one, None),
    "show a pixel": (_paint_one, _show),
    "show a picture": (_move_the_light, _show),
    "show in slices": (_move_the_light, _show_in_slices),
    "show nothing": (None, _show),
    "brightness": (None, _set_display("brightness", 0.9, 0.05)),
    "show dimmer": (_set_display("brightness", 0.1, 0.05), _show),
    "show brighter": (_set_display("brightness", 1, 0.9), _show),
    "white_balance": (None, _set_display("white_balance", (0.5,), (0.7,))),
    "limit": (None, _lower_the_limit),
    "show limited": (_lower_the_limit, _show),
    "dimming": (None, _set_display("dimming", "pwm", "current")),
    "show other dimming": (_set_display("dimming", "pwm", "current"), _show),
    "status LED": (_draw_outside, _show_chip),
    "more current": _set_chip("current", 1),
    "less current": _set_chip("current", 0.25),
    "shut down": (None, _sleep),
    "reset": _call_chip("reset"),
    "resend all": (None, lambda scene, who: scene.display.resend()),
    "recover all": (None, lambda scene, who: scene.display.recover()),
}

# A show() that is under way may take these up for some of its chips, and the next for the rest.
TONES = ("brightness", "white_balance")

_LIMITED = {"surface": "Pixels", "power_limit_ma": 10, "brightness": 0.5}
SCENES = {
    "3237": {"parts": [("3237", "i2c")]},
    "3717": {"parts": [("3717", "busio")], "sdb": True},
    "3749": {"parts": [("3749", "vsb")], "sdb": True},
    "3751": {"parts": [("3751", "soft")]},
    "3758": {"parts": [("3758", "i2c")]},
    "one SPI bus": {"parts": [("3758", "spi"), ("3749", "spi")], "share": True},
    "one busio SPI bus": {"parts": [("3749", "busio_spi"), ("3758", "busio_spi")], "share": True},
    "Pixels": {"parts": [("3717", "i2c")], "display": {"surface": "Pixels", "brightness": 0.5}},
    "Canvas dimmed by current": {
        "parts": [("3758", "spi"), ("3749", "spi")],
        "share": True,
        "display": {"surface": "Canvas", "dimming": "current", "brightness": 0.5},
    },
    "limit on two buses": {"parts": [("3717", "i2c"), ("3717", "i2c")], "display": _LIMITED},
    "limit on mixed chips": {
        "parts": [("3751", "i2c"), ("3237", "i2c")],
        "share": True,
        "display": dict(_LIMITED, dimming="current"),
    },
    "limit dimmed by current": {
        "parts": [("3717", "i2c")],
        "display": dict(_LIMITED, dimming="current"),
    },
}


def calls_of(name):
    return DISPLAY_CALLS if "display" in SCENES[name] else CHIP_CALLS
