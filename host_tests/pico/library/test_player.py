"""Player on each firmware's own file system and clock."""

import pytest
from PIL import Image

from pico import ROOT
from pico.chips import IS31FL3758_I2C
from pico.console import BoardError


def fish(number):
    with Image.open(ROOT / "examples/fish.gif") as animation:
        animation.seek(number)
        return animation.convert("RGB").tobytes()


def test_it_follows_the_clock_and_names_a_wrong_file(board):
    wired = board.start(IS31FL3758_I2C)
    board.run("""
import time
from is31fl import Layout, Pixels, Player
display = Pixels(chip, gamma=1)
with Player(display, "fish.ppm") as player:
    for _ in range(25):  # once round, and on to the fifth frame
        player.step()
    time.sleep(0.3)  # each lasts 0.12 s
    player.update()
display.show()
""")
    levels = wired.levels()
    assert bytes(level for at, level in enumerate(levels) if at % 40 < 39) == fish(6)

    with pytest.raises(
        BoardError, match="frame 1 of fish.ppm is 13 x 9, but the display is 40 x 9"
    ):
        board.run("Player(Pixels(Layout(chip)), 'fish.ppm')")
    with pytest.raises(BoardError, match="cannot open the picture file absent.ppm"):
        board.run("Player(display, 'absent.ppm')")
