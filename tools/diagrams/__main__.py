"""Write the diagrams."""

from pathlib import Path

from . import dimming
from .circuits import CIRCUITS

IMAGES = Path(__file__).resolve().parents[2] / "docs" / "images"

if __name__ == "__main__":
    for chip, draw in CIRCUITS.items():
        path = IMAGES / f"wiring-{chip}.svg"
        path.write_text(draw().svg(), encoding="utf-8")
        print(path)
    path = IMAGES / "dimming.png"
    dimming.draw().save(path, optimize=True)
    print(path)
