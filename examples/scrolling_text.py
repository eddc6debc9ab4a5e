"""Text scrolls across an IS31FL3758's 40 x 9 LEDs. MicroPython."""

import time

import wiring

from is31fl import Canvas, Scroller, font5x7

with Canvas(wiring.open_chip("IS31FL3758")) as canvas:
    scroller = Scroller(canvas, "Hello from is31fl!", font=font5x7, y=1, speed=20)
    while True:
        if scroller.update():
            canvas.show()
        time.sleep(0.005)
