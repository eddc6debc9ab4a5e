"""An orange sky fades to night and back, and keeps its colour. Any chip, any runtime.

The LEDs are RGB, each on three neighbouring sinks. Try dimming="pwm": on an 8-bit chip, the sky
then turns red and goes out in steps.
"""

import time

import wiring

from is31fl import Pixels

STEPS = 100  # frames from day to night

with Pixels(wiring.open_chip(), dimming="current") as sky:
    for y in range(sky.height):
        # Deep orange at the top, and more golden towards the horizon.
        sky.line(0, y, sky.width - 1, y, (255, 50 + 90 * y // sky.height, 0))
    while True:
        for step in range(-STEPS, STEPS):
            sky.brightness = (step / STEPS) ** 2  # squared, so that the eye sees an even fade
            sky.show()
            time.sleep(0.03)
