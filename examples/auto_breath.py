"""An IS31FL3751 fades its border up and down by itself, round a steady centre. Any runtime."""

import time

import wiring

with wiring.open_chip("IS31FL3751", rows=9, bits=12) as chip:
    border = [
        (x, y)
        for y in range(chip.height)
        for x in range(chip.width)
        if x in (0, chip.width - 1) or y in (0, chip.height - 1)
    ]
    for y in (3, 4, 5):
        chip[3, y] = chip[4, y] = chip.max_value // 4
    chip.show()
    chip.breathe(border, rise=0.84, on=0.21, fall=1.68, off=0.42)
    while True:
        time.sleep(1)  # nothing more is sent: the controller is free
