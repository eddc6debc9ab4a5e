"""The bring-up program, and Adafruit's animations, on real firmware."""

from importlib.metadata import distribution

import pytest

from pico import LIBRARY, Pico
from pico.chips import OPEN_BUSES, Hookup
from pico.firmware import NoFirmware


@pytest.mark.parametrize(
    "name, bus, keywords, pins",
    [
        ("IS31FL3717", "I2C", "rows=2", "SW2-CS3"),
        ("IS31FL3749", "SPI", "rows=2", "PSW1-CS2"),
    ],
)
def test_bring_up_finds_only_the_broken_led(board, name, bus, keywords, pins):
    model = Hookup(name, bus).attach(board).models[0]
    model.open_leds.add((2, 1))
    output = board.run(
        f"""
import wiring
from is31fl import bringup
scan = wiring.open_i2c if {bus == "I2C"} else None
bringup.run(lambda: wiring.open_chip({name!r}, {keywords}), scan, pause=0)
""",
        timeout=900,
    )
    failures = {line for line in output.splitlines() if line.startswith("FAIL")}
    assert failures == {f"FAIL  open LEDs: {pins}"}
    assert not model.running


def test_an_adafruit_animation_runs_on_circuitpython():
    package = "adafruit_led_animation"
    source = distribution("adafruit-circuitpython-led-animation").locate_file(package)
    try:
        pico = Pico("circuitpython", LIBRARY | {f"lib/{package}": source})
    except NoFirmware as error:
        pytest.skip(str(error))
    with pico:
        hookup = Hookup("IS31FL3237", "I2C")
        wired = hookup.attach(pico)
        pico.run(OPEN_BUSES["circuitpython"] + hookup.construct(), timeout=900)
        pico.run(
            """
from adafruit_led_animation.animation.chase import Chase
from is31fl import Pixels
Chase(Pixels(chip), speed=0, color=(255, 0, 255), size=1, spacing=3).animate()
""",
            timeout=900,
        )
        assert wired.levels() == ([255, 0, 255] + [0] * 9) * 3
