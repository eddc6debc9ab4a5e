import pytest

from lib.graphics import wall


@pytest.mark.parametrize("surface, order", [("Canvas", None), ("Pixels", "RGB")])
def test_sixteen_chips_on_one_bus(surface, order):
    wall.shows_a_random_picture(surface, order)
