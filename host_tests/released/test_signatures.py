"""The comparison itself: it lets additions by, and nothing else."""

from types import SimpleNamespace

import pytest

from released.signatures import breaks

RELEASED = """
    f(a, b=1, *, c=2)
    size
"""


@pytest.mark.parametrize(
    "function, change",
    [
        (lambda a, b=1, *, c=2: 0, None),
        (lambda a=0, b=1, c=2, d=3, *, e=4: 0, None),
        (lambda a, b=1: 0, "c is gone"),
        (lambda a, b=1, **options: 0, "c is gone"),
        (lambda x=0, b=1, *, c=2: 0, "a is gone"),
        (lambda a, c=2, b=1: 0, "b has moved"),
        (lambda a, *, b=1, c=2: 0, "b has moved"),
        (lambda a, b=1, *, c=3: 0, "c defaults to 3, not 2"),
        (lambda a, b=1, *, c=2, d: 0, "d is newly required"),
    ],
)
def test_arguments(function, change):
    found = breaks(SimpleNamespace(f=function, size=1), RELEASED)
    assert found == ([f"f: {change}"] if change else [])


def test_members():
    assert breaks(SimpleNamespace(other=1), RELEASED) == ["f is gone", "size is gone"]
