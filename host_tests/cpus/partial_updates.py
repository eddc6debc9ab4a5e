"""Change a few LEDs at a time on each chip, and check what its model then shows."""

from support.rigs import PROTOCOL_VARIANTS, VirtualTime

with VirtualTime():
    for variant in PROTOCOL_VARIANTS:
        rig = variant.rig()
        count = len(rig.chip)
        levels = [0] * count
        changes = [20], [0], [count - 1], range(5, 11), [2, count - 3], range(1, count, 17)
        for turn, indexes in enumerate(changes):
            for index in indexes:
                rig.chip[index] = levels[index] = 200 + turn
            rig.chip.show()
            assert rig.levels() == levels, "%r lit the wrong LEDs for %r" % (variant, indexes)
        print(variant, "right")
