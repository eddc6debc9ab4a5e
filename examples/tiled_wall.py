"""Four IS31FL3758s on one I2C bus make an 80 x 18 wall that keeps within a power limit.

A disc grows until it fills the wall, and dims as it goes to stay under the limit. MicroPython.
"""

import time

import wiring

from is31fl import Canvas, Layout

ADDRESSES = ((0x10, 0x11), (0x12, 0x13))  # as the panels hang
LIMIT_MA = 400

# The limit needs R_ISET. 10 kilohms gives the chip's full 60 mA, so as a guess it errs on the
# safe side.
r_iset = wiring.SETTINGS.get("r_iset", 10_000)
panels = [
    [wiring.open_chip("IS31FL3758", address=address, rows=9, r_iset=r_iset) for address in line]
    for line in ADDRESSES
]

with Canvas(Layout.tile(panels), power_limit_ma=LIMIT_MA) as wall:
    while True:
        for radius in range(1, 43):
            wall.fill(0)
            wall.ellipse(wall.width // 2, wall.height // 2, radius, radius, 255, True)
            wall.show()
            time.sleep(0.05)
