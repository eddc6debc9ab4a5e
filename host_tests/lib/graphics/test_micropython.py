from pathlib import Path

import pytest

from lib.graphics.helpers import SURFACES
from support.micropython import needs_micropython, run_micropython

SCRIPT = Path(__file__).with_name("on_micropython.py")
CHECKS = [
    "pictures",
    "power_limit",
    "text",
    "scrolling_by_the_clock",
    "show_async",
    "heap",
    "heap_while_scrolling",
    "scroller_ram",
    "heap_on_a_wall",
    "wall_picture",
    "wall_ram",
]


@needs_micropython
@pytest.mark.parametrize("surface", SURFACES)
@pytest.mark.parametrize("check", CHECKS)
def test_with_viper(check, surface):
    assert run_micropython(SCRIPT, check, surface).splitlines()[-1] == "done"
