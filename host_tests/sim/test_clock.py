import pytest

from is31fl_sim import Clock


def test_fractions_of_a_microsecond_add_up():
    clock = Clock()
    for _ in range(10):
        clock.advance(0.3)
    clock.sleep(0.25)
    assert clock() == 250_003


@pytest.mark.parametrize("us", [-1, float("nan")])
def test_time_only_runs_forwards(us):
    with pytest.raises(ValueError, match="forwards"):
        Clock().advance(us)


def test_a_listener_may_itself_take_time():
    clock, seen = Clock(), []
    clock.listen(lambda now: (seen.append(now), clock.advance(1)))
    clock.advance(5)
    clock.advance(5)
    assert seen == [5, 11]
