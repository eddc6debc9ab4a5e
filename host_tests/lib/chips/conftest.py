import pytest


@pytest.fixture(autouse=True)
def _waits_are_virtual(virtual_clock):
    pass
