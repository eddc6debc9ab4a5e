"""A bright bar sweeps across dimly lit LEDs. Any chip, any runtime."""

import time

import wiring

with wiring.open_chip() as chip:
    while True:
        for x in range(chip.width):
            chip.fill(chip.max_value // 32)
            for y in range(chip.height):
                chip[x, y] = chip.max_value
            chip.show()
            time.sleep(2 / chip.width)
