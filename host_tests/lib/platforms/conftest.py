import sys

import pytest

from is31fl_sim.shim import framebuf


@pytest.fixture(autouse=True)
def _board(virtual_clock, monkeypatch):
    """Make waits virtual, and give Canvas its `framebuf`."""
    monkeypatch.setitem(sys.modules, "framebuf", framebuf)
