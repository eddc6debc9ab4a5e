import pytest

from is31fl import Layout, Pixels, Player
from is31fl._graphics import player as player_module
from support.rigs import make_rig


class Ticks:
    """The player's clock, which starts just before it wraps."""

    def __init__(self):
        self.ms = (1 << 29) - 30

    def __call__(self):
        return self.ms % (1 << 29)


@pytest.fixture
def ticks(monkeypatch):
    monkeypatch.setattr(player_module, "ticks_ms", clock := Ticks())
    return clock


@pytest.fixture
def play(tmp_path):
    """Gives RGB Pixels of the given size, and a Player of `data` on them."""
    chip, players = make_rig("IS31FL3758").chip, []

    def start(data, width=1, height=1, **options):
        (tmp_path / "film.ppm").write_bytes(data)
        pixels = Pixels(Layout(chip, "RGB", sinks=range(3 * width), rows=range(height)))
        players.append(Player(pixels, tmp_path / "film.ppm", **options))
        return pixels, players[-1]

    yield start
    for player in players:
        player.close()
