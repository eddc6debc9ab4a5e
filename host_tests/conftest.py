import pytest

from support.rigs import VirtualTime


@pytest.fixture
def virtual_clock():
    """Make `time.sleep` advance a Clock instead of waiting. Rigs made meanwhile keep its time."""
    with VirtualTime() as clock:
        yield clock
