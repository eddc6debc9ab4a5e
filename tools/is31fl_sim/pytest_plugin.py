"""The `is31fl_bench` fixture. pytest loads this in every project, so it imports little."""

import warnings
from collections.abc import Iterator
from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from .simulation import Simulation


@pytest.fixture
def is31fl_bench() -> Iterator["Simulation"]:
    """A simulated board with IS31FL chips, on which to run MicroPython or CircuitPython code."""
    from .simulation import Simulation

    with Simulation() as bench:
        yield bench
    for message in bench.warnings:
        warnings.warn(message, stacklevel=1)
