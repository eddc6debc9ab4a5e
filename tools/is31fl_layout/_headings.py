"""Finds the row of headings among a file's rows, and the columns that it names."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from . import _limits
from ._problems import Mistake

# A row that is not blank: the number that a spreadsheet shows for it, and its cells.
Record = tuple[int, Sequence[str]]
UNSAVED = "(FORMULA WITH NO RESULT)"  # stands in for the text of such a cell

COLOR_NAMES = {
    name: word[0] for word in ("RED", "GREEN", "BLUE", "WHITE") for name in (word, word[0])
}
# Each column, and the headings that it goes by. Where two are present, the earlier counts.
HEADINGS = {
    "x": ("X",),
    "y": ("Y",),
    "colour": ("COLOUR", "COLOR"),
    "chip": ("CHIP",),
    "SW": ("SW", "PSW", "ANODE"),
    "CS": ("CS", "OUT", "CATHODE"),
}
_PIN_HEADINGS = {heading: column for column in ("SW", "CS") for heading in HEADINGS[column]}


class Header(NamedTuple):
    """A row taken as the headings. `places` says where each column lies.

    A table with a row for each RGB LED also has columns such as "R", "R CS" or "R SW".
    """

    row: int
    cells: list[str]
    places: dict[str, int]

    @property
    def is_complete(self) -> bool:
        """Whether it names a pixel and a pin."""
        return {"x", "y"} <= self.places.keys() and bool(
            self.places.keys() - {"x", "y", "colour", "chip"}
        )

    @property
    def rank(self) -> tuple[bool, int]:
        """How well the row serves as headings."""
        return self.is_complete, len(self.places)


@lru_cache(maxsize=4096)
def tidy(cell: str) -> str:
    """A cell without what makes no difference: case, spaces around it, and invisible marks."""
    visible = re.sub("[\0\x1a\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff]", "", cell)
    return unicodedata.normalize("NFKC", visible).strip().upper()


def numbered(rows: Iterable[Sequence[str]]) -> Iterator[Record]:
    for number, cells in enumerate(rows, 1):
        if any(cells):
            if any(cells[_limits.COLUMNS :]):
                raise Mistake(f"row {number}: there are more than {_limits.COLUMNS:,} columns")
            yield number, cells[: _limits.COLUMNS]


def find_header(rows: Iterable[Sequence[str]]) -> Header:
    """The first of the rows that name the most columns."""
    headers = map(_as_header, numbered(islice(rows, _limits.ROWS_TO_HEADINGS)))
    return max(headers, key=lambda header: header.rank, default=Header(1, [], {}))


def _as_header(record: Record) -> Header:
    row, cells = record[0], [tidy(cell) for cell in record[1]]
    places = {
        column: cells.index(heading)
        for column, headings in HEADINGS.items()
        for heading in reversed(headings)
        if heading in cells
    }
    if "colour" not in places:
        for place, cell in enumerate(cells):
            if column := color_column(cell):
                places.setdefault(column, place)
    return Header(row, cells, places)


@lru_cache(maxsize=4096)
def color_column(heading: str) -> str | None:
    """The column of one colour's pin that a heading such as "RED" or "CS_R" names."""
    words = [word for word in re.findall(r"[^\W_]+", heading) if word not in ("PIN", "LED")]
    colors = [COLOR_NAMES[word] for word in words if word in COLOR_NAMES]
    pins = [_PIN_HEADINGS[word] for word in words if word in _PIN_HEADINGS]
    if len(colors) == 1 and len(pins) == len(words) - 1 <= 1:
        return " ".join(colors + pins)
    return None
