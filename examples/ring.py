"""A rainbow comet circles 12 RGB LEDs on an IS31FL3237.

Pixel 0 is on OUT1 (red), OUT2 (green) and OUT3 (blue), and so on round the ring. At 16 bits,
the dim end of the tail still fades smoothly after gamma correction.
"""

import math
import time

import wiring

from is31fl import Pixels

STEPS = 96  # frames in one turn


def rainbow(turn: float, light: float) -> "list[float]":
    """Return the colour that lies a fraction of the way round the colour wheel."""
    waves = [math.cos(2 * math.pi * (turn - part / 3)) for part in range(3)]
    return [255 * light * min(1, max(0, 0.5 + wave)) for wave in waves]


with Pixels(wiring.open_chip("IS31FL3237", bits=16)) as ring:
    while True:
        for step in range(STEPS):
            for index in range(len(ring)):
                place = index / len(ring)
                behind = (step / STEPS - place) % 1
                # A pixel rises quickly as the head arrives, then fades for the rest of the turn.
                ring[index] = rainbow(place, min(12 * behind, 12 / 11 * (1 - behind)))
            ring.show()
            time.sleep(0.02)
