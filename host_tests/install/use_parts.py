"""Uses all that the named parts offer, and prints the error for each name that is missing.

Runs on MicroPython and CPython: use_parts.py FOLDER PART...
"""

import sys

sys.path[:] = [sys.argv[1]] + [folder for folder in sys.path if not folder.endswith("/lib")]
parts = sys.argv[2:]

from support.rigs import BUSES, CHIPS, Rig, VirtualTime, make_rig  # noqa: E402


def raises(kind, action, *arguments):
    try:
        action(*arguments)
    except kind:
        return True
    return False


def drive(name, bus):
    capped = {"max_write": 16} if bus == "soft" else {}
    rig = make_rig(name, bus, sdb=True, r_iset=10_000, current=0.5, **capped)
    chip = rig.chip
    chip.fill(7)
    chip.show()
    chip[1] = 9
    chip.show()
    assert rig.levels()[:2] == [7, 9]
    chip.peak_current_ma = chip.max_current_ma / 2
    assert chip.supply_current_ma > 0
    if hasattr(chip, "scaling"):
        chip.scaling[0] = 0.5
    if hasattr(chip, "read_flags"):
        assert not chip.read_flags()
    rig.model.open_leds.add((1, 0))
    assert chip.find_faults().open == [(1, 0)]
    rig.device.power_cycle()
    assert chip.recover()
    assert raises(ValueError, chip.fill, -1)
    rig.bus.fail()
    assert raises(OSError, chip.resend)
    chip.reset()
    chip.deinit()
    if name == "IS31FL3751":
        chip = make_rig(name, bus, bits=12).chip
        chip.breathe()
        assert chip.breathing


def draw(name):
    rig = make_rig(name, r_iset=10_000)
    layout = is31fl.Layout.tile([[rig.chip]])
    kinds = ("Pixels", "Canvas") if sys.implementation.name == "micropython" else ("Pixels",)
    for kind in kinds:
        display = getattr(is31fl, kind)(layout, gamma=is31fl.GAMMA_32, power_limit_ma=20)
        display.fill(255)
        display.show()
        assert rig.total_ma() > 0
        for font in is31fl.font3x5, is31fl.font5x7:
            is31fl.Scroller(display, "Hi", font=font).step()


def bring_up(name):
    rig = Rig(name)
    assert is31fl.bringup.run(rig.start, lambda: rig.bus, pause=0)


with VirtualTime():
    import is31fl

    assert is31fl.__file__.startswith(sys.argv[1]), is31fl.__file__
    for name in CHIPS:
        if name[-4:] in parts:
            for bus in BUSES[name]:
                drive(name, bus)
            if "graphics" in parts:
                draw(name)
            if "bringup" in parts:
                bring_up(name)
    assert "IS31FL3237" in dir(is31fl) or "3237" not in parts
    exec("from is31fl import *", {})
    for name in CHIPS + ("Layout", "Pixels", "Scroller", "GAMMA_32", "font5x7", "bringup"):
        try:
            exec("from is31fl import " + name)
        except ImportError as error:
            print("missing:", error)
