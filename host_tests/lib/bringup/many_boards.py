"""Brings up each chip: faithful, with each quirk, and with faults. CPython and MicroPython."""

from support.rigs import CHIPS, Rig, VirtualTime

with VirtualTime():
    from is31fl import bringup

    def bring_up(rig, **keywords):
        bringup.run(lambda: rig.start(**keywords), lambda: rig.bus)

    for name in CHIPS:
        chips = 2 if name == "IS31FL3749" else 1
        bring_up(Rig(name, chips=chips))
        for quirk in sorted(Rig(name).model.QUIRKS):
            rig = Rig(name, chips=chips, quirks=[quirk])
            rig.model.open_leds.add((1, 0))
            bring_up(rig, **({"rows": 2} if name in ("IS31FL3749", "IS31FL3758") else {}))

    bring_up(Rig("IS31FL3758"), address=0x11)
    bring_up(Rig("IS31FL3758"), address=0x20)
    rig = Rig("IS31FL3717")
    rig.bus.stuck = True
    bring_up(rig)
    rig = Rig("IS31FL3758", "spi")
    rig.bus.miso_stuck = 1
    bring_up(rig, rows=1)
