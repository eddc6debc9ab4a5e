"""What a frame took in version 0.1.0. It may take a tenth more than that now."""

from collections.abc import Iterable
from math import nan

from bench.lab import CIRCUIT, MICRO, Board
from bench.report import Results
from bench.tables import Target, at_most, ms

_MARGIN = 1.1

# From `python -m bench frame chips --library FOLDER`, with that version's lib/is31fl.
MICROSECONDS: dict[Board, dict[str, int]] = {MICRO: {}, CIRCUIT: {}}


def no_slower(results: Results, board: Board, names: Iterable[str]) -> list[Target]:
    targets = []
    for name in names:
        limit = _MARGIN * MICROSECONDS[board].get(name, nan)
        label = f"{name}, {board.name}: within a tenth of 0.1.0"
        targets += at_most(label, ms, results.of(board, name).us, limit)
    return targets
