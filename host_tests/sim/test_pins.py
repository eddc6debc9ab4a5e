import pytest

from is31fl_sim import DigitalInOut, Pin
from is31fl_sim.pins import Direction, Pull


def edges_of(pin):
    edges = []
    pin.listen(edges.append)
    return edges


def test_listeners_hear_only_edges():
    pin = Pin()
    edges = edges_of(pin)
    pin.on()
    pin(0)
    pin.off()
    pin.value(7)
    pin.init(Pin.OUT, value=1)
    pin.toggle()
    assert (edges, pin(), pin.level) == ([0, 1, 0], 0, 0)


def test_an_input_keeps_its_output_level_for_later():
    pin = Pin(0, mode=Pin.IN)
    pin.on()
    assert pin.value() == 0
    pin.init(Pin.OUT)
    assert pin.value() == 1


def test_an_input_reads_its_source_before_its_pull():
    pin, fault = Pin(), [True]
    pin.init(Pin.IN, pull=Pin.PULL_DOWN)
    assert pin() == 0
    pin.follow(lambda: fault[0])
    assert pin() == 1
    fault[0] = False
    assert pin() == 0


def test_a_bad_mode_is_refused():
    with pytest.raises(ValueError, match="mode"):
        Pin().init("out")


def test_digital_in_out_starts_as_an_input():
    pin = DigitalInOut()
    assert (pin.value, pin.direction, callable(pin)) == (True, Direction.INPUT, False)
    with pytest.raises(AttributeError, match="input"):
        pin.value = False


def test_digital_in_out_glitches_low_unless_given_a_value():
    pin = DigitalInOut()
    edges = edges_of(pin)
    pin.switch_to_output(value=True)
    assert edges == []
    pin.direction = Direction.OUTPUT
    pin.value = True
    pin.switch_to_input(pull=Pull.DOWN)
    assert (edges, pin.pull) == ([0, 1, 0], Pull.DOWN)


def test_deinit_releases_the_line_for_good():
    with DigitalInOut() as pin:
        pin.switch_to_output()
    assert pin.level == 1
    with pytest.raises(ValueError, match="deinitialized"):
        pin.switch_to_output()
