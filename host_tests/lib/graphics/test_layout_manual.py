"""The manual's way from a WLED ledmap to a layout lights the LEDs that the map names."""

import re

from builds import ROOT
from is31fl import Layout, Pixels
from lib.graphics.helpers import lit
from support.rigs import make_rig


def test_the_wled_sample():
    page = (ROOT / "docs/layouts.md").read_text(encoding="utf-8")
    [sample] = re.findall(r"(?s)```python\n(import json.*?)```", page)
    rig = make_rig("IS31FL3758")
    names = {"chip": rig.chip, "Layout": Layout}
    exec(sample, names)
    pixels = Pixels(names["mapped"], gamma=1)
    assert (pixels.width, pixels.height) == (3, 2)
    pixels[:] = [(1, 0, 0), (0, 2, 0), (9, 9, 9), (0, 0, 3), (4, 0, 0), (5, 0, 0)]
    pixels.show()
    # The map is 0, 1, a hole, 14, 13, 12, and a row of the chip holds 13 RGB LEDs.
    assert lit(rig) == {(0, 0): 1, (4, 0): 2, (5, 1): 3, (0, 1): 4, (36, 0): 5}
