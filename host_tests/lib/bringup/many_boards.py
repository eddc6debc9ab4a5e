"""Brings up each chip: faithful, with each quirk, and with faults. CPython and MicroPython."""

from support.rigs import CHIPS, Rig, VirtualTime

with VirtualTime():
    from is31fl import bringup

    def bring_up(rig, verbose=False, **keywords):
        bringup.run(lambda: rig.start(**keywords), lambda: rig.bus, verbose=verbose)

    for name in CHIPS:
        chips = 2 if name == "IS31FL3749" else 1
        bring_up(Rig(name, chips=chips), verbose=True)
        for quirk in sorted(Rig(name).model.QUIRKS):
            rig = Rig(name, chips=chips, quirks=[quirk])
            rig.model.open_leds.add((1, 0))
            bring_up(rig, **({"rows": 2} if name in ("IS31FL3749", "IS31FL3758") else {}))

    rig = Rig("IS31FL3749", chips=2, r_iset=800)
    rig.models[0].open_leds.update([(x, 1) for x in range(24)] + [(5, y) for y in range(4)])
    rig.models[1].open_leds.update([(x, y) for x in range(24) for y in range(4)])
    bring_up(rig, current=1, baudrate=30_000_000)
    bring_up(Rig("IS31FL3758"), address=0x11)
    bring_up(Rig("IS31FL3758"), address=0x20)
    rig = Rig("IS31FL3717")
    rig.bus.stuck = True
    bring_up(rig)
    rig = Rig("IS31FL3758", "spi")
    rig.bus.miso_stuck = 1
    bring_up(rig, rows=1)
