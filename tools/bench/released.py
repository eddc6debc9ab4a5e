"""What a frame took in version 0.1.0. It may take a tenth more than that now."""

from collections.abc import Iterable
from math import nan

from bench.lab import CIRCUIT, MICRO, Board
from bench.report import Results
from bench.tables import Target, at_most, ms

_MARGIN = 1.1

# From `python -m bench frame chips --library FOLDER`, with that version's lib/is31fl.
MICROSECONDS: dict[Board, dict[str, int]] = {
    MICRO: {
        "Every LED changes": 930,
        "Text scrolls": 1182,
        "Scattered pixels change": 965,
        "One pixel changes": 526,
        "Nothing changes": 326,
        "Every LED, RGB565": 1291,
        "Every LED, within a power limit": 1643,
        "Every LED, dimmed by the limit": 2320,
        "IS31FL3237, I2C: everywhere": 485,
        "IS31FL3237, I2C: scrolls": 608,
        "IS31FL3237, I2C: sparkles": 472,
        "IS31FL3237, I2C: still": 188,
        "IS31FL3717, I2C: everywhere": 354,
        "IS31FL3717, I2C: scrolls": 434,
        "IS31FL3717, I2C: sparkles": 352,
        "IS31FL3717, I2C: still": 190,
        "IS31FL3749, SPI: everywhere": 1335,
        "IS31FL3749, SPI: scrolls": 1344,
        "IS31FL3749, SPI: sparkles": 945,
        "IS31FL3749, SPI: still": 257,
        "2 × IS31FL3749, SPI: everywhere": 1545,
        "2 × IS31FL3749, SPI: scrolls": 1556,
        "2 × IS31FL3749, SPI: sparkles": 1236,
        "2 × IS31FL3749, SPI: still": 351,
        "IS31FL3751, I2C: everywhere": 467,
        "IS31FL3751, I2C: scrolls": 638,
        "IS31FL3751, I2C: sparkles": 401,
        "IS31FL3751, I2C: still": 221,
        "IS31FL3758, I2C: everywhere": 930,
        "IS31FL3758, I2C: scrolls": 1194,
        "IS31FL3758, I2C: sparkles": 961,
        "IS31FL3758, I2C: still": 330,
        "IS31FL3758, SPI: everywhere": 790,
        "IS31FL3758, SPI: scrolls": 793,
        "IS31FL3758, SPI: sparkles": 1630,
        "IS31FL3758, SPI: still": 333,
    },
    CIRCUIT: {
        "Every LED changes": 5535,
        "Text scrolls": 9102,
        "Scattered pixels change": 10287,
        "One pixel changes": 4998,
        "Nothing changes": 3656,
        "Every LED, within a power limit": 15834,
        "Every LED, dimmed by the limit": 29228,
        "IS31FL3237, I2C: everywhere": 1650,
        "IS31FL3717, I2C: everywhere": 1662,
        "IS31FL3749, SPI: everywhere": 3283,
        "2 × IS31FL3749, SPI: everywhere": 5266,
        "IS31FL3751, I2C: everywhere": 2282,
        "IS31FL3758, I2C: everywhere": 5535,
        "IS31FL3758, SPI: everywhere": 4966,
    },
}


def no_slower(results: Results, board: Board, names: Iterable[str]) -> list[Target]:
    targets = []
    for name in names:
        limit = _MARGIN * MICROSECONDS[board].get(name, nan)
        label = f"{name}, {board.name}: within a tenth of 0.1.0"
        targets += at_most(label, ms, results.of(board, name).us, limit)
    return targets
