"""A rainbow comet circles 12 RGB LEDs on an IS31FL3237.

Pixel 0 is on OUT1 (red), OUT2 (green) and OUT3 (blue), and so on round the ring. At 16 bits, and
dimmed by current, the faint end of the tail still fades smoothly after gamma correction.
"""

import time

import wiring

from is31fl import Pixels, hsv

STEPS = 96  # frames in one turn

with Pixels(wiring.open_chip("IS31FL3237", bits=16), brightness=0.5, dimming="current") as ring:
    while True:
        for step in range(STEPS):
            for index in range(len(ring)):
                place = index / len(ring)
                behind = (step / STEPS - place) % 1
                # A pixel rises quickly as the head arrives, then fades for the rest of the turn.
                light = min(12 * behind, 12 / 11 * (1 - behind))
                ring[index] = hsv(256 * place, 255, 255 * light)
            ring.show()
            time.sleep(0.02)
