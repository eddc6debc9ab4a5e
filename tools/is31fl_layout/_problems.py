"""Collects a table's mistakes, so that they can be reported all at once."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from is31fl_common.refusal import Refusal

_EXAMPLES = 3  # of one kind, before the rest are summed up
_RUNS = 8  # of row numbers, in one line


class Mistake(Refusal, ValueError):
    """Something that the user has to put right.

    Where the message has details that differ from row to row, `kind` is what they have in common.
    """

    def __init__(self, message: str, kind: str | None = None) -> None:
        super().__init__(message)
        self.kind = kind or message


class Problems:
    def __init__(self) -> None:
        # For each kind, the rows and the message of each case. The inner dict is an ordered set.
        self._found: dict[str, dict[tuple[tuple[int, ...], str], None]] = {}

    def add(self, rows: int | Iterable[int], message: str, kind: str | None = None) -> None:
        numbers = (rows,) if isinstance(rows, int) else tuple(sorted(set(rows)))
        self._found.setdefault(kind or message, {})[numbers, message] = None

    @contextmanager
    def at(self, row: int) -> Iterator[None]:
        """Note a Mistake from inside the block, and carry on after it."""
        try:
            yield
        except Mistake as mistake:
            self.add(row, str(mistake), mistake.kind)

    def lines(self) -> list[str]:
        """A line for each that was noted, in the order of the rows, with repeats summed up."""
        lines = []
        for found in self._found.values():
            cases = sorted(found, key=lambda case: case[0])
            shown = cases if len(cases) <= _EXAMPLES + 1 else cases[:_EXAMPLES]
            group = [(rows[0], f"{spell_rows(rows)}: {message}") for rows, message in shown]
            if rest := cases[len(shown) :]:
                where = spell_rows(row for rows, _ in rest for row in rows)
                row, last = group.pop()
                group.append((row, f"{last}\n  and {len(rest):,} more like it, in {where}"))
            lines += group
        return [
            line for _, text in sorted(lines, key=lambda at: at[0]) for line in text.split("\n")
        ]

    def check(self) -> None:
        """Raise one Mistake for all that was noted."""
        if self._found:
            raise Mistake("\n".join(self.lines()))


def spell_rows(rows: Iterable[int]) -> str:
    """Such as "row 4", or "rows 2, 3, 7 to 90"."""
    numbers = sorted(set(rows))
    runs: list[list[int]] = []
    for row in numbers:
        if runs and runs[-1][-1] == row - 1:
            runs[-1].append(row)
        else:
            runs.append([row])
    words = [f"{run[0]} to {run[-1]}" if run[2:] else ", ".join(map(str, run)) for run in runs]
    if len(words) > _RUNS:
        words[_RUNS - 1 : -1] = ["..."]
    return f"{'rows' if numbers[1:] else 'row'} {', '.join(words)}"
