"""Text scrolls between two rippling lines on an IS31FL3758's 40 x 9 LEDs. MicroPython."""

import time

import wiring

from is31fl import Canvas, Scroller, font5x7

RIPPLE = (85, 75, 65, 55, 45, 35, 25, 0, 0, 0)  # dim, so that the text stands out

with Canvas(wiring.open_chip("IS31FL3758")) as canvas:
    scroller = Scroller(canvas, "Hello from is31fl!", font=font5x7, y=1, speed=20)
    step = 0
    while True:
        if scroller.update():
            step = (step + 1) % (2 * len(RIPPLE))
            for x in range(canvas.width):
                level = RIPPLE[(step // 2 - x) % len(RIPPLE)]
                canvas.pixel(x, 0, level)
                canvas.pixel(canvas.width - 1 - x, canvas.height - 1, level)
            canvas.show()
        time.sleep(0.005)
