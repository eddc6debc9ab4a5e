"""The benchmark's "every setting" leaves none out, and times no call that changes nothing."""

import pytest

import is31fl
from bench.setting_values import NEEDS, VALUES
from pico.chips import HOOKUPS


def settings_of(name):
    driver = getattr(is31fl, name)
    kind = type(driver.pwm_frequency).__mro__[-2]  # the base of every setting's descriptor
    return {each for each in dir(driver) if isinstance(getattr(driver, each), kind)}


@pytest.mark.parametrize("name", sorted({hookup.name for hookup in HOOKUPS}))
def test_every_setting_has_a_value(name):
    assert set(VALUES[name]) == settings_of(name)


class Bus:
    """Takes every write, as I2C or as SPI."""

    def __init__(self):
        self.writes = 0

    def write(self, *arguments):
        self.writes += 1

    def init(self, **keywords):
        pass


class Pin:
    OUT = 1

    def init(self, *arguments, **keywords):
        pass

    value = __call__ = init


class I2C(Bus):
    writeto = Bus.write


@pytest.mark.parametrize("hookup", HOOKUPS, ids=str)
def test_each_value_is_taken_in_turn_and_is_a_change(hookup):
    bus = I2C() if hookup.bus == "I2C" else Bus()
    board = {"i2c": bus, "spi": bus, "cs": Pin()}
    exec(hookup.construct(*NEEDS.get(hookup.name, ())), board)
    for name, value in VALUES[hookup.name].items():
        before, writes = getattr(board["chip"], name), bus.writes
        assert before != value, name
        setattr(board["chip"], name, value)
        assert bus.writes > writes, name
