"""Adafruit's LED animations on RGB LEDs, each on three neighbouring sinks. Any chip.

CircuitPython, after `circup install adafruit_led_animation`. For the simulator, run
`pip install adafruit-circuitpython-led-animation`.
"""

import time

import wiring
from adafruit_led_animation.animation.chase import Chase
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.rainbow import Rainbow
from adafruit_led_animation.color import AMBER, JADE
from adafruit_led_animation.sequence import AnimationSequence

from is31fl import Pixels

with Pixels(wiring.open_chip(), brightness=0.5, dimming="current") as pixels:
    animations = AnimationSequence(
        Rainbow(pixels, speed=0.05, period=3),
        Comet(pixels, speed=0.03, color=JADE, tail_length=len(pixels) // 2, bounce=True),
        Chase(pixels, speed=0.1, color=AMBER, size=2, spacing=4),
        advance_interval=3,
        auto_clear=True,
    )
    while True:
        animations.animate()
        time.sleep(0.005)
