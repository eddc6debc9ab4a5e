"""Each kind of content does what its name says."""

from itertools import pairwise

import pytest

from bench import content


@pytest.fixture(params=[(40, 9, 1), (13, 9, 3), (12, 1, 3)], ids=str)
def shape(request):
    return content.Shape(*request.param)


@pytest.mark.parametrize("kind", content.KINDS.values())
def test_frames_fit_and_are_the_same_every_time(shape, kind):
    assert [len(frame) for frame in kind(shape)] == [shape.size] * (content.TURNS + 1)
    assert kind(shape) == kind(shape)


def test_everywhere_changes_every_led_even_after_gamma(shape):
    for before, after in pairwise(content.everywhere(shape)):
        assert all(abs((a / 255) ** 2.2 - (b / 255) ** 2.2) > 0.1 for a, b in zip(before, after))


def test_scrolling_moves_each_row_a_pixel_left(shape):
    line = shape.width * shape.depth
    for before, after in pairwise(content.scrolls(shape)):
        assert before != after
        for at in range(0, shape.size, line):
            assert after[at : at + line - shape.depth] == before[at + shape.depth : at + line]


def test_sparkles_are_few_and_never_stay(shape):
    for before, after in pairwise(content.sparkles(shape)):
        assert 0 < after.count(255) <= shape.size / 12
        assert not any(a and b for a, b in zip(before, after))


def test_still_is_one_lit_frame(shape):
    [frame] = set(content.still(shape))
    assert all(frame)
