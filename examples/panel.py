"""A heart beats on an IS31FL3717's 8 x 8 LEDs, drawn straight on the chip. Any runtime."""

import time

import wiring

HEART = (
    "        ",
    " ##  ## ",
    "#++##++#",
    "#++++++#",
    "#++++++#",
    " #++++# ",
    "  #++#  ",
    "   ##   ",
)
# The level of the inside, frame by frame: two beats and a rest.
BEAT = (60, 255, 150, 70, 40, 180, 110, 60, 35, 20, 12, 8, 5, 4, 3, 3, 3, 3, 3, 3)

with wiring.open_chip("IS31FL3717", rows=8) as chip:
    while True:
        for inside in BEAT:
            levels = {" ": 0, "#": 128, "+": inside}
            chip.load([levels[mark] for row in HEART for mark in row])
            chip.show()
            time.sleep(0.05)
