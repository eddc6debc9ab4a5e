"""A fish swims across an IS31FL3758's 13 x 9 RGB pixels, played from a file.

The file has to be on the board. To make it and copy it there:

    is31fl-image examples/fish.gif --size 13x9 -o examples/fish.ppm
    mpremote cp examples/fish.ppm :

On CircuitPython, copy it to the CIRCUITPY drive, beside code.py.
"""

import time

import wiring

from is31fl import Pixels, Player

# The file lies beside this program. Under `mpremote run`, that means the board's top folder.
FOLDER = globals().get("__file__", "").replace("\\", "/").rpartition("/")[0] or "."

with Pixels(wiring.open_chip("IS31FL3758")) as pixels:
    with Player(pixels, FOLDER + "/fish.ppm") as player:
        while True:
            if player.update():
                pixels.show()
            time.sleep(0.005)
