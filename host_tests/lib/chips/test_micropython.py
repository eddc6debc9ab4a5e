from pathlib import Path

import pytest

from support.micropython import needs_micropython, run_micropython
from support.rigs import CHIPS

SCRIPT = Path(__file__).with_name("on_micropython.py")


@needs_micropython
@pytest.mark.parametrize("name", CHIPS)
@pytest.mark.parametrize("check", ["frames", "heap", "heap_after_a_failure", "features"])
def test_with_viper(check, name):
    *variants, last = run_micropython(SCRIPT, check, name).splitlines()
    assert last == "done"
    assert len(variants) >= 3
