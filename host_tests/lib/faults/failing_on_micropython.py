"""Fail each transfer of a show() under MicroPython, whose exceptions and packers are its own."""

import errno

from support.rigs import BUS_VARIANTS, VirtualTime, random_levels


def check(variant, how):
    rig = variant.rig()
    chip = rig.chip
    chip.load(random_levels(chip, 0))
    chip.show()
    for transfer in range(rig.bus.transfers):
        before = rig.levels()
        chip.load(random_levels(chip, 1))
        rig.bus.fail(transfer, when="midway", how=how)
        try:
            chip.show()
            raise AssertionError("%r hid a failure" % variant)
        except KeyboardInterrupt:
            assert how == "interrupt"
        except OSError as error:
            assert error.errno in (errno.EIO, errno.ENODEV), (variant, error)
            assert variant.name in str(error), (variant, error)
        assert not rig.cs or rig.cs.level == (variant.bus != "vsb"), variant
        chip.load(before)
        chip.show()
        assert rig.levels() == before, (variant, transfer)
    state = rig.state()
    rig.device.power_cycle()
    assert chip.recover() and rig.state() == state, variant


with VirtualTime():
    for variant in BUS_VARIANTS:
        if not variant.bus.startswith("busio"):
            for how in ("error", "short", "interrupt"):
                check(variant, how)
print("done")
