"""Under MicroPython, run out of memory on importing any viper module, and use everything."""

import builtins
import sys

from support.rigs import CHIPS, VirtualTime, make_rig

_import = builtins.__import__
refused = set()


def failing_import(name, *arguments):
    if name.endswith("_viper"):
        refused.add(name)
        raise MemoryError
    return _import(name, *arguments)


builtins.__import__ = failing_import
with VirtualTime():
    from is31fl import Canvas, Layout, Pixels

    for name in CHIPS:
        rig = make_rig(name, r_iset=10_000)
        for surface in Canvas, Pixels:
            display = surface(Layout(rig.chip), power_limit_ma=20, dimming="current")
            display.fill(0xFF)
            display.draw_text("A", color=0)
            display.scroll(1, 0)
            display.show()
            assert 10 < rig.total_ma() <= 20, (name, rig.total_ma())
assert len(refused) > 2 and not [name for name in sys.modules if name.endswith("_viper")]
print("done")
